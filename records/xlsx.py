"""Writes formatted spreadsheets. Text is always text: only a `Formula` becomes a formula."""

import re
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime
from decimal import Decimal
from io import BytesIO
from typing import Any

import xlsxwriter
from django.http import FileResponse

CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
LONGEST_TEXT = 32_767
LONGEST_SHEET_NAME = 31
CUT_MARK = "… [cut short]"

_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
_NOT_IN_SHEET_NAMES = re.compile(r"[\[\]:*?/\\'\s]+")
_LETTER_PAPER = 1
_TALLEST_ROW = 409


@dataclass(frozen=True)
class Formula:
    """Never build `text` from what a user typed. `value` shows until a program recalculates."""

    text: str
    value: Decimal | str


#: A time is written as its own clock shows it, so convert it to the plant's zone first.
Value = str | int | Decimal | date | datetime | Formula | None


@dataclass(frozen=True)
class Style:
    """The fields are XlsxWriter's format properties."""

    num_format: str = ""
    align: str = ""
    indent: int = 0
    bold: bool = False
    font_size: int = 10
    font_color: str = "#1B2533"
    bg_color: str = ""
    underline: bool = False
    bottom: bool = False
    quote_prefix: bool = False


PLAIN = Style()
TITLE = Style(bold=True, font_size=15, font_color="#14253D")
SUBTITLE = Style(bold=True, font_size=12, font_color="#14253D")
NOTE = Style(font_color="#566173")
HEADING = Style(bold=True, font_color="#FFFFFF", bg_color="#14253D")
BODY = Style(bottom=True)


@dataclass(frozen=True)
class Column:
    heading: str
    width: int = 14
    #: Such as "#,##0.00". A column that has one is aligned to the right.
    number_format: str = ""
    #: Whether what is typed into its cells later stays text, as a code's zeros must.
    is_text: bool = False

    def style(self, base: Style = BODY) -> Style:
        align = "right" if self.number_format else "left"
        number_format = base.num_format or self.number_format or ("@" if self.is_text else "")
        # The indent keeps a figure clear of the text in the next column.
        return replace(base, num_format=number_format, align=align, indent=int(align == "right"))


class Book:
    def __init__(self, title: str) -> None:
        self.title = title
        self._file = BytesIO()
        self._book = xlsxwriter.Workbook(self._file, {"in_memory": True})
        self._book.set_properties({"title": _shortened(title, 255)})
        self._formats: dict[Style, Any] = {}
        self._names = {"history"}  # Excel keeps this name for itself.

    def add_sheet(self, name: str, widths: Sequence[int]) -> "Sheet":
        """The name is changed as far as Excel demands; `Sheet.name` has the outcome."""
        wanted = _NOT_IN_SHEET_NAMES.sub(" ", _writable(name)).strip() or "Sheet"
        name, count = _cut(wanted, LONGEST_SHEET_NAME), 1
        while name.casefold() in self._names:
            count += 1
            name = f"{_cut(wanted, LONGEST_SHEET_NAME - 1 - len(str(count)))} {count}"
        self._names.add(name.casefold())
        return Sheet(self, self._book.add_worksheet(name), widths)

    def add_table(
        self, name: str, columns: Sequence[Column], rows: Iterable[Sequence[Value]]
    ) -> "Sheet":
        """A sheet that is one table, with its headings in the first row."""
        sheet = self.add_sheet(name, [column.width for column in columns])
        sheet.add_headings(columns, freeze=True)
        styles = [column.style() for column in columns]
        for row in rows:
            sheet.add_row(zip(row, styles, strict=True))
        sheet.worksheet.autofilter(0, 0, sheet.next_row - 1, len(columns) - 1)
        return sheet

    def format_for(self, style: Style) -> Any:
        if style not in self._formats:
            chosen = {name: value for name, value in vars(style).items() if value}
            shared = {"font_name": "Arial", "valign": "vcenter", "bottom_color": "#DDE2EA"}
            self._formats[style] = self._book.add_format({"text_wrap": True, **shared, **chosen})
        return self._formats[style]

    def finish(self) -> bytes:
        self._book.close()
        return self._file.getvalue()


