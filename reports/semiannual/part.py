"""One part of the PDF, and the rows of each of its tables."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from reports.content import MaterialUse
from reports.semiannual.content import Deviation, MonitorDescription, Outage
from reports.series import Row
from rules.deviations.terms import DeviationKind as Kind
from rules.deviations.totals import Total, Totals
from rules.terms import EventKind, Status


@dataclass(frozen=True)
class Part:
    """The deviations that one paragraph of the rule asks about."""

    deviations: Sequence[Deviation]
    #: The results of the paragraph's standards.
    rows: Sequence[Row] = ()
    outages: Sequence[Outage] = ()
    monitors: Sequence[MonitorDescription] = ()
    totals: Totals | None = None

    @property
    def is_called_for(self) -> bool:
        return bool(self.deviations or self.failed or self.out_of_control)

    @property
    def failed(self) -> list[Row]:
        return [row for row in self.rows if row.result and row.result.fails]

    @property
    def monthly(self) -> list[Deviation]:
        return [deviation for deviation in self.deviations if deviation.verdict]

    @property
    def limits_and_bypasses(self) -> list[Deviation]:
        return [d for d in self.deviations if d.kind in {Kind.OPERATING_LIMIT, Kind.BYPASS}]

    @property
    def malfunctions(self) -> list[Deviation | Outage]:
        return self._with_outages(Kind.MALFUNCTION, EventKind.MALFUNCTION)

    @property
    def inoperative(self) -> list[Deviation | Outage]:
        kinds = (EventKind.MONITOR_MALFUNCTION, EventKind.MONITOR_REPAIR, EventKind.MONITOR_QA)
        return self._with_outages(Kind.GAP, *kinds)

    @property
    def out_of_control(self) -> list[Outage]:
        return [each for each in self.outages if each.kind == EventKind.MONITOR_OUT_OF_CONTROL]

    @property
    def total_groups(self) -> list[tuple[str, tuple[Total, ...]]]:
        totals = self.totals
        assert totals
        groups = [
            ("Operating limit", totals.operating_limits),
            ("Bypass", totals.bypasses),
            ("Malfunction", totals.malfunctions),
        ]
        return [(name, rows) for name, rows in groups if rows]

    @property
    def downtime(self) -> list[tuple[str, tuple[Total, ...]]]:
        return [("Downtime", self.totals.downtime)] if self.totals and self.totals.downtime else []

    @property
    def offending(self) -> list[MaterialUse]:
        """Each use of an electrocoat material that holds too much of some HAP."""
        uses = (use for row in self.failed if row.result for use in row.result.materials)
        return [use for use in uses if any(c.status == Status.DEVIATION for c in use.compounds)]

    @property
    def breakdown(self) -> list[tuple[str, Total]]:
        return [(name, row) for name, rows in self.total_groups for row in rows if row.count]

    @property
    def has_gaps(self) -> bool:
        return any(deviation.kind == Kind.GAP for deviation in self.deviations)

    @property
    def causes(self) -> list[list[Deviation]]:
        """Deviations with the same account share a row, which keeps the table short."""
        alike = defaultdict(list)
        for d in (each for each in self.deviations if each.kind != Kind.GAP):
            alike[d.cause_category, d.cause, d.minimizing_action, d.corrective_action].append(d)
        return list(alike.values())

    @cached_property
    def methods(self) -> list[str]:
        """Estimates repeat their sentences, so each is printed once, as a numbered note."""
        return list(dict.fromkeys(note for each in self.deviations for note in _method(each)))

    @property
    def estimates(self) -> list[tuple[Deviation, list[int]]]:
        numbers = {note: number for number, note in enumerate(self.methods, 1)}
        return [(each, [numbers[note] for note in _method(each)]) for each in self.deviations]

    def _with_outages(self, kind: Kind, *events: EventKind) -> list[Deviation | Outage]:
        """The deviations of a kind, and the like events on which no deviation rests."""
        logged = [deviation for deviation in self.deviations if deviation.kind == kind]
        told = {event for deviation in logged for event in deviation.events}
        rest = [each for each in self.outages if each.kind in events and each.record not in told]
        return sorted([*logged, *rest], key=lambda each: each.start)


def _method(deviation: Deviation) -> list[str]:
    estimate = deviation.estimate
    if estimate.reason:
        return [f"{estimate.method} (The plant's own estimate: {estimate.reason})"]
    return re.split(r"(?<=\.) (?=[A-Z])", estimate.method)
