"""Tables of cells, and how they are laid out on sheets. What stays empty is left out."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import Any

from records import xlsx
from records.xlsx import Column, Style
from reports.workbook.formulas import Cell
from rules.equations import Equation
from rules.terms import Status

AMOUNT = "#,##0.000"
MINUTES = "#,##0.0"
PERCENT = "0.00%"
FINE_PERCENT = "0.000%"
RATIO = "0.000000"
AS_ENTERED = "General"

ENTERED = replace(xlsx.BODY, font_color="#154C90", bg_color="#FFFBEA")
TOTAL = replace(xlsx.BODY, bold=True, bg_color="#EEF1F6")
_VERDICT_COLORS = {
    Status.COMPLIANT: ("#146C43", "#DFF3E7"),
    Status.DEVIATION: ("#B02A37", "#FBE4E6"),
    Status.INCOMPLETE: ("#7A5200", "#FFF1CC"),
}

Row = dict[str, Cell]


def entered(value: Any, number_format: str = "") -> Cell:
    """An input, colored as one."""
    return Cell(value, replace(ENTERED, num_format=number_format))


def equation_column(equation: Equation, number_format: str = AMOUNT) -> Column:
    unit = "" if equation.unit in {"", "%"} else f", {equation.unit}"
    number = f" Eq. {equation.number}" if equation.number else ""
    citation = equation.citation.replace("Appendix A to subpart IIII", "Appendix A")
    heading = f"{equation.name}{unit}\n{equation.symbol} = {equation.formula}\n{citation}{number}"
    return Column(heading, 18, number_format)


@dataclass
class Table:
    columns: dict[str, Column]
    title: str = ""
    rows: list[Row] = field(default_factory=list)

    def add(self, **contents: Any) -> Row:
        self.rows.append({})
        return put(self.rows[-1], **contents)

    def add_total(self, **contents: Any) -> Row:
        row = self.add(**contents)
        for cell in row.values():
            cell.style = replace(TOTAL, num_format=cell.style.num_format if cell.style else "")
        return row

    def used_columns(self) -> dict[str, Column]:
        used = {key for row in self.rows for key, cell in row.items() if cell.value != ""}
        return {key: column for key, column in self.columns.items() if key in used}


def put(row: Row, **contents: Any) -> Row:
    """A cell that is new and styled takes the place; any other cell is referred to."""
    for key, content in contents.items():
        if isinstance(content, Cell) and content.style and not content.is_placed:
            row[key] = content
        elif content is not None:
            row[key] = Cell(content)
        if key in row:
            row[key].is_placed = True
    return row


@dataclass
class Paragraph:
    text: str
    style: Style = xlsx.PLAIN
    #: The sheet that a click on it opens.
    link: str = ""


@dataclass
class Page:
    name: str
    title: str
    note: str
    blocks: Sequence[Table | Paragraph]
    #: How many columns stay in view while the rest scroll.
    labels: int = 0
    frozen: bool = True

    @property
    def tables(self) -> list[Table]:
        return [block for block in self.blocks if isinstance(block, Table) and block.rows]


def write(title: str, pages: Sequence[Page]) -> bytes:
    """Formulas come last, when every cell has its address."""
    book = xlsx.Book(title)
    formulas = [formula for page in pages for formula in _write_page(book, page)]
    for sheet, cell, style in formulas:
        assert cell.formula
        formula = xlsx.Formula(cell.formula.text(sheet.name), cell.value)
        sheet.write(cell.row, cell.column, formula, style)
    return book.finish()


_Waiting = Iterator[tuple[xlsx.Sheet, Cell, Style]]
_NARROWEST_PAGE = 110


def _write_page(book: xlsx.Book, page: Page) -> _Waiting:
    each = ([column.width for column in table.used_columns().values()] for table in page.tables)
    widths = [max(alike) + 1 for alike in zip_longest(*each, fillvalue=0)]
    if sum(widths) < _NARROWEST_PAGE:
        widths.append(_NARROWEST_PAGE - sum(widths))
    sheet = book.add_sheet(page.name, widths)
    sheet.add_paragraph(page.title, xlsx.TITLE)
    sheet.add_paragraph(page.note, xlsx.NOTE)
    for block in page.blocks:
        if isinstance(block, Paragraph):
            if block.style == xlsx.SUBTITLE:
                sheet.add_row()
            sheet.add_paragraph(block.text, block.style, link=block.link)
        elif block.rows:
            if block.title:
                sheet.add_row()
                sheet.add_paragraph(block.title, xlsx.SUBTITLE)
            freeze = page.frozen and len(page.tables) == 1
            columns = block.used_columns()
            sheet.add_headings(list(columns.values()), freeze=freeze, labels=page.labels)
            yield from _write_rows(book, sheet, block, columns)


def _write_rows(
    book: xlsx.Book, sheet: xlsx.Sheet, table: Table, columns: dict[str, Column]
) -> _Waiting:
    first = sheet.next_row
    for row in table.rows:
        is_total = any(cell.style and cell.style.bold for cell in row.values())
        cells = []
        for index, (key, column) in enumerate(columns.items()):
            cell = row.get(key) or Cell(None)
            cell.sheet, cell.row, cell.column = sheet.name, sheet.next_row, index
            style = column.style(cell.style or (TOTAL if is_total else xlsx.BODY))
            if cell.formula:
                yield sheet, cell, style
            cells.append((None if cell.formula else cell.value, style))
        sheet.add_row(cells)
    if "verdict" in columns:
        index = list(columns).index("verdict")
        for status, (ink, paper) in _VERDICT_COLORS.items():
            look = book.format_for(Style(bold=True, font_color=ink, bg_color=paper))
            rule = {"type": "text", "criteria": "begins with", "value": status.label}
            sheet.worksheet.conditional_format(
                first, index, sheet.next_row - 1, index, {**rule, "format": look}
            )
