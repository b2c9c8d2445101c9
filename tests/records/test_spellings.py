"""What people type is read as they meant it, or refused. It is never guessed at."""

from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from records import spellings

DETROIT = ZoneInfo("America/Detroit")


@pytest.mark.parametrize(
    ("text", "number"),
    [("1,234.50", "1234.50"), (" −12 ", "-12"), (".5", "0.5"), ("1.5E3", "1500"), ("-0", "0")],
)
def test_a_number_keeps_its_digits(text, number):
    assert str(spellings.read_number(text)) == number


@pytest.mark.parametrize(
    "text",
    ["1,5", "0,125", "1.234,5", "1 234", "NaN", "inf", "(12)", "12-", "1_000", "1e99", "\uff11"],
)
def test_what_might_be_another_number_is_refused(text):
    with pytest.raises(ValueError, match=r"not a number|more digits"):
        spellings.read_number(text)


@pytest.mark.parametrize("text", ["03/02/2026", "46056", "2026-02-30", "0026-02-03", "2026-02"])
def test_what_might_be_another_date_is_refused(text):
    with pytest.raises(ValueError, match=text):
        spellings.read_date(text)


@pytest.mark.parametrize(
    ("text", "utc"),
    [
        ("2026-01-09 06:00", "2026-01-09 11:00"),
        ("2026-07-09T06:00:30", "2026-07-09 10:00:30"),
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
