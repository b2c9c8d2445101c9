"""Sheets for people to fill in, whose drop-downs and formats keep a spreadsheet from guessing."""

from collections.abc import Sequence
from dataclasses import replace

from xlsxwriter.utility import xl_range_abs

from records import xlsx

LAST_ROW = 5000
#: Excel leaves alone what is typed into such a cell: 000410, 75-09-2, 1-5.
TEXT = xlsx.Style(num_format="@")
TO_FILL = replace(xlsx.BODY, bg_color="#FFF9E5")


class DropDowns:
    """Their choices are on a hidden sheet, since a list in place holds only 255 characters."""

    def __init__(self, book: xlsx.Book) -> None:
        self._book = book
        self._lists: list[Sequence[str]] = []

    def offering(self, choices: Sequence[str]) -> str:
        """The range that will hold these."""
        if choices not in self._lists:
            self._lists.append(choices)
        column = self._lists.index(choices)
        return f"=Lists!{xl_range_abs(0, column, max(len(choices) - 1, 0), column)}"

    def finish(self) -> bytes:
        """The whole book."""
        sheet = self._book.add_sheet("Lists", [])
        for column, choices in enumerate(self._lists):
            for row, choice in enumerate(choices):
                sheet.write(row, column, choice, TEXT)
        sheet.worksheet.hide()
        return self._book.finish()


def guide(sheet: xlsx.Sheet, column: int, source: str = "", title: str = "", tip: str = "") -> None:
    """From the next row down: a drop-down from the range `source`, and a tip beside the cell."""
    rule = {"validate": "list", "source": source} if source else {"validate": "any"}
    # The import reads more spellings than a list offers, so another is only questioned.
    shown = {"input_title": title[:32], "input_message": tip[:255], "error_type": "warning"}
    sheet.worksheet.data_validation(sheet.next_row, column, LAST_ROW, column, rule | shown)
