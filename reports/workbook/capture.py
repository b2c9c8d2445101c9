"""Each coating's capture and control efficiency: 63.3161(j), 63.3165(e) and appendix A."""

from collections.abc import Callable, Hashable

from records.xlsx import Column
from reports.workbook.amounts import Amounts
from reports.workbook.formulas import WHOLE, Cell, Term, Total, at_least_zero, weighted_mean
from reports.workbook.inputs import Efficiencies, Properties, percent
from reports.workbook.layout import (
    AMOUNT,
    AS_ENTERED,
    FINE_PERCENT,
    PERCENT,
    RATIO,
    Page,
    Row,
    Table,
    equation_column,
    put,
)
from reports.workbook.sources import USE_COLUMNS, Use, uses_of
from rules import conversion
from rules.equations import Equation
from rules.results import Operand, Step, ZoneCredit

# By equation number, with the operands in the working's order. A cell holds 100 % as 1.
_EQUATIONS: dict[str, Callable[..., Term]] = {
    "Eq. A-4": lambda result, solids, voc: result * solids / voc,
    "Eq. A-5": lambda on_panel: at_least_zero(WHOLE - on_panel),
    "Eq. A-6": lambda in_zone, zone, booth: in_zone * zone / booth,
    "Eq. 4": lambda result, deposited, voc: at_least_zero(result * deposited / voc),
    "Eq. 5": lambda solids, transfer: solids * transfer,
    "Eq. 6": lambda density, voc: density * voc,
    "Eq. 7": lambda result, deposited, voc: at_least_zero(result * deposited / voc),
    "Eq. 8": lambda solids, transfer: solids * transfer,
}
_OF_THE_TEST = {"P_m", "P_v", "V_zone", "V_booth"}
_ZONE_COLUMNS = {**USE_COLUMNS, "zone": Column("Zone", 17)}
_OPERAND_COLUMNS = {
    "P_m": Column("Panel result, kg/kg\nP_m", 10, "0.0000"),
    "P_v": Column("Panel result, kg/L\nP_v", 10, "0.0000"),
    "W_s": Column("Solids by weight\nW_s", 9, PERCENT),
    "V_s": Column("Solids by volume\nV_s", 9, PERCENT),
    "Wvoc": Column("VOC by weight\nWvoc", 9, PERCENT),
    "D": Column("Density, kg/L\nD", 9, "0.0000"),
    "TE": Column("Transfer efficiency\nTE", 10, PERCENT),
    "V_zone": Column("Sprayed in the zone\nV_zone", 9, AS_ENTERED),
    "V_booth": Column("Sprayed in the booth\nV_booth", 9, AS_ENTERED),
}


def _conversions(*equations: Equation) -> Table:
    steps = {
        f"Eq. {each.number}": equation_column(each, PERCENT if each.unit == "%" else RATIO)
        for each in equations
    }
    return Table(_ZONE_COLUMNS | _OPERAND_COLUMNS | steps)