class Sheet:
    """Filled from the top down, and set up to print across one Letter page."""

    def __init__(self, book: Book, worksheet: Any, widths: Sequence[int]) -> None:
        self.worksheet, self.name = worksheet, str(worksheet.name)
        self.next_row = 0
        self._book, self._widths = book, widths
        for index, width in enumerate(widths):
            worksheet.set_column(index, index, width)
        worksheet.hide_gridlines(2)
        worksheet.set_paper(_LETTER_PAPER)
        worksheet.set_landscape()
        worksheet.fit_to_pages(1, 0)
        worksheet.set_margins(left=0.5, right=0.5, top=0.5, bottom=0.7)
        # In a footer, & starts a code.
        title = _shortened(book.title, 100).replace("&", "&&")
        worksheet.set_footer(f"&L&8 {title}&R&8&A, page &P of &N")

    def add_paragraph(self, text: str, style: Style = PLAIN, *, link: str = "") -> None:
        """Across all the columns. `link` names a sheet of this book that a click opens."""
        row, last = self.next_row, len(self._widths) - 1
        if last:
            self.worksheet.merge_range(row, 0, row, last, "", self._book.format_for(style))
        if link:
            style = replace(style, font_color="#1C62B9", underline=True)
            self.worksheet.write_url(row, 0, f"internal:'{link}'!A1")
        self.write(row, 0, text, style)
        self._end_row(_height(text, sum(self._widths), style))

    def add_headings(self, columns: Sequence[Column], *, freeze: bool, labels: int = 0) -> None:
        """Frozen headings, and so many columns of labels, stay in view. They repeat in print."""
        if freeze:
            self.worksheet.freeze_panes(self.next_row + 1, labels)
            self.worksheet.repeat_rows(self.next_row)
        self.add_row((column.heading, column.style(HEADING)) for column in columns)

    def add_row(self, cells: Iterable[tuple[Value, Style]] = ()) -> None:
        height = _height("", 1, PLAIN)
        for column, (value, style) in enumerate(cells):
            self.write(self.next_row, column, value, style)
            if isinstance(value, str):
                width = self._widths[column] - style.indent
                height = max(height, _height(value, width, style))
        self._end_row(height)

    def write(self, row: int, column: int, value: Value, style: Style = PLAIN) -> None:
        sheet, look = self.worksheet, self._book.format_for
        match value:
            case None | "":
                sheet.write_blank(row, column, None, look(style))
            case str():
                self._write_text(row, column, value, style)
            case bool():
                self._write_text(row, column, "yes" if value else "no", style)
            case Formula(text, shown):
                cached = shown if isinstance(shown, str) else float(shown)
                sheet.write_formula(row, column, text, look(style), cached)
            case date() if value.year <= 1900:  # Spreadsheets disagree on earlier days.
                self._write_text(row, column, str(value), style)
            case datetime():
                style = replace(style, num_format=style.num_format or "yyyy-mm-dd hh:mm")
                sheet.write_datetime(row, column, value.replace(tzinfo=None), look(style))
            case date():
                style = replace(style, num_format=style.num_format or "yyyy-mm-dd")
                sheet.write_datetime(row, column, value, look(style))
            case _:
                sheet.write_number(row, column, float(value), look(style))

    def _end_row(self, height: float) -> None:
        self.worksheet.set_row(self.next_row, min(height, _TALLEST_ROW))
        self.next_row += 1

    def _write_text(self, row: int, column: int, text: str, style: Style) -> None:
        text = _shortened(text, LONGEST_TEXT)
        if text.lstrip().startswith(("=", "+", "-", "@")):
            style = replace(style, quote_prefix=True)  # Still text after somebody edits the cell.
        look = self._book.format_for(style)
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would take this for its own markup, and copy it into the file unescaped.
            self.worksheet.write_rich_string(row, column, "<", look, text[1:], look)
        else:
            self.worksheet.write_string(row, column, text, look)


def download(content: bytes, filename: str) -> FileResponse:
    return FileResponse(
        BytesIO(content), as_attachment=True, filename=filename, content_type=CONTENT_TYPE
    )


def _height(text: str, width: int, style: Style) -> float:
    """In points. Not every program fits a row to its wrapped text, and none a merged one."""
    per_line = max(int(width * (9.5 if style.bold else 10) / style.font_size), 1)
    lines = (textwrap.wrap(line, per_line) for line in text[:LONGEST_TEXT].split("\n"))
    return sum(len(wrapped) or 1 for wrapped in lines) * style.font_size * 1.25 + 4


def _writable(text: str) -> str:
    return _UNWRITABLE.sub("\N{REPLACEMENT CHARACTER}", re.sub("\r\n?", "\n", text))


def _shortened(text: str, length: int) -> str:
    text = _writable(text)
    return text if _cut(text, length) == text else _cut(text, length - len(CUT_MARK)) + CUT_MARK


def _cut(text: str, length: int) -> str:
    """Excel measures text in UTF-16 units, so an emoji counts twice."""
    return text.encode("utf-16-le")[: 2 * length].decode("utf-16-le", "ignore")
