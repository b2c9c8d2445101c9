"""The two electrocoat standards, condition by condition, 63.3092."""

from records.xlsx import Column
from reports.workbook.formulas import Block, Term
from reports.workbook.inputs import percent
from reports.workbook.layout import FINE_PERCENT, MINUTES, Page, Row, Table, put
from reports.workbook.shared import Shared, Worked
from reports.workbook.sources import OPERATION, USE_COLUMNS, uses_of
from rules.arithmetic import HUNDRED
from rules.limits import OVEN_MINIMUM_DRE_PCT
from rules.results import CompoundCheck, OvenCheck, Result
from rules.terms import Status

_VERDICT = Column("Check", 13)


def content(result: Result, title: str) -> Worked:
    table = Table(
        {
            **USE_COLUMNS,
            "name": Column("Organic HAP", 34),
            "cas": Column("CAS number", 12),
            "low": Column("By weight, at least", 11, FINE_PERCENT),
            "high": Column("By weight, at most", 11, FINE_PERCENT),
            "limit": Column("Limit", 10, FINE_PERCENT),
            "verdict": _VERDICT,
        }
    )
    for use in (use for operation in result.working for use in uses_of(operation)):
        for check in use.portion.compounds:
            row = table.add(
                **use.labels,
                name=check.name,
                cas=check.cas,
                low=percent(check.low_pct),
                high=percent(check.high_pct),
                limit=percent(check.limit_pct),
            )
            put(row, verdict=_compound_verdict(check, row))
        if not use.portion.compounds and (use.portion.mass_kg or use.portion.volume_l or 0) >= 0:
            status = Status.COMPLIANT if use.portion.content else Status.INCOMPLETE
            name = "None" if use.portion.content else "Not on record"
            table.add(**use.labels, name=name, verdict=status.label)
    note = (
        "No material may hold over 1.0 % of any one organic HAP, or over 0.10 % of one in Table 5 "
        "(63.3092(a)). A range that spans its limit settles nothing."
    )
    return _worked(Page("Electrocoat", title, note, [table], 2))


def oven(shared: Shared, result: Result, title: str) -> Worked:
    ovens = Table(
        {
            "operation": OPERATION,
            "zone": Column("Oven", 17),
            "first": USE_COLUMNS["first"],
            "last": USE_COLUMNS["last"],
            "enclosure": Column("Enclosure test", 18),
            "device": Column("Device", 14),
            "share": Column("Share of the exhaust", 11, FINE_PERCENT),
            "DRE": Column("Destruction or removal", 13, FINE_PERCENT),
            "limit": Column("At least", 10, FINE_PERCENT),
            "verdict": _VERDICT,
        }
    )
    times = Table(
        {
            "operation": OPERATION,
            "month": Column("Month", 9),
            "minutes": Column("Uncontrolled minutes", 13, MINUTES),
            "verdict": _VERDICT,
        },
        "Time in deviation, approved or not",
    )
    for operation in result.working:
        code = operation.operation
        for check in operation.ovens:
            _add_oven(shared, ovens, code, check)
        if operation.used and operation.time:
            minutes = shared.minutes.uncontrolled(code, shared.sources.days_of(operation.month))
            row = times.add(operation=code, month=f"{operation.month:%Y-%m}", minutes=minutes)
            status = Status.DEVIATION if minutes.value else Status.COMPLIANT
            formula = 'IF({}>0,"Deviation","Compliant")'
            put(row, verdict=Term(status.label, formula, row["minutes"]))
    note = (
        "Every oven must be enclosed and ducted to a device that destroys or removes at least "
        "95 %, whenever the line runs (63.3092(b))."
    )
    return _worked(Page("Electrocoat", title, note, [ovens, times]))


def _compound_verdict(check: CompoundCheck, row: Row) -> Term:
    # A sheet that prints ">1" has its low end at the limit, and is over it all the same.
    is_open = check.status == Status.DEVIATION and check.low_pct == check.limit_pct
    over = ">=" if is_open else ">"
    formula = f'IF({{1}}<={{2}},"Compliant",IF({{0}}{over}{{2}},"Deviation","Incomplete"))'
    return Term(check.status.label, formula, row["low"], row["high"], row["limit"])


def _add_oven(shared: Shared, table: Table, operation: str, check: OvenCheck) -> None:
    labels = {
        "operation": operation,
        "zone": check.zone.label,
        "first": check.first_day,
        "last": check.last_day,
        "enclosure": check.enclosure_test.label if check.enclosure_test else "None in force",
    }
    if not check.devices:
        table.add(**labels, device="None credited", verdict=Status.INCOMPLETE.label)
    for device in check.devices:
        row = table.add(
            **labels,
            device=device.device.label,
            share=device.share_pct / HUNDRED,
            DRE=device.destruction and shared.tests.destruction(device.destruction),
            limit=percent(OVEN_MINIMUM_DRE_PCT),
            verdict=Status.INCOMPLETE.label,
        )
        if "DRE" in row and check.enclosure_test:
            status = Status.DEVIATION if row["DRE"].value < row["limit"].value else Status.COMPLIANT
            formula = 'IF({}<{},"Deviation","Compliant")'
            put(row, verdict=Term(status.label, formula, row["DRE"], row["limit"]))


def _worked(page: Page) -> Worked:
    checks = (Block(table.rows[0]["verdict"], table.rows[-1]["verdict"]) for table in page.tables)
    return Worked(page, checks=tuple(checks))
