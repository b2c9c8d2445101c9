"""Writes a table's file, so that text stays text. `records.reading` reads it."""

import csv
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

# A spreadsheet runs a cell that starts like this as a formula, unless an apostrophe comes first.
_FORMULA = re.compile(r"'*[=+\-@\t\r]|'+\d")
# How reports keep a spreadsheet from dropping a code's zeros.
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')


def shield(text: str) -> str:
    """Text that a spreadsheet will show as text. Reading the file takes the mark off again."""
    return f"'{text}" if _FORMULA.match(text) else text


def clean(cell: str) -> str:
    """A cell's text without padding, and without the marks that made it text."""
    text = cell.strip().strip("\ufeff\u200b\x1a")
    if kept := _KEPT_AS_TEXT.fullmatch(text):
        return kept[1]
    if text.startswith("'") and _FORMULA.match(text):
        return text[1:]
    return cell if text == cell else text  # A workbook's number keeps its type.


def write_sheet(path: Path, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(header)
        writer.writerows(rows)
