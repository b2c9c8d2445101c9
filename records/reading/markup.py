"""Web pages, which SAP and many historians save under the name of a workbook."""

import codecs
import email
import email.policy
from contextlib import suppress
from html.parser import HTMLParser

from records.faults import refusal
from records.reading import limits
from records.reading.grid import Grid, Line, Lines, place, repeated
from records.reading.source import Source


def html_grid(source: Source, encoding: str) -> Grid:
    """The rows of all its tables, one after the other."""

    def lines() -> Lines:
        tables, done = _Tables(source.name), 0
        for text in codecs.iterdecode(source.chunks(), encoding):
            try:
                tables.feed(text)
            except AssertionError as error:  # How the parser refuses a broken declaration.
                raise refusal(source.name, f"It is damaged ({error}).") from None
            limits.ROW_LENGTH.check(len(tables.rawdata), source.name)
            source.share_read = min(1, (done := done + len(text)) / source.size)
            yield from tables.ready
            tables.ready.clear()
        tables.end_row()
        yield from tables.ready

    return Grid(source.name, lines)


def page_in_archive(source: Source) -> Source:
    """The page with the most table rows in an MHTML file, in UTF-8."""
    limits.WHOLE_BYTES.check(source.size, source.name)
    message = email.message_from_bytes(b"".join(source.chunks()), policy=email.policy.compat32)
    pages = [b""]
    for part in message.walk():
        if isinstance(page := part.get_payload(decode=True), bytes):
            with suppress(LookupError, ValueError):
                page = page.decode(part.get_content_charset("utf-8")).encode()
            pages.append(page)
    return Source.of(source.name, max(pages, key=lambda page: page.lower().count(b"<tr")))


class _Tables(HTMLParser):
    def __init__(self, file: str) -> None:
        super().__init__()
        self.ready: list[Line] = []
        self._file, self._row, self._column = file, 1, 0
        self._cells: list[str] = []
        self._text: str | None = None
        self._spans = {"colspan": 1, "rowspan": 1}
        self._merged: dict[int, tuple[int, str]] = {}

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "tr":
            self.end_row()
        elif tag in {"td", "th"}:
            self._end_cell()
            given = {k: int(v) for k, v in attrs if v and v.isdecimal() and len(v) < 6}
            self._text, self._spans = "", {k: given.get(k) or 1 for k in self._spans}
        elif tag in {"br", "p"}:
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag in {"td", "th"}:
            self._end_cell()
        elif tag in {"tr", "table"}:
            self.end_row()

    def handle_data(self, data: str) -> None:
        if self._text is not None:
            self._text += data
            limits.CELL_LENGTH.check(len(self._text), self._file, self._row)

    def end_row(self) -> None:
        self._end_cell()
        if self._cells:
            limits.ROWS.check(self._row, self._file)
            self.ready.append((self._row, self._cells))
        self._row += bool(self._column)
        self._cells, self._column = [], 0

    def _end_cell(self) -> None:
        if self._text is None:
            return
        while (above := self._merged.get(self._column)) and self._row <= above[0]:
            place(self._cells, self._column, above[1], self._file, self._row)
            self._column += 1
        text, self._text = " ".join(self._text.split()), None
        place(self._cells, self._column, text, self._file, self._row)
        if self._spans["rowspan"] > 1 and self._column < limits.COLUMNS.most:
            self._merged[self._column] = (self._row + self._spans["rowspan"] - 1, repeated(text))
        self._column += self._spans["colspan"]
