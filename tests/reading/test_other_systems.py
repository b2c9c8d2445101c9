"""The same usage and readings, under the headings and in the spellings of other systems."""

from datetime import UTC, datetime

import pytest

from monitoring.models import Reading

FIVE_LITERS = ["2026-01,,TOP,CC-1,5,L"]
FIRST, SECOND = "T-RTO,2026-07-06 06:00,1500", "T-RTO,2026-07-06 18:15,1400"


def two_readings(heading, first, second, times=("7/6/2026 6:00", "7/6/2026 18:15")):
    return (
        f"Time,Item ID,Value,{heading}\n"
        f"{times[0]},T-RTO,1500,{first}\n{times[1]},T-RTO,1400,{second}"
    )


def movements(heading, *types):
    rows = (f"1/13/2026,{kind},TOP,CC-1,5,L" for kind in types)
    return f"Transaction Date,{heading},Booth,Item,Qty,UOM\n" + "\n".join(rows)


@pytest.mark.parametrize(
    ("heading", "good", "bad"),
    [
        ("Valid", "TRUE", "FALSE"),
        ("IsGood", "1", "0"),
        ("Flag", "", "B"),
        ("Qual", "G", "B"),
        ("State", "Normal", "Calibration"),
        ("Signal", "Good", "Bad"),
        ("Error", "No error", "Comm failure"),
        ("Quality", '"Good, Non-specific, Not Limited"', '"Bad, Not Connected, Not Limited"'),
        ("Value Status", "In range", "Not in range"),
    ],
)
def test_a_bad_reading_is_bad_under_any_heading(load, heading, good, bad):
    assert load("readings", two_readings(heading, good, bad))[0] == [FIRST, f"{SECOND},bad"]


def test_codes_under_an_unusual_heading_are_asked_about(refused):
    assert "--answer good-quality=100" in refused("readings", two_readings("Percent Good", 100, 0))


def test_an_alarm_does_not_take_a_low_reading_out(load):
    assert load("readings", two_readings("Alarm State", "Normal", "Low"))[0] == [FIRST, SECOND]


@pytest.mark.parametrize(("heading", "unit"), [("EU", "degC"), ("Value Unit", "C"), ("In", "°C")])
def test_a_unit_is_applied_under_any_heading(load, heading, unit):
    rows, _ = load("readings", two_readings(heading, unit, unit))
    assert [float(row.split(",")[2]) for row in rows] == [1500 * 1.8 + 32, 1400 * 1.8 + 32]


@pytest.mark.parametrize(
    "text",
    [
        two_readings("AM/PM", "AM", "PM", ("7/6/2026 6:00", "7/6/2026 6:15")),
        two_readings("Time Zone", "UTC", "UTC", ("7/6/2026 10:00", "7/6/2026 22:15")),
        two_readings("Time Zone", "UTC", "UTC", ("2026-07-06T10:00Z", "2026-07-06T22:15Z")),
        "All times in UTC\n" + two_readings("Note", "", "", ("7/6/26 10:00", "7/6/26 22:15")),
    ],
)
def test_what_stands_beside_a_time_is_part_of_it(load, text):
    assert load("readings", text)[0] == [FIRST, SECOND]


@pytest.mark.parametrize(
    "spelling",
    ["%b %d %H:%M:%S UTC %Y", "%d%b%Y:%H:%M:%S", " %H:%M %m/%d/%Y", "%Y-%m-%d_%H-%M-%S"],
)
def test_other_spellings_of_a_time_keep_each_rows_own_day(load, spelling):
    days = ((2025, 6, 6), (2026, 7, 6), (2026, 7, 7), (2026, 6, 6))
    times = [datetime(*day, 10, tzinfo=UTC) for day in days]
    load("readings", "Time (UTC),T-RTO\n" + "\n".join(f"{time:{spelling}},1500" for time in times))
    assert set(Reading.objects.values_list("time", flat=True)) == set(times)


@pytest.mark.parametrize(
    "text",
    [
        movements("Mov. Type", 101, 261, 641),
        movements("Trans Code", 101, 261, 311),
        movements("Transaction Type", "Goods receipt", "Goods issue"),
        movements("Activity", "Receipt", "Consumption", "Transfer"),
        movements("Room", 101),
        "Month Ending,Location,Material,Used,Usage Unit,Amount\n1/31/2026,TOP,CC-1,5,L,$20.00",
        "Month:,Jan-26\nOperation,Material,Liters\nTopcoat booth (TOP),Clearcoat (CC-1),5",
        "From 01/01/2026 to 01/31/2026\nOperation,Material,Liters\nTOP,CC-1,5",
        "Operation,Material,Unit,Jan 2026 Qty,Jan 2026 Cost\nTOP,CC-1,L,5,20",
    ],
)
def test_only_what_was_used_is_usage(load, text):
    assert load("usage", text)[0] == FIVE_LITERS


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (movements("Type", "Issue", "Issue", "Goods return"), "movement-GOODS-RETURN=reversal"),
        ("Month,MvT,Booth,Item,Liters\nJan-26,,TOP,CC-1,5", "column MvT: This is required"),
        ("01/15/2026 - 02/14/2026\nOperation,Material,Liters\nTOP,CC-1,5", "column month"),
        ("As of Feb-10-2026\nOperation,Material,Liters\nTOP,CC-1,5", "column month"),
    ],
)
def test_what_does_not_show_its_meaning_is_not_guessed(refused, text, message):
    assert message in refused("usage", text)


def test_a_weight_per_gallon_is_a_density_in_pounds(load):
    rows, _ = load("formulations", "Product,SDS Date,Source,Wt/Gal\nCC-1,3/1/26,SDS,8.34")
    assert rows == ["CC-1,2026-03-01,supplier,8.34,lb/gal"]
