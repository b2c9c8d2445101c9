"""Whatever a user typed stays text in a spreadsheet."""

from datetime import date, datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

import pytest

from records.xlsx import CUT_MARK, LONGEST_TEXT, Book, Column
from tests.support.spreadsheets import parts, sheets


def book_of(*values):
    book = Book("Smith & Sons")
    book.add_table("List", [Column("Name")], [[value] for value in values])
    return book.finish()


def cells_of(content):
    return [row[0] for row in sheets(content)["List"][1:]]


@pytest.mark.parametrize(
    "text",
    ["=1+1", "{=1+1}", "+1", "-1", "@SUM(A1)", "https://example.com/", "000123", "<r>a & b</r>"],
)
def test_text_is_neither_formula_nor_link_nor_number(text):
    content = book_of(text)
    assert cells_of(content) == [text]
    xml = parts(content)["xl/worksheets/sheet1.xml"]
    assert "<f" not in xml
    assert "hyperlink" not in xml


def test_control_characters_are_replaced():
    assert cells_of(book_of("a\x00b\x1bc\r\nd\ud800")) == ["a\ufffdb\ufffdc\nd\ufffd"]


@pytest.mark.parametrize("character", ["x", "\N{AUTOMOBILE}"])
def test_text_too_long_for_a_cell_is_cut_and_says_so(character):
    (cell,) = cells_of(book_of(character * 40_000))
    assert cell.endswith(CUT_MARK)
    assert LONGEST_TEXT - 1 <= len(cell.encode("utf-16-le")) // 2 <= LONGEST_TEXT


def test_numbers_and_times_keep_their_kind():
    moment = datetime(2026, 3, 9, 6, tzinfo=ZoneInfo("America/Detroit"))
    found = cells_of(book_of(Decimal("-1.5"), date(2026, 3, 9), moment))
    assert found == [-1.5, date(2026, 3, 9), moment.replace(tzinfo=None)]


def test_sheet_names_are_made_acceptable_and_distinct():
    book = Book("Names")
    names = [book.add_sheet(name, [10]).name for name in ("a/b", "A:B", "", "x" * 40, "History")]
    assert names == ["a b", "A B 2", "Sheet", "x" * 31, "History 2"]
    assert list(sheets(book.finish())) == names
