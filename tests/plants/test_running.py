"""Running time as a usual week with exceptions. The plant is in Detroit."""

from datetime import date, timedelta

import pytest
from django.urls import reverse

from plants.models import Line, Running, Shift
from plants.shifts.hours import read_hours, write_hours
from records.models import Change
from tests.support.entering import Page, set_clock
from tests.support.plants import client_for, import_case, run

pytestmark = pytest.mark.django_db

MARCH, NOVEMBER = date(2026, 3, 1), date(2026, 11, 1)
WEEKDAYS = dict.fromkeys(("monday", "tuesday", "wednesday", "thursday", "friday"), "06:00-14:00")


@pytest.fixture(autouse=True)
def _clock(monkeypatch):
    """A Wednesday morning."""
    set_clock(monkeypatch, "2026-11-11 10:00-05:00")


@pytest.fixture(scope="module")
def imported_once(module_db):
    return import_case("1-uncontrolled")


@pytest.fixture
def staff(plant):
    return client_for(plant, "staff")


def month_page(client, plant, month=MARCH, **week):
    page = Page(client, reverse("plants:running", args=[plant.pk, month]))
    if week:
        page.fields |= week
        page.press("save_week")
    return page


def hours_by_day(plant):
    days = {}
    for row in Running.objects.all():
        day = row.start.astimezone(plant.tzinfo).day
        days[day] = days.get(day, 0) + (row.end - row.start) / timedelta(hours=1)
    return days


@pytest.mark.parametrize(
    ("text", "shifts"),
    [
        ("22:00 – 06:00, 6:00 to 14:00", "06:00-14:00\n22:00-06:00"),
        ("00:00-24:00", "00:00-00:00"),
        ("06:00-14:00\r\n06:00-14:00\r\n", "06:00-14:00"),
        (" ", ""),
    ],
)
def test_reads_shifts(text, shifts):
    assert write_hours(read_hours(text)) == shifts


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("6:00-2:30", "14:30 for the afternoon"),
        ("06:00", "is not a shift"),
        ("06:00-25:00", "is not a time of day"),
        ("6-14", "is not a time of day"),
        ("24:00-06:00", "00:00 of the next day"),
        ("06:00-14:00:30", "has seconds"),
        ("06:00-14:00, 06:00-15:00", "start at the same time"),
    ],
)
def test_refuses_what_is_no_clear_shift(text, message):
    with pytest.raises(ValueError, match=message):
        read_hours(text)


def test_the_usual_week_only_proposes(plant, staff):
    page = month_page(staff, plant, **WEEKDAYS)

    assert Shift.objects.count() == 5
    assert (page.fields["2026-03-02"], page.fields["2026-03-07"]) == ("06:00-14:00", "")
    assert not Running.objects.exists()


def test_exceptions_are_stored_and_a_holiday_stays_one(plant, staff):
    page = month_page(staff, plant, **WEEKDAYS)
    page.fields |= {"2026-03-31": "", "2026-03-14": "22:00-04:00", "2026-03-03": "06:00-10:30"}
    page.press("save_month")

    # March 2026 has 22 weekdays: 20 of 8 hours, a short one and a holiday, and one Saturday night.
    hours = hours_by_day(plant)
    assert (hours[3], hours[14], 31 in hours, sum(hours.values())) == (4.5, 6, False, 170.5)
    assert "170\N{NO-BREAK SPACE}h 30\N{NO-BREAK SPACE}min" in page.html
    assert month_page(staff, plant, saturday="06:00-12:00").fields["2026-03-31"] == ""
    assert month_page(staff, plant).fields["2026-03-21"] == ""


def test_only_what_differs_is_changed(plant, staff):
    page = month_page(staff, plant, **WEEKDAYS).press("save_month")
    before = Change.objects.count()
    page.fields |= {"2026-03-03": "06:00-12:00", "reason": "Conveyor fault"}
    page.press("save_month").press("save_week")

    assert Change.objects.count() == before + 1
    assert (Change.objects.first().reason, hours_by_day(plant)[3]) == ("Conveyor fault", 6)


@pytest.mark.parametrize(
    ("month", "day", "hours"),
    [(MARCH, 7, 7), (MARCH, 14, 8), (date(2026, 10, 1), 31, 9)],
)
def test_a_night_shift_over_a_clock_change_has_its_real_length(plant, staff, month, day, hours):
    month_page(staff, plant, month, saturday="22:00-06:00").press("save_month")

    assert hours_by_day(plant)[day] == hours


