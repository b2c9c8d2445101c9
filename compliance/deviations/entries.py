"""A row of the log together with what people wrote about it, ready for a page or a report."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from functools import cached_property
from typing import TypeVar

from django.db.models import Q
from django.utils import timezone

from compliance.models import Deviation, ExcessEstimate, Explanation
from compliance.models.writing import AboutDeviation
from plants.models import Plant
from records import formatting
from rules.deviations import estimates, pieces
from rules.deviations.estimates import Estimate
from rules.deviations.explanations import Account, account_of
from rules.deviations.pieces import Topic, Verdict
from rules.deviations.terms import DeviationKind
from rules.findings import Ref
from rules.periods import Calendar
from rules.terms import CauseCategory, QuantityUnit
from rules.timeline import Span, Timeline
from rules.units import to_metric

About = TypeVar("About", bound=AboutDeviation)


@dataclass(frozen=True, kw_only=True)
class Entry:
    """Its times, durations and estimate are those of the part inside the period asked for."""

    record: Deviation
    facts: pieces.Deviation
    """All of it, uncut."""
    start: datetime
    end: datetime
    """While it is open, the time up to which it is counted."""
    plant: Plant
    calendar: Calendar
    explanations: list[Explanation]
    """All that were written about its time, oldest first."""
    estimates: list[ExcessEstimate]

    # What, where and when

    @property
    def title(self) -> str:
        return str(self.record)

    @property
    def url(self) -> str:
        return self.record.get_absolute_url()

    @property
    def kind(self) -> DeviationKind:
        return self.facts.kind

    @property
    def subject(self) -> Ref:
        """The group, facility, plant, equipment, monitor or entered deviation that it is about."""
        return self.facts.subject

    @property
    def verdict(self) -> Verdict | None:
        """The month and its result, for a monthly limit."""
        return self.facts.pieces[0].verdict

    @cached_property
    def when(self) -> str:
        if self.verdict:
            return f"{self.verdict.month:%B %Y}"
        return f"{self.start.astimezone(self.plant.tzinfo):%b %-d, %Y %H:%M}"

    @property
    def first_day(self) -> date:
        return self.calendar.day_of(self.start)

    @property
    def last_day(self) -> date:
        return self.calendar.day_of(self.end - pieces.INSTANT)

    @property
    def began_earlier(self) -> bool:
        return self.facts.start < self.start

    @property
    def continues(self) -> bool:
        """It goes on past `end`, or has no end yet."""
        return self.facts.is_open or self.end < self.facts.end

    @property
    def is_open(self) -> bool:
        """It has no end yet, and the period reaches the present."""
        return self.facts.is_open and self.end == self.facts.end

    @property
    def month_has_ended(self) -> bool:
        """Until it has, the month's result and the estimate are only those so far."""
        if self.kind == DeviationKind.VOC_RATE:  # By the calendar, whatever the plant's months.
            return self.facts.end <= timezone.now()
        return self.calendar.has_ended(self.calendar.month_of(self.last_day), timezone.now())

    @cached_property
    def duration_minutes(self) -> Decimal:
        return Timeline.of([(self.start, self.end)]).minutes

    @cached_property
    def running_minutes(self) -> Decimal | None:
        """While an affected line ran. None for a monthly limit and for an entered deviation."""
        running = self.facts.running
        return None if running is None else running.within(self.start, self.end).minutes

    @property
    def running_time_missing(self) -> bool:
        """A line's running time is not on record that far, so the minutes may be short."""
        return any(piece.running_time_missing for piece in self._pieces)

    @property
    def equipment(self) -> tuple[Ref, ...]:
        """Equipment that was typed in has a label alone."""
        return tuple(dict.fromkeys(each for piece in self._pieces for each in piece.equipment))

    @property
    def details(self) -> tuple[str, ...]:
        """What the records show, in sentences and in the plant's units."""
        details = (detail for piece in self._pieces for detail in piece.details)
        return tuple(dict.fromkeys([*self._against_the_limit(), *details]))

    @property
    def events(self) -> tuple[Ref, ...]:
        """The events that it rests on, or that tell why a monitor had a gap."""
        sources = (note.source for piece in self._pieces for note in piece.notes)
        return tuple(dict.fromkeys(source for source in sources if source.table == "events"))

    # Why, and what was done

    @cached_property
    def account(self) -> Account:
        facts = self.facts
        is_whole = facts.is_entered or facts.kind.is_monthly
        notes = [
            row.as_note(Ref("explanations", row.pk, ""), facts.span if is_whole else row.span)
            for row in self.explanations
        ]
        return account_of(facts, notes)

    @property
    def cause_category(self) -> CauseCategory | None:
        return self.account.cause_category

    @property
    def cause(self) -> str:
        return self.account.cause

    @property
    def minimizing_action(self) -> str:
        return self.account.minimizing_action

    @property
    def corrective_action(self) -> str:
        return self.account.corrective_action

    @property
    def is_explained(self) -> bool:
        return self.account.is_explained

    @property
    def explained_for_other_times(self) -> bool:
        """It has grown, shrunk, merged or split since its latest explanation was written."""
        facts = self.facts
        if not self.explanations or facts.is_entered or facts.kind.is_monthly or facts.is_open:
            return False
        return self.explanations[-1].span != facts.span

    # How much

    @cached_property
    def proposed_estimate(self) -> Estimate:
        return estimates.proposed(self.facts, (self.start, self.end), self.calendar)

    @property
    def replacement(self) -> ExcessEstimate | None:
        """A manager's estimate holds for the times that it was made for, and for no others."""
        facts = self.facts
        fitting = (
            row
            for row in reversed(self.estimates)
            if facts.kind.is_monthly or row.span == facts.span
        )
        return next(fitting, None)

    @property
    def estimate_needs_review(self) -> bool:
        """A manager made an estimate, and the deviation's times have changed since."""
        return bool(self.estimates) and not self.replacement

    @cached_property
    def estimate(self) -> Estimate:
        """The one to report."""
        if not (row := self.replacement):
            return self.proposed_estimate
        kg = to_metric(row.quantity, QuantityUnit(row.unit))
        whole = Estimate(over_limit_kg=kg, method=row.method, reason=row.justification)
        return estimates.replaced(self.facts, (self.start, self.end), self.proposed_estimate, whole)

    @cached_property
    def _pieces(self) -> list[pieces.Piece]:
        inside = [p for p in self.facts.pieces if p.start < self.end and self.start < p.end]
        return inside or list(self.facts.pieces)

    def _against_the_limit(self) -> list[str]:
        verdict = self.verdict
        if not (verdict and verdict.limit and verdict.value is not None):
            return []
        unit, metric = verdict.limit.unit, self.plant.is_metric
        figures = (verdict.value, verdict.limit.value)
        digits = formatting.digits_in_units(*figures, unit, metric=metric)
        value, limit = (formatting.quantity(f, unit, metric=metric, digits=digits) for f in figures)
        is_final = self.month_has_ended and not verdict.is_provisional
        so_far = "" if is_final else " on what is entered so far"
        return [f"{value}{so_far}, against a limit of {limit} ({verdict.citation})."]


