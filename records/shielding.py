"""The marks that keep text as text in a spreadsheet: put on for export, taken off on import."""

import re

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
