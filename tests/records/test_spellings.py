"""What people type is read as they meant it, or refused. It is never guessed at."""

from datetime import UTC, date, datetime
from zoneinfo import ZoneInfo

import pytest

from records import spellings

DETROIT = ZoneInfo("America/Detroit")


@pytest.mark.parametrize(
    ("number", "texts"),
    [
        ("1234.50", ["1,234.50", "1.234,50", "1 234,50", "1'234.50", "1\u202f234.50", "+1234,50"]),
        ("-12", [" −12 ", "12-", "(12)", "- 12"]),
        ("0.125", [".125", "0,125", "1.25E-1"]),
        ("1234", ["1,234", "1234."]),
        ("1.234", ["1.234"]),
        ("1234567", ["1.234.567", "1,234,567"]),
        ("0", ["-0"]),
    ],
)
def test_a_number_keeps_its_digits(number, texts):
    assert {str(spellings.read_number(text)) for text in texts} == {number}


@pytest.mark.parametrize(
    "text", ["1,23,4", "1.2.3", "12 34", "NaN", "inf", "-12-", "1_000", "1e99", "1e-999", "\uff11"]
)
def test_what_is_no_quantity_is_refused(text):
    with pytest.raises(ValueError, match=r"not a number|more digits"):
        spellings.read_number(text)


def test_the_usual_spellings_of_a_day_and_a_month():
    days = "3/9/2026|03-09-26|09.03.2026|2026/03/09|20260309|09-Mar-26|9MAR2026|March 9th, 2026"
    days += "|Monday, March 9, 2026|2026-03-09 00:00:00|3/9/2026 12:00:00 AM|9. März 2026"
    assert set(map(spellings.read_date, days.split("|"))) == {date(2026, 3, 9)}
    months = "2026-3|Mar-26|March 2026|03.2026|3/2026|003.2026|202603|2026 Mar|3/1/2026|01.03.2026"
    months += "|3/31/2026|2026M03|03/26|Mar '26"
    assert set(map(spellings.read_month, months.split("|"))) == {date(2026, 3, 1)}


@pytest.mark.parametrize("text", ["13/13/2026", "46056", "2026-02-30", "0026-02-03", "2026-02"])
def test_what_is_no_date_is_refused(text):
    with pytest.raises(ValueError, match=text):
        spellings.read_date(text)


def test_a_month_that_a_spreadsheet_made_a_day_of_the_next_year_is_refused():
    with pytest.raises(ValueError, match="made of Dec-25"):
        spellings.read_month("2026-12-25")


@pytest.mark.parametrize(
    ("text", "utc"),
    [
        ("2026-01-09 06:00", "2026-01-09 11:00"),
        ("2026-07-09T06:00:30", "2026-07-09 10:00:30"),
        ("7/9/2026 12:05:00 AM", "2026-07-09 04:05"),
        ("09-Jul-26 12:05 pm", "2026-07-09 16:05"),
        ("2026-07-09 05:59:59.9970000", "2026-07-09 10:00"),
        ("Nov 1, 2026 1:30 AM EST", "2026-11-01 06:30"),
        ("2026-01-09 24:00", "2026-01-10 05:00"),
        ("2026-11-01 01:30", "2026-11-01 05:30"),
        ("2026-11-01 01:30-05:00", "2026-11-01 06:30"),
    ],
)
def test_a_time_is_read_on_the_plants_clock_and_written_back_the_same(text, utc):
    instant = datetime.fromisoformat(utc).replace(tzinfo=UTC)
    for spelled in (text, spellings.write_time(instant, DETROIT)):
        assert spellings.read_time(spelled, DETROIT).astimezone(UTC) == instant


def test_a_message_spells_out_control_characters():
    assert spellings.quoted("\x1b[32mEC\nmore") == r"“\x1b[32mEC\nmore”"
