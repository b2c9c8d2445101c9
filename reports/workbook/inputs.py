"""The constants, properties and test results. Each has one cell, wherever it is used."""

from decimal import Decimal

from records.xlsx import Column
from reports.workbook.formulas import Block, Cell, Term
from reports.workbook.layout import (
    AS_ENTERED,
    FINE_PERCENT,
    RATIO,
    Page,
    Row,
    Table,
    entered,
    put,
)
from reports.workbook.sources import MATERIAL, Sources
from rules.arithmetic import HUNDRED, ZERO
from rules.results import Figure, Operand, Ref
from rules.terms import DensityUnit, Pollutant, QuantityUnit, ResultUnit
from rules.units import to_metric

#: Spreadsheets keep about 15 digits, so a figure equal to its limit may come out a hair above it.
TOLERANCE = Decimal("1e-12")
_CONTENT_SYMBOLS = {Pollutant.HAP: "W", Pollutant.VOC: "Wvoc"}


def percent(value: Decimal) -> Cell:
    return entered(value / HUNDRED, FINE_PERCENT)


class Constants:
    def __init__(self) -> None:
        units = Table(
            {
                "unit": Column("Unit"),
                "litres": Column("In liters", 16, AS_ENTERED),
                "kg": Column("In kilograms", 16, AS_ENTERED),
            }
        )
        self._units = {
            unit: units.add(
                unit=unit.label,
                litres=entered(ZERO if unit.is_mass else to_metric(Decimal(1), unit)),
                kg=entered(to_metric(Decimal(1), unit) if unit.is_mass else ZERO),
            )
            for unit in QuantityUnit
        }
        self._block = Block(units.rows[0]["unit"], units.rows[-1]["kg"])
        others = Table(
            {"name": Column("Constant", 52), "value": Column("Value", 16, RATIO)}, "Other constants"
        )
        self.per_gallon = others.add(
            name="1 lb/gal, in kg/L",
            value=self._units[QuantityUnit.LB]["kg"] / self._units[QuantityUnit.GAL]["litres"],
        )["value"]
        self.tolerance = others.add(
            name="Share of a limit that is put down to a spreadsheet's rounding",
            value=entered(TOLERANCE, "0E+00"),
        )["value"]
        note = "The gallon and the pound by their exact definitions."
        self.page = Page("Constants", "Units and constants", note, [units, others])

    def litres(self, row: Row) -> Term:
        """Of a row's `quantity` and `unit`; zero if that is a mass."""
        return self._converted(row, "litres", "VLOOKUP({},{},2,FALSE)")

    def kg(self, row: Row) -> Term:
        return self._converted(row, "kg", "VLOOKUP({},{},3,FALSE)")

    def kg_per_litre(self, value: Cell, unit: Cell) -> Term:
        factor = self.per_gallon.value if unit.value == DensityUnit.LB_PER_GAL else 1
        return value * Term(factor, 'IF({}="lb/gal",{},1)', unit, self.per_gallon)

    def _converted(self, row: Row, key: str, template: str) -> Term:
        factor = self._units[QuantityUnit(row["unit"].value)][key].value
        return row["quantity"] * Term(factor, template, row["unit"], self._block)


