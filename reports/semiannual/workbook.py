"""The report's tables as a spreadsheet, to copy from when it is submitted. It reads no records."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

from records import xlsx
from records.xlsx import Book, Column, Value
from reports.content import Signature
from reports.semiannual.content import Occurrence, SemiannualReport
from reports.series import series_of
from rules.terms import CauseCategory

Rows = Iterator[Sequence[Value]]

ABOUT = (
    "These are the report's tables, to copy from when it is submitted through EPA's CEDRI. "
    "This is Paintledger's own layout, and not EPA's spreadsheet. "
    "The PDF is the report, and also has the calculations."
)
_MASS, _HOURS, _RATE = "#,##0.000", "#,##0.00", "0.000000"
_WHEN = (
    Column("Start", 17),
    Column("End", 17),
    Column("Began earlier", 9),
    Column("Continues", 11),
    Column("Duration, h", 11, _HOURS),
)
_WHY = (Column("Kind of cause", 24), Column("Cause", 44), Column("Corrective action", 44))
_RESULTS = (
    Column("Standard", 34),
    Column("Paragraph", 14),
    Column("Month", 16),
    Column("Begins", 12),
    Column("Ends", 12),
    Column("Result", 12, _RATE),
    Column("Limit", 10, "0.000"),
    Column("Unit", 8),
    Column("Status", 24),
    Column("Over the limit, kg", 14, _MASS),
)
_DEVIATIONS = (
    Column("No.", 6),
    Column("Kind", 26),
    Column("Subject", 16),
    Column("Affected sources and equipment", 30),
    *_WHEN,
    Column("While running, h", 11, _HOURS),
    Column("What happened", 44),
    *_WHY,
    Column("Action to minimize emissions", 36),
    Column("HAP over the limit, kg", 13, _MASS),
    Column("Method of estimating", 80),
)
_OUTAGES = (Column("Equipment", 16), Column("Kind", 28), *_WHEN, *_WHY)
_MONITORS = (
    Column("CPMS", 16),
    Column("On", 30),
    Column("Measures", 30),
    Column("Description", 44),
    Column("Operating limit", 44),
    Column("Latest certification or audit", 16),
)
_TOTALS = (
    Column("Kind", 18),
    Column("Equipment", 16),
    Column("Deviations", 12, "0"),
    Column("Total duration, h", 12, _HOURS),
    Column("While running, h", 12, _HOURS),
    Column("Source operating time, h", 13, _HOURS),
    Column("Share of operating time, %", 13, "0.000"),
    *(Column(f"{cause.label}, h", 14, _HOURS) for cause in CauseCategory),
    Column("Cause not yet stated, h", 14, _HOURS),
)
_MATERIALS = (
    Column("Standard", 30),
    Column("Month", 16),
    Column("Material", 18),
    Column("Operation", 14),
    Column("From", 12),
    Column("Through", 12),
    Column("Volume, L", 12, _MASS),
    Column("Mass, kg", 12, _MASS),
    Column("HAP by weight, %", 12, "0.0000"),
    Column("Each organic HAP, by weight", 44),
)


def build(report: SemiannualReport, signature: Signature | None) -> bytes:
    book = Book(f"Tables of the semiannual report {report.period}, {report.source.name}")
    zone = ZoneInfo(report.source.time_zone)
    sheet = book.add_sheet("General", (28, 100))
    sheet.add_paragraph(book.title, xlsx.TITLE)
    sheet.add_paragraph(ABOUT, xlsx.NOTE)
    style = Column("").style()
    for row in _general(report, signature, zone):
        sheet.add_row((value, style) for value in row)
    book.add_table("Monthly results", _RESULTS, _results(report))
    book.add_table("Deviations", _DEVIATIONS, _deviations(report, zone))
    book.add_table("Content limits, by material", _MATERIALS, _materials(report))
    book.add_table("Malfunctions and CPMS outages", _OUTAGES, _outages(report, zone))
    book.add_table("CPMS", _MONITORS, _monitors(report))
    book.add_table("Totals", _TOTALS, _totals(report))
    return book.finish()


def _general(report: SemiannualReport, signature: Signature | None, zone: ZoneInfo) -> Rows:
    source, official = report.source, signature or report.signatory
    if signature:
        signed = f"{signature.at.astimezone(zone):%B %-d, %Y}"
        yield "Version", f"{signature.version}, signed on {signed}"
    else:
        yield "Version", "DRAFT, not signed"
    yield "Company", source.company
    yield "Affected source", source.name
    yield "Address", source.address
    yield "Responsible official", f"{official.name}, {official.title}" if official else "Not named"
    yield "Date of report", report.prepared_on
    yield "Period begins", report.period.first_day
    yield "Period ends", report.period.last_day
    yield "Times", f"On the plant's clock ({source.time_zone})"
    options = (r for month in report.months for r in month.results if r.option)
    for text in dict.fromkeys(f"{r.group}: {r.citation}" for r in options):
        yield "Compliance option", text
    yield "Deviations listed", len(report.deviations)
    made = {True: "Made", False: "Not made"}
    yield "Statement of no deviations", made[report.states_no_deviations]
    yield "Statement of no out-of-control periods", made[report.states_monitors_in_control]
    yield "Changes since the last period", report.changes or "None on record"
    for gap in report.gaps:
        yield "Gap", gap.text


def _results(report: SemiannualReport) -> Rows:
    """A provisional figure is left out, so that it cannot be copied as a result."""
    for series in series_of(report.months):
        for row in series.rows:
            month, result = row.month, row.result
            limit = result.limit if result else None
            yield (
                *(series.latest.title, (result or series.latest).citation),
                *(str(month), month.first_day, month.last_day),
                result.value if result else None,
                *((limit.value, limit.unit) if limit else (None, None)),
                row.badge.word,
                result.excess_kg if result and result.value is not None else None,
            )


def _deviations(report: SemiannualReport, zone: ZoneInfo) -> Rows:
    for each in report.deviations:
        over = each.estimate.over_limit_kg
        yield (
            *(each.label, each.kind.label, each.subject, ", ".join(each.equipment)),
            *_when(each, zone),
            "Not on record" if each.running_time_missing else _hours(each.running_minutes),
            " ".join(each.details),
            *_why(each),
            each.minimizing_action,
            "Not known" if over is None else over,
            each.estimate.method,
        )


def _materials(report: SemiannualReport) -> Rows:
    failed = ((month, r) for month in report.months for r in month.results if r.fails)
    for month, result in failed:
        for use in result.materials:
            yield (
                *(result.title, str(month), use.material, use.operation),
                *(use.first_day, use.last_day, use.volume_l, use.mass_kg, use.hap_pct),
                "\n".join(f"{each.name}: {each.high_pct} %" for each in use.compounds),
            )


def _outages(report: SemiannualReport, zone: ZoneInfo) -> Rows:
    for each in report.outages:
        yield each.subject, each.kind.label, *_when(each, zone), *_why(each)


def _monitors(report: SemiannualReport) -> Rows:
    for each in report.monitors:
        limits, audit = "\n".join(each.limits) or "Not on record", each.last_audit
        yield each.code, each.place, each.parameter, each.notes, limits, audit or "Not on record"


def _totals(report: SemiannualReport) -> Rows:
    kinds = {
        "Operating limit": report.totals.operating_limits,
        "Bypass": report.totals.bypasses,
        "Malfunction": report.totals.malfunctions,
        "CPMS downtime": report.totals.downtime,
    }
    for kind, totals in kinds.items():
        for total in totals:
            is_known = total.percent is not None and not total.running_time_missing
            while_running = (
                *map(_hours, (total.running_minutes, total.operating_minutes)),
                total.percent,
                *(_hours(total.by_cause[cause]) for cause in CauseCategory),
                _hours(total.unexplained_minutes),
            )
            yield (
                *(kind, total.subject.label, total.count, _hours(total.duration_minutes)),
                *(each if is_known else "Not on record" for each in while_running),
            )


def _when(each: Occurrence, zone: ZoneInfo) -> tuple[datetime | bool | Decimal | None, ...]:
    times = (moment.astimezone(zone) for moment in (each.start, each.end))
    return *times, each.began_earlier, each.continues, _hours(each.duration_minutes)


def _why(each: Occurrence) -> tuple[str, str, str]:
    kind = each.cause_category.label if each.cause_category else "Not stated yet"
    return kind, each.cause, each.corrective_action


def _hours(minutes: Decimal | None) -> Decimal | None:
    return None if minutes is None else minutes / 60
