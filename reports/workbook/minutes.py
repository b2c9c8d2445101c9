"""Running, uncontrolled and approved minutes, day by day, and the periods behind them."""

from collections.abc import Callable
from datetime import date

from records.xlsx import Column
from reports.workbook.formulas import Cell, Term, Total
from reports.workbook.layout import MINUTES, Page, Table, entered, put
from reports.workbook.sources import OPERATION, Sources
from rules.periods import DAY
from rules.results import OperationTime, Ref
from rules.timeline import Timeline

Days = tuple[date, date]

_SPAN_COLUMNS = {"start": Column("Start", 17), "end": Column("End", 17)}


class Minutes:
    def __init__(self, sources: Sources) -> None:
        self._sources = sources
        first, last = sources.outcome.first_day, sources.outcome.last_day
        self._table = Table({"day": Column("Day", 12)})
        days = (first + offset * DAY for offset in range((last - first).days + 1))
        self._days = {day: self._table.add(day=day) for day in days}
        self._totals = self._table.add_total(day="In all")
        self._lines: dict[str, Timeline] = {}
        self._periods = Table(
            {
                "operation": OPERATION,
                "cause": Column("Event or monitor", 44),
                **_SPAN_COLUMNS,
                "minutes": Column("Running minutes in it", 14, MINUTES),
            }
        )
        for time in sources.outcome.operations:
            self.running(time.operation, (first, last))
        for time in sources.outcome.operations:
            self._add_periods(time)

    def running(self, operation: str, days: Days) -> Term:
        line = self._sources.line_of(operation)
        if line not in self._lines:
            self._lines[line] = self._sources.running(operation)
        heading = f"Running\n{line}"
        return self._sum(f"line {line}", heading, lambda: self._lines[line], days)

    def on_the_clock(self, days: Days) -> Term:
        outcome = self._sources.outcome
        bounds = self._sources.calendar.bounds(outcome.first_day, outcome.last_day)
        return self._sum("clock", "On the clock", lambda: Timeline.of([bounds]), days)

    def uncontrolled(self, operation: str, days: Days) -> Term:
        def time() -> Timeline:
            periods = Timeline.of(
                (period.start, period.end)
                for each in self._sources.outcome.operations
                if each.operation == operation
                for period in each.periods
            )
            return periods & self._sources.running(operation)

        return self._sum(f"lost {operation}", f"Uncontrolled\n{operation}", time, days)

    def approved(self, operation: str, approval: Ref, days: Days) -> Term:
        heading = f"Approved\n{operation}\n{approval.label}"
        return self._sum(str(approval), heading, lambda: self._sources.approved(approval), days)

    def pages(self) -> list[Page]:
        running = Table(
            {"line": Column("Line", 20), **_SPAN_COLUMNS, "minutes": Column("Minutes", 12, MINUTES)}
        )
        local, zone = self._sources.local, self._sources.calendar.time_zone
        for line, time in self._lines.items():
            for start, end in time.spans:
                minutes = Timeline.of([(start, end)]).minutes
                running.add(line=line, start=local(start), end=local(end), minutes=minutes)
        return [
            Page(
                "Minutes",
                "Running and uncontrolled minutes, by day",
                "An operation is uncontrolled while its line runs and any of its credited "
                "controls is in deviation (63.3161(j)). Approved minutes are among the "
                "uncontrolled ones. The Periods and Running sheets list what lies behind these.",
                [self._table] if len(self._table.columns) > 1 else [],
                1,
            ),
            Page(
                "Periods",
                "Periods of deviation",
                f"Times are those of {zone}. Periods that overlap count once on the Minutes "
                "sheet. This list is for reference: no formula reads it.",
                [self._periods],
            ),
            Page(
                "Running",
                "When the lines ran",
                f"Times are those of {zone}. This list is for reference: no formula reads it.",
                [running],
            ),
        ]

    def _add_periods(self, time: OperationTime) -> None:
        days, local = self._sources.days_of(time.month), self._sources.local
        self.uncontrolled(time.operation, days)
        for period in time.periods:
            prefix = "Monitor " if period.ref.table == "monitors" else ""
            self._periods.add(
                operation=time.operation,
                cause=prefix + period.ref.label,
                start=local(period.start),
                end=local(period.end),
                minutes=period.running_minutes,
            )

    def _sum(self, key: str, heading: str, read: Callable[[], Timeline], days: Days) -> Term:
        """The column is added when a formula first needs it."""
        if key not in self._table.columns:
            self._table.columns[key] = Column(heading, 15, MINUTES)
            time, bounds = read(), self._sources.calendar.bounds
            for day, row in self._days.items():
                put(row, **{key: entered(time.within(*bounds(day, day)).minutes)})
            put(self._totals, **{key: Total(row[key] for row in self._days.values())})
        cells: list[Cell] = [r[key] for day, r in self._days.items() if days[0] <= day <= days[1]]
        return self._totals[key] if len(cells) == len(self._days) else Total(cells)
