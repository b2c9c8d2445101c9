"""The first sheet: each standard with its figure, limit and verdict, and what to read next."""

from dataclasses import replace
from decimal import Decimal

from compliance.verdicts import Verdict, status_badge
from records import formatting, xlsx
from records.xlsx import Column
from reports.workbook.formulas import Term
from reports.workbook.inputs import Constants
from reports.workbook.layout import AMOUNT, RATIO, Page, Paragraph, Row, Table, put
from reports.workbook.shared import Worked
from reports.workbook.turnover import where_limited
from rules.terms import Status

#: How closely the formulas must give the stored figure, as a share of it.
AGREEMENT = Decimal("1e-9")
_NEGLIGIBLE = Decimal("1e-15")
_ALERT = xlsx.Style(bold=True, font_color="#7A5200", bg_color="#FFF1CC")
_HOW_TO_READ = (
    "Blue figures on cream are inputs. The figures that follow from them are formulas: change an "
    "input, and the verdict follows. “As recorded” then says whether the result is still the "
    "one that Paintledger stored.\n"
    "The metric limit governs, nothing is rounded before the comparison, and a figure equal to "
    "its limit complies. These are the emission limits alone: deviations from operating limits "
    "and work practices are reported apart."
)


class DisagreementError(Exception):
    """The formulas do not come to the stored result."""


class Summary:
    def __init__(self, constants: Constants) -> None:
        self._constants = constants
        self._alerts: list[Paragraph] = []
        self._notes: list[Paragraph] = []
        self._table = Table(
            {
                "standard": Column("Standard", 38),
                "citation": Column("40 CFR", 12),
                "verdict": Column("Verdict", 17),
                "value": Column("Result", 11, RATIO),
                "provisional": Column("Provisional figure", 12, RATIO),
                "limit": Column("Limit", 9, "0.000###"),
                "unit": Column("Unit", 7),
                "share": Column("Share of the limit", 9, "0.0%"),
                "us": Column("Result, lb/gal", 9, "0.0000"),
                "excess": Column("Over the limit, kg", 11, AMOUNT),
                "stored": Column("Recorded result", 11, RATIO),
                "agrees": Column("As recorded", 10, "General"),
            }
        )

    def add(self, verdict: Verdict, worked: Worked) -> None:
        result = verdict.result
        row = self._table.add(
            standard=verdict.title,
            citation=result.citation,
            verdict=verdict.badge.word,
            limit=worked.limit,
            unit=result.unit or None,
        )
        if result.status == Status.INCOMPLETE:
            put(row, provisional=worked.value)
            text = f"{verdict.title}: incomplete, so there is no verdict."
            self._alerts.append(Paragraph(text, _ALERT))
            self._alerts += [Paragraph(f"• {problem.text}") for problem in result.problems]
        elif result.value is not None:
            self._add_figure(verdict, worked, row)
        elif worked.checks and result.status != Status.NO_PRODUCTION:
            put(row, verdict=_from_checks(verdict, worked))
            same = f'IF({{}}="{verdict.badge.word}","Yes","No")'
            put(row, agrees=Term("Yes", same, row["verdict"]))
        self._add_notes(verdict)

    def page(self, title: str, note: str, others: list[Page]) -> Page:
        contents = [Paragraph(f"{page.name}: {page.title}", link=page.name) for page in others]
        blocks: list[Table | Paragraph] = [self._table]
        for heading, paragraphs in (
            ("What is missing", self._alerts),
            ("How to read this workbook", [Paragraph(_HOW_TO_READ)]),
            ("Sheets", contents),
            ("Notes on the results", self._notes),
        ):
            if paragraphs:
                blocks += [Paragraph(heading, xlsx.SUBTITLE), *paragraphs]
        return Page("Summary", title, note, blocks, frozen=False)

    def _add_figure(self, verdict: Verdict, worked: Worked, row: Row) -> None:
        stored = verdict.result.value
        assert stored is not None
        margin = abs(stored) * AGREEMENT + _NEGLIGIBLE
        if not worked.value or abs(worked.value.value - stored) > margin:
            raise DisagreementError(verdict.title)
        put(row, value=worked.value, excess=worked.excess, stored=stored)
        value = row["value"]
        same = f'IF(ABS({{0}}-{{1}})<=ABS({{1}})*{AGREEMENT:E}+{_NEGLIGIBLE:E},"Yes","No")'
        put(row, agrees=Term("Yes", same, value, row["stored"]))
        if row["unit"].value == "kg/L":
            put(row, us=value / self._constants.per_gallon)
        if "limit" not in row:
            return
        over, within = (_word(verdict, each) for each in (Status.DEVIATION, Status.COMPLIANT))
        formula = f'IF({{}}>{{}}*(1+{{}}),"{over}","{within}")'
        term = Term(verdict.badge.word, formula, value, row["limit"], self._constants.tolerance)
        if verdict.result.limit_steps:
            put(
                row,
                verdict=where_limited(row["limit"], lambda _: term, within),
                share=where_limited(row["limit"], lambda limit: value / limit, ""),
            )
        else:
            put(row, verdict=term, share=value / row["limit"])

    def _add_notes(self, verdict: Verdict) -> None:
        result = verdict.result
        texts = [finding.text for finding in (*result.failures, *result.warnings)]
        if (other := result.combined_alternative) and other.value is not None:
            rate = formatting.figure(other.value, 6)
            texts.append(
                f"With electrocoat included, Paintledger's rate is {rate} "
                f"{other.limit.unit}, against the {other.limit.value} of {other.limit.citation}."
            )
        if texts:
            self._notes.append(Paragraph(verdict.title, replace(xlsx.PLAIN, bold=True)))
            self._notes += [Paragraph(f"• {text}") for text in texts]


def _word(verdict: Verdict, status: Status) -> str:
    return status_badge(status, has_ended=verdict.has_ended).word


def _from_checks(verdict: Verdict, worked: Worked) -> Term:
    def count(status: Status) -> str:
        blocks = range(len(worked.checks))
        return "+".join(f'COUNTIF({{{index}}},"{status.label}")' for index in blocks)

    formula = f'"{_word(verdict, Status.COMPLIANT)}"'
    for status in (Status.DEVIATION, Status.INCOMPLETE):
        formula = f'IF({count(status)}>0,"{_word(verdict, status)}",{formula})'
    return Term(verdict.badge.word, formula, *worked.checks)
