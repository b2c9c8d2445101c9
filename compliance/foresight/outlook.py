"""A month's headroom: on its records if it has ended, and otherwise on its estimate."""

from collections import defaultdict
from dataclasses import dataclass, field, replace
from datetime import date, datetime, timedelta
from decimal import Decimal
from functools import partial
from typing import cast
from urllib.parse import urlencode

from django.core.cache import cache
from django.urls import reverse
from django.utils import timezone

from compliance.foresight.estimating import AssumedRunning, estimate
from compliance.loading import load_inputs
from compliance.months import MonthState
from compliance.verdicts import Verdict
from plants.models import Plant
from records.models import Change
from records.snapshot import snapshot
from rules.findings import Finding, FindingKind
from rules.foresight.headroom import Allowance, Headroom, headroom
from rules.foresight.projection import Basis
from rules.foresight.trial import RATES, is_settled_rate
from rules.inputs import PlantInputs
from rules.month import judge
from rules.results import ENGINE_VERSION, Result
from rules.terms import Standard, Status

#: An estimate also moves with the clock, so it is kept no longer than this.
KEPT_SECONDS = 300


@dataclass(frozen=True)
class DeviceAllowance:
    name: str
    allowance: Allowance
    what_if_url: str


@dataclass(frozen=True)
class Prospect:
    """One result, with its headroom if it is a rate that has any."""

    verdict: Verdict
    headroom: Headroom | None
    devices: list[DeviceAllowance]

    @property
    def is_over(self) -> bool:
        result = self.verdict.result
        return result.status == Status.DEVIATION or result.provisional_over

    @property
    def is_near(self) -> bool:
        percent = self.verdict.result.percent_of_limit
        return percent is not None and percent >= self.verdict.plant.warn_at_pct

    @property
    def condition(self) -> Finding | None:
        """Why the limit may not be open to the group. Then it gives no headroom."""
        warnings = self.verdict.result.warnings
        return next((w for w in warnings if w.kind == FindingKind.ELECTROCOAT_CONDITION), None)

    @property
    def goes_on(self) -> bool:
        """Its calendar month outlasts the accounting month, so the estimate speaks for it."""
        return self.verdict.state.has_ended and not self.verdict.has_ended

    @property
    def notices(self) -> list[Finding]:
        return [w for w in self.verdict.result.warnings if w.kind == FindingKind.ACCOUNTING_MONTH]

    @property
    def kilograms(self) -> Decimal | None:
        """Under the limit, or over it."""
        return abs(self.headroom.margin_kg) if self.headroom else None

    @property
    def goes_over(self) -> datetime | None:
        """When, if the outage that is going on does not end."""
        outage = self.headroom and self.headroom.open_outage
        return outage.end if outage and not outage.is_all else None

    @property
    def tightest(self) -> DeviceAllowance | None:
        limited = (each for each in self.devices if not each.allowance.is_all)
        return min(limited, key=lambda each: each.allowance.minutes, default=None)


@dataclass(frozen=True)
class Outlook:
    as_of: datetime
    is_estimate: bool
    prospects: list[Prospect]
    running: list[AssumedRunning] = field(default_factory=list)
    usage: list[Basis] = field(default_factory=list)

    @property
    def at_a_glance(self) -> list[Prospect]:
        """The HAP rates, and whatever else calls for a warning or limits an outage."""
        return [
            each
            for each in self.prospects
            if each.verdict.result.standard == Standard.HAP_RATE
            or each.is_over
            or each.is_near
            or each.goes_over
            or each.tightest
        ]

    @property
    def usage_by_basis(self) -> list[tuple[date | None, list[str]]]:
        operations = defaultdict(list)
        for basis in dict.fromkeys(self.usage):
            operations[basis.month].append(basis.operation)
        return list(operations.items())


def outlook(plant: Plant, state: MonthState, states: list[MonthState]) -> Outlook:
    """The dashboard shows the estimate, so it is kept until anything of the plant's changes."""
    work_out = partial(_worked_out, plant, replace(state, is_stale=False, calculation=None), states)
    if state.has_ended:
        return work_out()
    latest = Change.objects.filter(plant_id=plant.pk).values_list("pk", flat=True).first()
    key = f"outlook:{ENGINE_VERSION}:{plant.pk}:{state.month}:{latest}"
    return cast(Outlook, cache.get_or_set(key, work_out, KEPT_SECONDS))


def _worked_out(plant: Plant, state: MonthState, states: list[MonthState]) -> Outlook:
    now = timezone.now().replace(second=0, microsecond=0)
    with snapshot():
        guess = None if state.has_ended else estimate(plant, state, states, now)
        inputs = guess.inputs if guess else load_inputs(plant, state.month, state.month)
    found = guess.results(inputs, now) if guess else judge(inputs, state.month, now).results
    results = sorted(found, key=lambda result: result.standard not in RATES)
    ovens = {each.subject: each for each in results if each.standard == Standard.ELECTROCOAT_OVEN}
    # An oven that is in order has no figure, and its rate says what an outage would do to it.
    quiet = [oven for oven in ovens.values() if oven.status == Status.COMPLIANT]
    prospects = [_prospect(plant, state, inputs, r, ovens, now) for r in results if r not in quiet]
    if guess:
        return Outlook(now, True, prospects, guess.running, guess.usage)
    return Outlook(now, False, prospects)


def _prospect(
    plant: Plant,
    state: MonthState,
    inputs: PlantInputs,
    result: Result,
    ovens: dict[str, Result],
    now: datetime,
) -> Prospect:
    verdict = Verdict(plant, state, replace(result, steps=(), working=()))
    bare = Prospect(verdict, None, [])
    if not is_settled_rate(result) or bare.condition or bare.goes_on:
        return bare
    oven = ovens.get(result.subject) if result.standard == Standard.HAP_RATE else None
    found = headroom(inputs, result, now, None if state.has_ended else now, oven)
    names = {device.code: device.name or device.code for device in inputs.devices}
    devices = [
        DeviceAllowance(names[link.label], each, _what_if_url(plant, state, link.label, each))
        for link, each in found.devices
    ]
    return Prospect(verdict, found, devices)


def _what_if_url(plant: Plant, state: MonthState, device: str, allowance: Allowance) -> str:
    # An outage of no length would show nothing.
    moments = allowance.start, max(allowance.end, allowance.start + timedelta(minutes=1))
    start, end = (f"{moment.astimezone(plant.tzinfo):%Y-%m-%dT%H:%M}" for moment in moments)
    query = {"outage-device": device, "outage-start": start, "outage-end": end}
    query |= {} if state.has_ended else {"estimated": "on"}
    return f"{reverse('compliance:what_if', args=[plant.pk, state.month])}?{urlencode(query)}"