class Capture:
    def __init__(self, amounts: Amounts, properties: Properties, tests: Efficiencies) -> None:
        self._amounts, self._properties, self._tests = amounts, properties, tests
        self._converted: dict[Hashable, Cell] = {}
        self._efficiencies: dict[Hashable, Term] = {}
        self._booths = _conversions(conversion.ON_PANEL, conversion.IN_ZONE, conversion.IN_BOOTH)
        self._ovens = _conversions(
            conversion.VOLUME_DEPOSITED,
            conversion.VOC_PER_LITRE,
            conversion.BY_VOLUME,
            conversion.MASS_DEPOSITED,
            conversion.BY_MASS,
        )
        self._means = Table(
            {
                **_ZONE_COLUMNS,
                "what": Column("For the mean of", 26),
                "value": Column("This coating's figure", 13, RATIO),
                "weight": Column("Weighted by", 14, AMOUNT),
                "unit": Column("Unit", 7),
            }
        )
        self._zones = Table(
            {
                **_ZONE_COLUMNS,
                "test": Column("Capture from", 24),
                "CE": Column("Capture\nCE", 11, FINE_PERCENT),
                "device": Column("Device", 14),
                "share": Column("Share of the exhaust", 11, FINE_PERCENT),
                "DRE": Column("Destruction or removal\nDRE", 13, FINE_PERCENT),
                "E": Column("Controlled\nCE × share × DRE\n63.3161(j)", 18, FINE_PERCENT),
                "remark": Column("Remark", 30),
            }
        )

    def efficiency(self, use: Use) -> Term:
        """Of a coating, over all its credited zones."""
        if use.key not in self._efficiencies:
            rows = [row for zone in use.portion.zones for row in self._add_zone(use, zone)]
            self._efficiencies[use.key] = Total(row["E"] for row in rows)
        return self._efficiencies[use.key]

    def pages(self) -> list[Page]:
        percentages = "A cell holds 100 % as 1, so its formula has no factor of 100."
        return [
            Page(
                "Zones",
                "Capture and destruction in each zone",
                "A coating's control efficiency is the sum of its rows here.",
                [self._zones],
                2,
            ),
            Page("Booth panels", "From booth panels to capture", percentages, [self._booths], 2),
            Page("Oven panels", "From oven panels to capture", percentages, [self._ovens], 2),
            Page(
                "Composites",
                "Coatings behind a composite panel",
                "A composite panel is converted once, with the month's means: mass fractions "
                "weighted by mass, and the rest by volume (63.3165(e)).",
                [self._means],
                2,
            ),
        ]

    def _add_zone(self, use: Use, zone: ZoneCredit) -> list[Row]:
        captured = self._capture(use, zone)
        rows = []
        for device in zone.devices:
            row = self._zones.add(
                **use.labels,
                zone=zone.zone.label,
                test=zone.capture and zone.capture.source,
                CE=captured,
                device=device.device.label,
                share=percent(device.share_pct),
                DRE=device.destruction and self._tests.destruction(device.destruction),
            )
            if "CE" in row and "DRE" in row:
                rows.append(put(row, E=row["CE"] * row["share"] * row["DRE"]))
            else:
                lacking = "destruction" if captured else "capture"
                put(row, remark=f"No credit: no {lacking} figure")
        return rows

    def _capture(self, use: Use, zone: ZoneCredit) -> Cell | None:
        if not zone.steps:
            return self._tests.cell("Capture", zone.capture) if zone.capture else None
        labels = use.labels | {"zone": zone.zone.label}
        key: Hashable = use.key, zone.zone
        if not zone.steps[0].equation:
            assert zone.capture
            labels |= {"material": f"Composite {zone.capture.refs[0].label}"}
            labels |= {"first": None, "last": None}
            key = use.operation.month, zone.zone, zone.capture
        if key not in self._converted:
            table = self._booths if "A-" in zone.steps[-1].equation else self._ovens
            self._converted[key] = self._convert(use, zone, table.add(**labels))
        return self._converted[key]

    def _convert(self, use: Use, zone: ZoneCredit, row: Row) -> Cell:
        known: Row = {}
        for step in zone.steps:
            if step.equation:
                for operand in step.operands:
                    if operand.symbol not in known:
                        put(row, **{operand.symbol: self._input(operand)})
                        known[operand.symbol] = row[operand.symbol]
                term = _EQUATIONS[step.equation](*(known[each.symbol] for each in step.operands))
            else:
                term = self._mean(use, zone, step)
            column = step.equation or step.symbol
            known[step.symbol] = put(row, **{column: term})[column]
        return known[zone.steps[-1].symbol]

    def _mean(self, use: Use, zone: ZoneCredit, step: Step) -> Term:
        """The operands are a weight and a figure for each portion of each coating covered."""
        weights, figures = step.operands[::2], step.operands[1::2]
        codes = {weight.name for weight in weights}
        covered = [each for each in uses_of(use.operation) if each.material.material in codes]
        rows = [
            self._means.add(
                **each.labels,
                zone=zone.zone.label,
                what=step.name.removeprefix("Mean "),
                value=self._input(figure),
                weight=self._amounts.of(each)[weight.symbol],
                unit=weight.unit,
            )
            for each, weight, figure in zip(covered, weights, figures, strict=True)
        ]
        return weighted_mean([row["value"] for row in rows], [row["weight"] for row in rows])

    def _input(self, operand: Operand) -> Cell:
        if operand.symbol in _OF_THE_TEST:
            return self._tests.cell(operand.name, operand)
        if operand.symbol == "TE":
            return self._tests.transfer(operand)
        return self._properties.cell(operand.symbol, operand)
