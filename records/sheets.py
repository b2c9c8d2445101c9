"""Reads and writes a table's file. Every table goes through here."""

import codecs
import csv
import hashlib
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from records.faults import Fault, RefusedError

# A spreadsheet runs a cell that starts like this as a formula, unless an apostrophe comes first.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")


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


def shield(text: str) -> str:
    """Text that a spreadsheet will show as text. Reading the file takes the mark off again."""
    return f"'{text}" if _FORMULA.match(text) else text


def _unshield(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def write_sheet(path: Path, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(header)
        writer.writerows(rows)


def open_sheet(path: Path) -> Sheet:
    try:
        return read_sheet(path.name, path.read_bytes())
    except OSError as error:
        raise RefusedError([Fault(str(path), f"It cannot be read: {error.strerror}.")]) from None


def read_sheet(name: str, content: bytes) -> Sheet:
    text, notices = _decode(name, content)
    lines = _lines(name, text)
    header_number, headings = next(lines, (0, []))
    if not headings:
        raise RefusedError([Fault(name, "It is empty: its first row must name the columns.")])
    if len(headings) == 1 and re.search(r"[;\t|]", headings[0]):
        message = "Its columns are not separated by commas. Save it as comma-separated CSV."
        raise RefusedError([Fault(name, message, header_number)])
    columns = [re.sub(r"[\s-]+", "_", heading.casefold()) for heading in headings]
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
            message = "It has a value under no heading. Put quotes around text that holds a comma."
            faults.append(Fault(name, message, number))
        rows.append(Row(number, named))
    if faults:
        raise RefusedError(faults)
    header = Row(header_number, {c: h for c, h in zip(columns, headings, strict=True) if c})
    return Sheet(name, hashlib.sha256(content).hexdigest(), header, rows, notices)


def _decode(name: str, content: bytes) -> tuple[str, list[str]]:
    is_utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding in ("utf-16",) if is_utf16 else ("utf-8-sig", "cp1252"):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            guessed = encoding == "cp1252"
            return text, [f"{name} is not UTF-8, and was read as Windows-1252."] if guessed else []
    raise RefusedError([Fault(name, "It is not plain text. Save it as CSV, in UTF-8.")])


def _lines(name: str, text: str) -> Iterator[tuple[int, list[str]]]:
    """The rows that hold something, with their numbers."""
    number = 0
    reader = csv.reader(io.StringIO(text, newline=""), strict=True, skipinitialspace=True)
    try:
        for number, cells in enumerate(reader, start=1):
            if any(trimmed := [_unshield(cell.strip()) for cell in cells]):
                yield number, trimmed
    except csv.Error as error:
        message = f"It cannot be read as CSV from here on ({error}). Look for a stray quote."
        raise RefusedError([Fault(name, message, number + 1)]) from None
