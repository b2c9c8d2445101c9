"""When a monitor is judged, which is known before any of its readings is."""

from datetime import datetime

from rules.monitoring import coverage, limits
from rules.monitoring.clock import BLOCK, whole_blocks, whole_quarters
from rules.monitoring.inputs import Monitor
from rules.monitoring.table_1 import TABLE_1
from rules.monitoring.terms import Basis
from rules.plant import Plant
from rules.terms import EventKind
from rules.timeline import Span, Timeline


class Watch:
    """`span` is whole months. The plant must cover the blocks that it touches."""

    def __init__(self, plant: Plant, monitor: Monitor, span: Span, as_of: datetime) -> None:
        self.plant, self.monitor, self.span, self.as_of = plant, monitor, span, as_of
        self.basis = TABLE_1[monitor.parameter].basis
        self.limits = limits.schedule(plant, monitor)
        self.events = coverage.events_of(plant, monitor)
        self.out_of_use = coverage.out_of_use(plant, monitor, as_of)
        #: The span in whole blocks.
        self.reach = whole_blocks(span, plant.calendar.time_zone)
        #: When the equipment is relied on under a limit, and when a line runs through it then.
        self.relied_on, self.running = self._time_judged()
        self.running_quarters = whole_quarters(self.running)

    @property
    def may_be_summed(self) -> bool:
        """Whether quarter hours may come summed, inside a block and up to any edge of running."""
        # The blocks shift in a year in which a place changes its standard time.
        is_even = not (self.reach[1] - self.reach[0]) % BLOCK
        by_quarter = self.monitor.hold_minutes or self.basis in {Basis.QUARTERS, Basis.CYCLES}
        return is_even and not by_quarter

    def during(self, *kinds: EventKind) -> Timeline:
        return coverage.during((e for e in self.events if e.kind in kinds), self.as_of)

    def _time_judged(self) -> tuple[Timeline, Timeline]:
        relied_on, running = Timeline(), Timeline()
        if not self.limits:
            return relied_on, running
        calendar = self.plant.calendar
        start = calendar.midnight(max(self.limits[0].effective, calendar.compliance_date))
        offline = self.during(EventKind.OFFLINE)
        for line, days in coverage.lines_served(self.plant, self.monitor, self.reach).items():
            time = days.within(start, self.reach[1]) - offline
            relied_on |= time
            running |= self.plant.running(line) & time
        return relied_on, running