def test_a_time_that_the_clock_repeats_is_pointed_out(plant, staff):
    page = month_page(staff, plant, NOVEMBER, sunday="01:30-06:00").press("save_month")

    assert "The clocks changed at 01:30 on Nov 1, which was taken as EDT" in page.text
    assert hours_by_day(plant) == {1: 5.5, 8: 4.5}


def test_no_future_time_is_recorded_and_today_is_proposed_once_over(plant, staff, monkeypatch):
    page = month_page(staff, plant, NOVEMBER, **WEEKDAYS)
    assert "2026-11-12" not in page.fields
    page.fields["2026-11-11"] = "06:00-14:00"
    assert "has not happened yet" in page.press("save_month").text
    assert not Running.objects.exists()

    page.fields["2026-11-11"] = ""
    set_clock(monkeypatch, "2026-11-11 14:05-05:00")
    page.press("save_month")
    assert sorted(hours_by_day(plant)) == [2, 3, 4, 5, 6, 9, 10]
    assert page.fields["2026-11-11"] == "06:00-14:00"


def test_imported_rows_stay_and_their_month_is_not_filled_in(plant, staff, tmp_path):
    file = tmp_path / "running.csv"
    file.write_text("line,start,end\nL1,2026-03-02 06:10,2026-03-02 13:00\n")
    run("import", file, "--plant", plant.code, "--table", "running")
    page = month_page(staff, plant, **WEEKDAYS)

    assert "2026-03-02" not in page.fields
    page.fields["2026-03-07"] = "06:00-09:00"
    page.press("save_month")
    assert hours_by_day(plant) == {2: pytest.approx(6 + 50 / 60), 7: 3}


def test_a_row_of_several_days_is_neither_cut_nor_doubled(plant, staff):
    Running.objects.create(
        plant=plant, line=Line.objects.get(), start="2026-03-02T11:00Z", end="2026-03-05T11:00Z"
    )
    month_page(staff, plant, **WEEKDAYS).press("save_month")

    hours = hours_by_day(plant)
    assert (hours[2], 3 in hours, 4 in hours, hours[5]) == (72, False, False, 8)


def test_a_colleagues_days_are_not_overwritten_unasked(plant, staff):
    mine, theirs = month_page(staff, plant, **WEEKDAYS), month_page(staff, plant)
    theirs.fields |= {"2026-03-03": "", "2026-03-07": "06:00-09:00"}
    theirs.press("save_month")
    mine.fields["2026-03-04"] = ""
    mine.press("save_month")

    assert "A colleague has since put: did not run." in mine.text
    assert "A colleague has since put: 06:00-14:00." in mine.text
    assert 3 not in hours_by_day(plant)

    mine.fields["2026-03-03"] = ""
    mine.press("save_month")
    hours = hours_by_day(plant)
    assert (3 in hours, 4 in hours, hours[7]) == (False, False, 3)


def test_the_usual_week_is_exported_and_imported(plant, staff, tmp_path):
    month_page(staff, plant, monday="22:00-06:00")
    run("export", plant.code, tmp_path)
    Shift.objects.all().delete()
    run("import", tmp_path / "shifts.csv", "--plant", plant.code, "--table", "shifts")

    assert "L1,monday,22:00,06:00" in (tmp_path / "shifts.csv").read_text()
    assert month_page(staff, plant).fields["monday"] == "22:00-06:00"


def test_an_auditor_reads_and_cannot_write(plant, staff):
    month_page(staff, plant, **WEEKDAYS).press("save_month")
    auditor = client_for(plant, "auditor")
    page = month_page(auditor, plant)

    assert "Mon, Mar 2 06:00-14:00" in page.text
    assert set(page.fields) == {"csrfmiddlewaretoken"}
    assert auditor.post(page.url, {"save_month": ""}).status_code == 403


def test_now_is_last_month_while_a_credited_line_lacks_it():
    plant = import_case("3-control-credit")
    staff, now = client_for(plant, "staff"), reverse("plants:running_now", args=[plant.pk])
    page = Page(staff, now)
    assert page.url.endswith("/2026-10/")

    page.fields["2026-10-01"] = "06:00-14:00"
    page.press("save_month")
    assert Page(staff, now).url.endswith("/2026-11/")
