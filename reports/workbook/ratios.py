"""The emission rate of 63.3161 and the mass-average content of 63.3151(d), material by material."""

from dataclasses import replace

from records import xlsx
from records.xlsx import Column
from reports.workbook.formulas import NOTHING, Cell, Term, Total, at_least_zero, weighted_mean
from reports.workbook.inputs import percent
from reports.workbook.layout import (
    AMOUNT,
    FINE_PERCENT,
    PERCENT,
    RATIO,
    Page,
    Row,
    Table,
    entered,
    equation_column,
    put,
)
from reports.workbook.shared import Shared, Worked
from reports.workbook.sources import USE_COLUMNS, Use, uses_of
from reports.workbook.turnover import turnover_limit, where_limited
from rules import emissions, mass_average
from rules.emission_rate import operand_name
from rules.equations import Equation
from rules.mma.citing import EXCESS_CITATION, equation_in_mma
from rules.results import OperationWorking, Result, Step
from rules.terms import Pollutant, Standard

_REDUCTIONS = tuple(equation.symbol for equation in emissions.REDUCTIONS)
_ADDED_UP = ("Vol", "M", "H", "H_unc", *_REDUCTIONS, "V_sdep")
_AVERAGES = {Standard.SEALER_ADHESIVE: "Sealer", Standard.DEADENER: "Deadener"}
_STEP_COLUMNS = {
    "name": Column("Quantity", 40),
    "formula": Column("Equation", 44),
    "citation": Column("40 CFR", 24),
    "value": Column("Value", 16, AMOUNT),
    "unit": Column("Unit", 8),
}


def _material_columns(pollutant: Pollutant, *, is_rate: bool) -> dict[str, Column]:
    def heading(equation: Equation) -> Column:
        return equation_column(
            equation_in_mma(equation) if pollutant == Pollutant.VOC else equation
        )

    used = emissions.IN_MATERIAL if is_rate else mass_average.IN_MATERIAL
    columns = {
        "M": Column("Mass used, kg\nM", 13, AMOUNT),
        "W": Column(f"Share of {pollutant.label} by weight\nW", 12, FINE_PERCENT),
        "H": heading(used),
        "E": Column("Control efficiency\nE", 11, FINE_PERCENT),
        "H_unc": heading(emissions.UNCONTROLLED),
        "H_Cn": heading(emissions.REDUCED),
        "R_v": Column("Recovery efficiency\nR_v", 11, FINE_PERCENT),
        "H_CSR": heading(emissions.RECOVERED),
        "H_DEV": heading(emissions.APPROVED),
        "Vol": Column("Volume used, L\nVol", 13, AMOUNT),
        "V_s": Column("Solids by volume\nV_s", 9, PERCENT),
        "TE": Column("Transfer efficiency\nTE", 10, PERCENT),
        "V_sdep": heading(emissions.DEPOSITED),
        "remark": Column("Remark", 26),
    }
    return USE_COLUMNS | {key: replace(c, width=min(c.width, 15)) for key, c in columns.items()}


