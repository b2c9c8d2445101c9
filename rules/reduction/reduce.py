"""A test with its raw data in, and the same test reduced to one figure out."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal

from rules.arithmetic import HUNDRED, precise
from rules.inputs import PerformanceTest
from rules.performance import UNFINISHED, specificity
from rules.reduction.alternative import alternative_capture
from rules.reduction.enclosure import enclosure_result
from rules.reduction.panels import panel_result, sprayed_volumes
from rules.reduction.raw import RawData
from rules.reduction.runs import gas_to_gas, liquid_to_gas
from rules.reduction.sheet import Sheet
from rules.reduction.stack import destruction
from rules.terms import ResultUnit, TestKind

#: The tables that hold each kind's raw data.
TABLES_OF: dict[TestKind, tuple[str, ...]] = {
    TestKind.TRANSFER: (),
    TestKind.BOOTH_PANEL: ("panels", "gun_times"),
    TestKind.OVEN_PANEL: ("panels",),
    TestKind.ENCLOSURE: ("enclosures", "openings"),
    TestKind.LIQUID_TO_GAS: ("capture_runs", "run_materials"),
    TestKind.GAS_TO_GAS: ("capture_runs",),
    TestKind.ALTERNATIVE_CAPTURE: ("capture_runs",),
    TestKind.DESTRUCTION: ("stack_runs",),
}
RAW_TABLES = tuple(dict.fromkeys(table for tables in TABLES_OF.values() for table in tables))
PANEL_KINDS = {TestKind.BOOTH_PANEL, TestKind.OVEN_PANEL}

_IN_PERCENT: dict[TestKind, Callable[[Sheet, RawData], Decimal | None]] = {
    TestKind.ENCLOSURE: enclosure_result,
    TestKind.LIQUID_TO_GAS: liquid_to_gas,
    TestKind.GAS_TO_GAS: gas_to_gas,
    TestKind.ALTERNATIVE_CAPTURE: alternative_capture,
    TestKind.DESTRUCTION: destruction,
}
_SHARES_AGREE_WITHIN_PCT = Decimal("0.5")


@dataclass(frozen=True)
class Reduction:
    test: PerformanceTest
    """As the months take it. With raw data, its result is the calculated one."""
    sheet: Sheet


@precise
def reduce_test(test: PerformanceTest, raw: RawData) -> Reduction:
    """While the sheet has faults, the result is only the figure so far."""
    sheet = Sheet()
    if test.kind in PANEL_KINDS:
        test = _panel_test(sheet, test, raw)
    elif any(getattr(raw, table) for table in TABLES_OF[test.kind]):
        test = _calculated(sheet, test, _IN_PERCENT[test.kind](sheet, raw), ResultUnit.PERCENT)
    if test.result is None and not test.from_raw_data:
        sheet.lacks("result")
    _check_records(sheet, test, raw)
    reasons = [UNFINISHED] if raw.is_draft else []
    return Reduction(replace(test, invalid_reasons=(*reasons, *map(str, sheet.faults))), sheet)


def _calculated(
    sheet: Sheet, test: PerformanceTest, result: Decimal | None, unit: ResultUnit
) -> PerformanceTest:
    if result is not None and test.result is not None and not sheet.faults:
        if (test.result_unit or ResultUnit.PERCENT) == unit:
            sheet.compare("The result", test.result, result, unit)
        else:
            sheet.warnings.append(
                f"The reported {test.result:f} {test.result_unit} cannot be held against the raw "
                f"data, which give a figure in {unit}. The calculated figure is used."
            )
    return replace(test, result=result, result_unit=unit, from_raw_data=True)


def _panel_test(sheet: Sheet, test: PerformanceTest, raw: RawData) -> PerformanceTest:
    is_booth = test.kind == TestKind.BOOTH_PANEL
    if raw.panels:
        test = _calculated(sheet, test, panel_result(sheet, raw.panels), ResultUnit.KG_PER_KG)
    if is_booth and raw.gun_times and (volumes := sprayed_volumes(sheet, raw.gun_times)):
        _compare_shares(sheet, test, *volumes)
        test = replace(test, zone_volume=volumes[0], booth_volume=volumes[1])
    if coating := raw.representative:
        if coating.waterborne and (is_booth or raw.panels):
            sheet.fault(
                f"{coating.code} is waterborne, and weighing a panel cannot tell water from VOC.",
                column="representative",
            )
        if specificity(test, coating) is None:
            sheet.warnings.append(
                f"The panels were painted with {coating.code}, which is not among the coatings "
                f"that the test is for ({test.coatings})."
            )
    return test


def _compare_shares(sheet: Sheet, test: PerformanceTest, zone: Decimal, booth: Decimal) -> None:
    if test.zone_volume is None or not test.booth_volume:
        return
    entered, timed = test.zone_volume / test.booth_volume * HUNDRED, zone / booth * HUNDRED
    if abs(entered - timed) > _SHARES_AGREE_WITHIN_PCT:
        sheet.warnings.append(
            f"The volumes entered put {entered:.1f} % of the booth's coating in the zone, but the "
            f"gun-on times put {timed:.1f} % there. The gun-on times are used."
        )


def _check_records(sheet: Sheet, test: PerformanceTest, raw: RawData) -> None:
    """What an inspector will ask about, though it does not move the figure."""
    if any(getattr(raw, table) for table in RAW_TABLES if table not in TABLES_OF[test.kind]):
        sheet.warnings.append("It has raw data of another kind of test, which are not used.")
    if raw.method is None and test.kind in {TestKind.TRANSFER, TestKind.DESTRUCTION}:
        sheet.warnings.append("The test method is not recorded.")
    if not raw.conditions and test.kind in _IN_PERCENT.keys() - {TestKind.ENCLOSURE}:
        sheet.warnings.append(
            "The operating conditions during the test are not recorded here (63.3164(a))."
        )
