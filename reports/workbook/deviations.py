"""The mass used in uncontrolled time, and what approvals earn on it: 63.3161(j) and (p)."""

from collections.abc import Callable, Hashable
from datetime import date
from functools import partial

from records.xlsx import Column
from reports.workbook.amounts import QUANTITY_COLUMNS, Amounts
from reports.workbook.formulas import NOTHING, Cell, Term, Total, at_least_zero, share
from reports.workbook.inputs import Constants, percent
from reports.workbook.layout import AMOUNT, MINUTES, PERCENT, Page, Row, Table, entered, put
from reports.workbook.minutes import Days, Minutes
from reports.workbook.sources import MATERIAL, OPERATION, USE_COLUMNS, Sources, Use, uses_of
from rules.emissions import APPROVED, UNCONTROLLED
from rules.results import Ref

_APPROVED_COLUMNS = {
    "CE": Column("Approved capture\nCE_DEV", 12, PERCENT),
    "DRE": Column("Approved destruction\nDRE_DEV", 12, PERCENT),
}


class Deviations:
    def __init__(
        self, sources: Sources, constants: Constants, amounts: Amounts, minutes: Minutes
    ) -> None:
        self._sources, self._constants = sources, constants
        self._amounts, self._minutes = amounts, minutes
        self._by_time: dict[Hashable, Term] = {}
        self._as_metered: dict[Hashable, Term] = {}
        self._earned: dict[Hashable, Term] = {}
        self._letters: dict[Ref, Row] = {}
        self._shares = Table(
            {
                **USE_COLUMNS,
                "time": Column("Time", 28),
                "M": Column("Mass used, kg", 14, AMOUNT),
                "running": Column("Running minutes", 12, MINUTES),
                "minutes": Column("Minutes in that time", 12, MINUTES),
                "mass": Column("Mass used in that time, kg", 15, AMOUNT),
            }
        )
        self._meters = Table(
            {
                "operation": OPERATION,
                "material": MATERIAL,
                "month": Column("Month", 9),
                **QUANTITY_COLUMNS,
                "metric": Column("In L or kg", 14, AMOUNT),
            }
        )
        self._metered = Table(
            {
                **USE_COLUMNS,
                "weight": Column("Weight, kg", 14, AMOUNT),
                "alike": Column("The same in the meter's L or kg", 16, AMOUNT),
                "mass": Column("Mass as metered, kg\nM_unc", 16, AMOUNT),
            },
            "Shared out as the uncontrolled time falls, or by mass if there is none",
        )
        self._approvals = Table(
            {
                "operation": OPERATION,
                "letter": Column("Approval", 30),
                "start": Column("Start", 17),
                "end": Column("End", 17),
                **_APPROVED_COLUMNS,
            }
        )
        self._approved = Table(
            {
                **USE_COLUMNS,
                "letter": Column("Approval", 30),
                "mass": Column("Mass used in approved time, kg\nM_DEV", 16, AMOUNT),
                **_APPROVED_COLUMNS,
                "earned": Column("Mass credited, kg\nM_DEV × CE_DEV × DRE_DEV", 18, AMOUNT),
            },
            "What they earn",
        )

    def uncontrolled(self, use: Use) -> Term:
        """M_unc, in kilograms."""
        if not _meter_of(use):
            return self._uncontrolled_by_time(use)
        if use.key not in self._as_metered:
            self._add_meter(use)
        return self._as_metered[use.key]

    def approved(self, use: Use) -> Term | None:
        """Equation 8, but for the pollutant's share by weight."""
        approvals = [step.refs[0] for step in use.steps(APPROVED.symbol)]
        if approvals and use.key not in self._earned:
            self._earned[use.key] = Total(self._add_approved(use, each) for each in approvals)
        return self._earned.get(use.key)

    def pages(self) -> list[Page]:
        return [
            Page(
                "Uncontrolled",
                "Mass used in uncontrolled time",
                "Usage is spread evenly over its line's running minutes: within its day if it is "
                "dated, and otherwise within the month (63.3161(j)(3), (4), Eq. 2C and 2D).",
                [self._shares],
                2,
            ),
            Page(
                "Metered",
                "Quantities metered in uncontrolled time",
                "A metered quantity replaces the share by running time (Eq. 2C and 2D).",
                [self._meters, self._metered],
            ),
            Page(
                "Approvals",
                "Efficiencies that the agency approved for a deviation",
                "63.3161(p), Eq. 8. An approval with no end covers the events going on at its "
                "start.",
                [self._approvals, self._approved],
            ),
        ]

    def _uncontrolled_by_time(self, use: Use) -> Term:
        if use.key not in self._by_time:
            minutes = partial(self._minutes.uncontrolled, use.operation.operation)
            self._by_time[use.key] = self._mass_during(use, "Uncontrolled", minutes)
        return self._by_time[use.key]

    def _mass_during(self, use: Use, time: str, minutes: Callable[[Days], Term]) -> Term:
        rows = {}
        for day, days, mass in self._amounts.parts(use):
            row = self._shares.add(
                **use.labels | {"first": days[0], "last": days[1]},
                time=time,
                M=mass,
                running=self._minutes.running(use.operation.operation, days),
                minutes=minutes(days),
            )
            rows[day] = put(row, mass=share(row["M"] * row["minutes"], row["running"]))
        if any(row["M"].value < 0 for row in rows.values()):
            return _no_day_below_zero(rows)
        return Total(row["mass"] for row in rows.values())

    def _add_meter(self, use: Use) -> None:
        link = _meter_of(use)
        assert link
        record = next(each for each in self._sources.inputs.metered if each.record == link.record)
        meter = self._meters.add(
            operation=record.operation,
            material=record.material,
            month=f"{record.month:%Y-%m}",
            quantity=entered(record.quantity),
            unit=record.unit,
        )
        convert = self._constants.kg if record.unit.is_mass else self._constants.litres
        put(meter, metric=convert(meter))
        uses = [each for each in uses_of(use.operation) if _meter_of(each) == link]
        weights = [self._uncontrolled_by_time(each) for each in uses]
        if sum(weight.value for weight in weights) <= 0:
            weights = [self._amounts.of(each)["M"] for each in uses]
        rows = []
        for each, weight in zip(uses, weights, strict=True):
            row = self._metered.add(**each.labels, weight=weight)
            alike: Term = row["weight"]
            if not record.unit.is_mass:
                alike /= self._amounts.of(each)["D"]
            rows.append(put(row, alike=alike))
        whole = Total(row["alike"] for row in rows)
        for each, row in zip(uses, rows, strict=True):
            put(row, mass=meter["metric"] * row["weight"] / whole)
            self._as_metered[each.key] = row["mass"]

    def _add_approved(self, use: Use, approval: Ref) -> Cell:
        minutes = partial(self._minutes.approved, use.operation.operation, approval)
        mass = self._mass_during(use, f"Approved: {approval.label}", minutes)
        if _meter_of(use) and (by_time := self._uncontrolled_by_time(use)).value:
            mass = share(mass * self.uncontrolled(use), by_time)
        letter = self._letter(approval)
        row = self._approved.add(
            **use.labels, letter=approval.label, mass=mass, CE=letter["CE"], DRE=letter["DRE"]
        )
        return put(row, earned=row["mass"] * row["CE"] * row["DRE"])["earned"]

    def _letter(self, ref: Ref) -> Row:
        if ref not in self._letters:
            approval, local = self._sources.approvals[ref], self._sources.local
            self._letters[ref] = self._approvals.add(
                operation=approval.operation,
                letter=ref.label,
                start=local(approval.start),
                end=approval.end and local(approval.end),
                CE=percent(approval.capture_pct),
                DRE=percent(approval.destruction_pct),
            )
        return self._letters[ref]


def _meter_of(use: Use) -> Ref | None:
    links = (link for step in use.steps(UNCONTROLLED.symbol) for link in step.operands[0].refs)
    return next(links, None)


def _no_day_below_zero(rows: dict[date | None, Row]) -> Term:
    """As `Slice.mass_during` has it where something was returned."""
    dated = [row for day, row in rows.items() if day]
    per_minute = mass = NOTHING
    if undated := rows.get(None):
        per_minute = share(undated["M"], undated["running"])
        on_other_days = undated["minutes"] - Total(row["minutes"] for row in dated)
        mass = at_least_zero(per_minute * on_other_days)
    for row in dated:
        mass += at_least_zero(row["mass"] + per_minute * row["minutes"])
    return mass