def entries(plant: Plant, rows: Iterable[Deviation], period: Span | None = None) -> list[Entry]:
    """The rows that have time inside the period. Without one, all of them, whole."""
    calendar, now = plant.calendar(), timezone.now().replace(microsecond=0)
    rows = list(rows)
    explanations, replacements = _about(Explanation, rows), _about(ExcessEstimate, rows)
    found = []
    for row in rows:
        facts = row.facts if row.withdrawn else row.facts.brought_up_to(now)
        if time := Timeline((facts.span,)).within(*(period or facts.span)):
            found.append(
                Entry(
                    record=row,
                    facts=facts,
                    start=time.spans[0][0],
                    end=time.spans[0][1],
                    plant=plant,
                    calendar=calendar,
                    explanations=[e for e in explanations[facts.topic] if facts.takes_in(e.span)],
                    estimates=[e for e in replacements[facts.topic] if facts.takes_in(e.span)],
                )
            )
    return found


def _about(model: type[About], rows: list[Deviation]) -> dict[Topic, list[About]]:
    """What was written about the time from the first of these to the last, by topic."""
    found: dict[Topic, list[About]] = defaultdict(list)
    if not rows:
        return found
    start = min(row.facts.start for row in rows)
    end = max(row.facts.end if row.end else max(row.facts.end, timezone.now()) for row in rows)
    wanted = Q(end__gte=start, start__lte=end) | Q(entered__isnull=False)
    for written in model._default_manager.filter(wanted, plant=rows[0].plant_id).order_by("id"):
        found[written.topic].append(written)
    return found
