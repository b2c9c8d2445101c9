"""Reads and writes a table's file. Every table goes through here."""

import codecs
import csv
import hashlib
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

from records.faults import Fault, RefusedError

# A spreadsheet runs a cell that starts like this as a formula, unless an apostrophe comes first.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_BYTES_PER_READ = 1 << 20
_File = io.BufferedReader | io.BytesIO

UNDER_NO_HEADING = "It has a value under no heading. Put quotes around text that holds a comma."


@dataclass(frozen=True)
class Row:
    #: As a spreadsheet counts it, from 1 at the top of the file.
    number: int
    cells: dict[str, str]


@dataclass(frozen=True)
class Sheet:
    name: str
    sha256: str
    header: Row
    rows: list[Row]
    notices: list[str]


class Stream:
    """A file that is read a row at a time, however large. Raises RefusedError."""

    def __init__(self, name: str, opener: Callable[[], _File]) -> None:
        self.name, self._opener = name, opener
        #: How far `rows` has come.
        self.bytes_read = 0
        with opener() as file:
            self.sha256 = hashlib.file_digest(file, "sha256").hexdigest()
            self._encoding = _encoding_of(name, file)
        guessed = self._encoding == "cp1252"
        self.notices = [f"{name} is not UTF-8, and was read as Windows-1252."] if guessed else []

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """The rows that hold something, with their numbers: first the headings, then the rest."""
        lines = self._lines()
        number, headings = next(lines, (0, []))
        if not headings:
            message = "It is empty: its first row must name the columns."
            raise RefusedError([Fault(self.name, message)])
        if len(headings) == 1 and re.search(r"[;\t|]", headings[0]):
            message = "Its columns are not separated by commas. Save it as comma-separated CSV."
            raise RefusedError([Fault(self.name, message, number)])
        return chain([(number, headings)], lines)

    def _lines(self) -> Iterator[tuple[int, list[str]]]:
        number = 0
        with io.TextIOWrapper(self._opener(), self._encoding, newline="") as text:
            reader = csv.reader(text, strict=True, skipinitialspace=True)
            try:
                for number, cells in enumerate(reader, start=1):
                    if not number % 1000:
                        self.bytes_read = text.buffer.tell()
                    if "".join(cells).strip():
                        yield number, cells
            except csv.Error as error:
                message = (
                    f"It cannot be read as CSV from here on ({error}). Look for a stray quote."
                )
                raise RefusedError([Fault(self.name, message, number + 1)]) from None


def shield(text: str) -> str:
    """Text that a spreadsheet will show as text. Reading the file takes the mark off again."""
    return f"'{text}" if _FORMULA.match(text) else text


def unshield(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def write_sheet(path: Path, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(header)
        writer.writerows(rows)


def column_name(heading: str) -> str:
    return re.sub(r"[\s-]+", "_", heading.casefold())


def open_stream(path: Path) -> Stream:
    try:
        return Stream(path.name, lambda: path.open("rb"))
    except OSError as error:
        raise RefusedError([Fault(str(path), f"It cannot be read: {error.strerror}.")]) from None


def open_sheet(path: Path) -> Sheet:
    return _read_whole(open_stream(path))


def read_sheet(name: str, content: bytes) -> Sheet:
    return _read_whole(Stream(name, lambda: io.BytesIO(content)))


def _read_whole(stream: Stream) -> Sheet:
    name = stream.name
    lines = ((n, [unshield(cell.strip()) for cell in cells]) for n, cells in stream.rows())
    header_number, headings = next(lines)
    columns = list(map(column_name, headings))
    faults = [
        Fault(name, "Two columns have this name.", header_number, column)
        for column in dict.fromkeys(columns)
        if column and columns.count(column) > 1
    ]
    rows = []
    for number, cells in lines:
        named = dict(zip(columns, [*cells, *[""] * len(columns)], strict=False))
        named.pop("", None)
        if sum(map(bool, cells)) > sum(map(bool, named.values())):
            faults.append(Fault(name, UNDER_NO_HEADING, number))
        rows.append(Row(number, named))
    if faults:
        raise RefusedError(faults)
    header = Row(header_number, {c: h for c, h in zip(columns, headings, strict=True) if c})
    return Sheet(name, stream.sha256, header, rows, stream.notices)


def _encoding_of(name: str, file: _File) -> str:
    file.seek(0)
    is_utf16 = file.read(2) in {codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE}
    for encoding in ("utf-16",) if is_utf16 else ("utf-8-sig", "cp1252"):
        file.seek(0)
        pieces = codecs.iterdecode(iter(lambda: file.read(_BYTES_PER_READ), b""), encoding)
        with suppress(UnicodeDecodeError):
            if not any("\0" in piece for piece in pieces):
                return encoding
    raise RefusedError([Fault(name, "It is not plain text. Save it as CSV, in UTF-8.")])
