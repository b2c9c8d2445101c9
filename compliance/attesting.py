"""Credit for a control that is not monitored here rests on a manager's attestation each month."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property

import msgspec
from django.core.exceptions import ValidationError
from django.db import transaction

from compliance.models import Attestation
from compliance.months import MonthState, month_state
from plants.models import ClosedMonth, Plant
from records.locks import Purpose, lock
from records.models import User
from rules.findings import FindingKind, Ref
from rules.results import Result

STATEMENT = (
    "I reviewed this month's monitoring records for these controls. Every deviation that they "
    "show, and every time that a monitor was inoperative or out of control, is logged as an "
    "event in Paintledger."
)


def key_of(control: Ref) -> str:
    """By row, so that a new code changes nothing and a new device under an old code does."""
    return f"{control.table}:{control.record}"


def monitored_elsewhere(results: Iterable[Result]) -> list[Ref]:
    """The devices and enclosures whose credit in these results needs an attestation."""
    warnings = (warning for result in results for warning in result.warnings)
    controls = {w.refs[0] for w in warnings if w.kind == FindingKind.ATTESTATION}
    return sorted(controls, key=lambda control: (control.label, control.table))


def unattested(controls: Iterable[Ref], attestations: Iterable[Attestation]) -> list[Ref]:
    covered = {key_of(control) for each in attestations for control in each.refs}
    return [control for control in controls if key_of(control) not in covered]


@dataclass(frozen=True)
class Standing:
    """A month's attestations, held against its stored results. Check `state.is_stale` too."""

    state: MonthState
    attestations: Sequence[Attestation]

    @property
    def needed(self) -> list[Ref]:
        return monitored_elsewhere(self.state.results)

    @cached_property
    def missing(self) -> list[Ref]:
        return unattested(self.needed, self.attestations)

    @property
    def obstacle(self) -> str:
        """Why no attestation can be given now, if none can."""
        month = f"{self.state.month:%B %Y}"
        if self.state.is_stale:
            return f"{month} is waiting for recalculation, so its controls are not known yet."
        if not self.missing:
            return f"No control needs an attestation for {month}."
        if not self.state.has_ended:
            return f"{month} has not ended, so its records cannot all be reviewed yet."
        return ""


def standings(plant: Plant, states: Sequence[MonthState]) -> list[Standing]:
    given = list(Attestation.objects.filter(plant=plant, month__in=[s.month for s in states]))
    return [Standing(s, [each for each in given if each.month == s.month]) for s in states]


def standing_of(plant: Plant, month: date) -> Standing | None:
    """None for a month that is not one of the plant's."""
    state = month_state(plant, month)
    return standings(plant, [state])[0] if state else None


@transaction.atomic
def attest(
    plant: Plant, month: date, user: User, records: str, controls: Collection[str] | None = None
) -> Attestation:
    """Covers the controls with these keys, or all that lack it. Call it inside a `recording`."""
    lock(Purpose.EDITING, plant.pk)
    if not (standing := standing_of(plant, month)):
        raise ValidationError(f"{month:%B %Y} is not one of this plant's months.")
    if standing.obstacle:
        raise ValidationError(standing.obstacle)
    covered = [each for each in standing.missing if controls is None or key_of(each) in controls]
    if not covered:
        raise ValidationError("Choose at least one control that still needs an attestation.")
    return Attestation.objects.create(
        plant=plant,
        month=standing.state.month,
        controls=", ".join(control.label for control in covered),
        covers=msgspec.to_builtins(covered),
        records=records,
        user=user,
        user_name=str(user),
    )


@transaction.atomic
def withdraw(attestation: Attestation) -> None:
    """It stays in the history. Call it inside a `recording` that gives the reason."""
    lock(Purpose.EDITING, attestation.plant_id)
    if ClosedMonth.objects.filter(plant=attestation.plant_id, month=attestation.month).exists():
        raise ValidationError(
            f"{attestation.month:%B %Y} was closed on this attestation. Reopen the month first."
        )
    attestation.delete()