class Ratio:
    def __init__(self, shared: Shared, result: Result, title: str) -> None:
        self._shared, self._result, self._title = shared, result, title
        self._is_rate = result.standard not in _AVERAGES
        self._pollutant = Pollutant.VOC if result.standard == Standard.VOC_RATE else Pollutant.HAP
        self._table = Table(_material_columns(self._pollutant, is_rate=self._is_rate))
        self._equations = Table(_STEP_COLUMNS, title)
        self._coatings: list[Row] = []
        self._thinners: list[Row] = []
        self._totals: list[Row] = []

    def worked(self) -> Worked:
        for operation in self._result.working:
            self._add_operation(operation)
        name = _AVERAGES.get(self._result.standard, f"{self._pollutant.name} rate")
        note = "Material by material, in metric units. The Equations sheet adds these up."
        if self._is_rate:
            note += " A thinner takes the mean control efficiency of the coatings, by volume."
        return self._conclude(Page(name, self._title, note, [self._table], 2))

    def _add_operation(self, operation: OperationWorking) -> None:
        rows: list[Row] = []
        for use in uses_of(operation):
            row = self._table.add(**use.labels)
            if use.portion.pollutant_kg is None:
                put(row, remark="Left out: a figure is missing")
                continue
            self._add_use(use, row)
            self._add_credit(use, row, [each for each in rows if "TE" in each and "E" in each])
            rows.append(row)
            (self._coatings if use.is_coating else self._thinners).append(row)
        if rows:
            sums = {key: _total(rows, key) for key in _ADDED_UP if any(key in r for r in rows)}
            name = operand_name(operation, list(self._result.working))
            self._totals.append(self._table.add_total(operation=name, material="In all", **sums))

    def _add_use(self, use: Use, row: Row) -> None:
        shared, portion = self._shared, use.portion
        assert portion.content
        amounts = shared.amounts.of(use)
        put(row, M=amounts["M"], W=shared.properties.content(self._pollutant, portion.content))
        put(row, H=row["M"] * row["W"])
        if portion.volume_solids and portion.transfer:
            put(row, Vol=amounts["Vol"], TE=shared.tests.transfer(portion.transfer))
            put(row, V_s=shared.properties.cell("V_s", portion.volume_solids))
            put(row, V_sdep=row["Vol"] * row["V_s"] * row["TE"])

    def _add_credit(self, use: Use, row: Row, coatings: list[Row]) -> None:
        shared = self._shared
        for step in use.steps("R_v"):
            put(row, R_v=shared.recovery.efficiency(step.refs[0].label, use.operation.month))
            put(row, H_CSR=row["H"] * row["R_v"])
        for step in use.steps("E"):
            put(row, E=self._efficiency(use, step, coatings))
            put(row, H_unc=shared.deviations.uncontrolled(use) * row["W"])
            put(row, H_Cn=(row["H"] - row["H_unc"]) * row["E"])
            if approved := shared.deviations.approved(use):
                put(row, H_DEV=approved * row["W"])

    def _efficiency(self, use: Use, step: Step, coatings: list[Row]) -> Term:
        if use.is_coating:
            over_zones = self._shared.capture.efficiency(use)
            # Capture that adds up to over 100 % earns nothing.
            return over_zones if step.operands else NOTHING
        if len(step.operands) != 2 * len(coatings):
            return percent(step.value)  # The mean includes a coating that is left out here.
        return weighted_mean([row["E"] for row in coatings], [row["Vol"] for row in coatings])

    def _conclude(self, page: Page) -> Worked:
        """The result's own steps say which equations apply, and cite them."""
        result, known = self._result, Row()
        ratio = None
        for step in result.steps:
            if step.symbol == "Excess":
                continue
            term = self._term(step, known)
            is_ratio = "/" in step.unit
            number = f", {step.equation}" if step.equation else ""
            row = (self._equations.add_total if is_ratio else self._equations.add)(
                name=step.name,
                formula=f"{step.symbol} = {step.formula}",
                citation=step.citation + number,
                value=_ratio(term) if is_ratio else term,
                unit=step.unit,
            )
            known[step.symbol] = row["value"]
            ratio = step if is_ratio else ratio
        value = known[ratio.symbol] if ratio else None
        limit = self._limit()
        if not (limit and ratio) or result.value is None:
            return Worked(page, self._equations, value, limit)
        mass, basis = (operand.symbol for operand in ratio.operands)

        def over(limit: Term) -> Term:
            return at_least_zero(known[mass] - limit * known[basis])

        excess = self._equations.add(
            name="Over the limit",
            formula=f"max(0, {mass} − limit × {basis})",
            citation=EXCESS_CITATION if self._pollutant == Pollutant.VOC else "63.3130(g)(3)",
            value=where_limited(limit, over, 0) if result.limit_steps else over(limit),
            unit="kg",
        )["value"]
        return Worked(page, self._equations, value, limit, excess)

    def _limit(self) -> Cell | None:
        result = self._result
        if result.limit_steps:
            tolerance = self._shared.constants.tolerance
            return turnover_limit(self._equations, result, self._coatings, tolerance)
        if not result.limit:
            return None
        return self._equations.add(
            name="Limit",
            citation=result.limit.citation,
            value=entered(result.limit.value, RATIO),
            unit=result.limit.unit,
        )["value"]

    def _term(self, step: Step, known: Row) -> Term:
        if step.formula.startswith("Σ"):
            rows = {"A": self._coatings, "B": self._thinners}.get(step.symbol)
            return _total(self._totals, step.symbol) if rows is None else _total(rows, "H")
        # A reduction that nothing earned has no step of its own.
        first, *others = (known[each.symbol] for each in step.operands if each.symbol in known)
        term: Term = first
        for other in others:
            if "/" in step.formula:
                term /= other
            else:
                term = term + other if "+" in step.formula else term - other
        return term


def _total(rows: list[Row], key: str) -> Total:
    return Total(row[key] for row in rows if key in row)


def _ratio(term: Term) -> Cell:
    return Cell(term, replace(xlsx.BODY, num_format=RATIO))