class Properties:
    def __init__(self, sources: Sources, constants: Constants) -> None:
        self._sources, self._constants = sources, constants
        self._rows: dict[Ref, Row] = {}
        self._table = Table(
            {
                "material": MATERIAL,
                "name": Column("Name", 30),
                "source": Column("Source", 17),
                "effective": Column("In force from", 11),
                "density": Column("Density as entered", 10, AS_ENTERED),
                "unit": Column("Unit", 7),
                "D": Column("Density, kg/L\nD", 11, RATIO),
                "V_s": Column("Solids by volume\nV_s", 11, FINE_PERCENT),
                "W_s": Column("Solids by weight\nW_s", 11, FINE_PERCENT),
                "Wvoc": Column("VOC by weight\nWvoc", 11, FINE_PERCENT),
                "W": Column("Organic HAP by weight\nW", 13, FINE_PERCENT),
                "counted": Column("How the HAP was counted", 31),
            }
        )

    def cell(self, symbol: str, figure: Figure | Operand) -> Cell:
        row = self._row(figure.refs[0])
        if symbol == "D" and symbol not in row:
            _, record = self._sources.formulations[figure.refs[0]]
            put(row, density=entered(record.density), unit=entered(record.density_unit))
            put(row, D=self._constants.kg_per_litre(row["density"], row["unit"]))
        elif symbol not in row:
            put(row, **{symbol: percent(figure.value)})
        return row[symbol]

    def content(self, pollutant: Pollutant, figure: Figure) -> Cell:
        if pollutant == Pollutant.HAP:
            put(self._row(figure.refs[0]), counted=figure.source.partition(", ")[2])
        return self.cell(_CONTENT_SYMBOLS[pollutant], figure)

    def pages(self) -> list[Page]:
        self._table.rows.sort(key=lambda row: (row["material"].value, row["effective"].value))
        note = (
            "One row for each data sheet or test report, with the figures that this month takes "
            "from it. A test outranks the supplier's data, property by property (63.3151(a), (b))."
        )
        return [Page("Materials", "Material properties", note, [self._table], 1), self._sheets()]

    def _row(self, ref: Ref) -> Row:
        if ref not in self._rows:
            material, record = self._sources.formulations[ref]
            self._rows[ref] = self._table.add(
                material=material.code,
                name=material.name,
                source=record.source.label,
                effective=record.effective,
            )
        return self._rows[ref]

    def _sheets(self) -> Page:
        table = Table(
            {key: self._table.columns[key] for key in ("material", "source", "effective")}
            | {
                "name": Column("Constituent", 34),
                "cas": Column("CAS number", 12),
                "share": Column("By weight, % as printed", 12),
                "hap": Column("Counts as HAP", 11, FINE_PERCENT),
                "reason": Column("Why", 62),
            }
        )
        contents = {
            piece.properties.hap.refs[0]: piece.properties.hap_content
            for piece in self._sources.slices()
            if piece.properties.hap and piece.properties.hap_content
        }
        for ref in sorted(contents.keys() & self._rows.keys(), key=lambda ref: ref.label):
            for item in contents[ref].constituents:
                table.add(
                    **{k: self._rows[ref][k].value for k in ("material", "source", "effective")},
                    name=item.constituent.name,
                    cas=item.constituent.cas,
                    share=item.constituent.weight_pct,
                    hap=item.hap_pct / HUNDRED,
                    reason=item.reason,
                )
        note = (
            "How the organic HAP on the Materials sheet was counted (63.3151(a)). This list is "
            "for reference: no formula reads it."
        )
        return Page("Constituents", "Constituents of the materials", note, [table], 1)


class Efficiencies:
    def __init__(self, sources: Sources, constants: Constants) -> None:
        self._sources, self._constants = sources, constants
        self._cells: dict[tuple[str, Ref, Decimal], Cell] = {}
        self._table = Table(
            {
                "what": Column("Figure", 28),
                "subject": Column("Of", 20),
                "coatings": Column("For coatings", 16),
                "source": Column("Source", 32),
                "kind": Column("Kind of test", 30),
                "date": Column("Test date", 11),
                "value": Column("Result", 12, AS_ENTERED),
                "unit": Column("Unit", 7),
                "metric": Column("In kg/L", 11, RATIO),
            }
        )

    def cell(self, what: str, figure: Figure | Operand) -> Cell:
        key = what, figure.refs[0], figure.value
        if key not in self._cells:
            self._cells[key] = self._add(what, figure)
        return self._cells[key]

    def transfer(self, figure: Figure | Operand) -> Cell:
        return self.cell("Transfer efficiency", figure)

    def destruction(self, figure: Figure) -> Cell:
        return self.cell("Destruction or removal", figure)

    def page(self) -> Page:
        self._table.rows.sort(key=lambda row: (row["what"].value, row["subject"].value))
        note = (
            "The results in force this month (63.3161(g), 63.3165, 63.3166). A test's runs and "
            "panel weights are in its own record."
        )
        return Page("Tests", "Transfer, capture and destruction", note, [self._table], 2)

    def _add(self, what: str, figure: Figure | Operand) -> Cell:
        ref = figure.refs[0]
        test = self._sources.tests[ref.label] if ref.table == "tests" else None
        source = f"Test {ref.label}" if test else "Default of 63.3161(g)"
        row = self._table.add(
            what=what,
            subject=ref.label,
            source=figure.source if isinstance(figure, Figure) else source,
        )
        if test:
            subject = test.zone or test.device or test.operation
            put(row, subject=subject, kind=test.kind.label, date=test.date)
            put(row, coatings=test.coatings or "All")
        if figure.unit == "%":
            return put(row, value=percent(figure.value))["value"]
        if test and figure.unit == ResultUnit.KG_PER_L:
            put(row, value=entered(test.result), unit=entered(test.result_unit))
            metric = self._constants.kg_per_litre(row["value"], row["unit"])
            return put(row, metric=metric)["metric"]
        return put(row, value=entered(figure.value), unit=figure.unit)["value"]
