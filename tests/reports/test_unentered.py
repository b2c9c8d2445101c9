"""What nobody entered leaves a verdict standing, and must keep a report from vouching for it."""

from datetime import date

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from compliance.closing import services
from compliance.recalculation import recalculate
from materials.models import Usage
from plants.models import Line, Running, RunningCheck
from plants.shifts.unfinished import confirming_url
from records.models import Import, User
from reports.content import GapKind
from tests.reports.half_year import (
    IN_CONTROL,
    STATEMENT,
    events,
    gathered,
    half_year,
    monitored,
    running,
    text_of,
    usage,
)
from tests.support.booth import more
from tests.support.deviations import at
from tests.support.entering import Page
from tests.support.pages import words
from tests.support.plants import client_for

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("set_day")]

MARCH, JUNE = date(2025, 3, 1), date(2025, 6, 1)
SHORT = "In {} 2025 the running time of L is entered only through {}"
JUNE_ENDS_EARLY = "month,start,end\n2025-06,2025-06-01,2025-06-28"


def doubts(plant):
    report = gathered(plant)
    assert {gap.kind for gap in report.gaps} <= {GapKind.IN_DOUBT}
    assert not (report.gaps and (report.states_no_deviations or report.states_monitors_in_control))
    return [gap.text for gap in report.gaps]


def as_if_typed(plant, rows):
    rows.update(source=None)
    recalculate(plant.pk)


def test_running_time_that_stops_short_is_shown_until_it_is_confirmed(tmp_path):
    plant = half_year(tmp_path, **monitored())
    as_if_typed(plant, Running.objects.filter(start__month=6))
    manager, short = client_for(plant, "manager"), SHORT.format("June", "June 12")

    (doubt,) = doubts(plant)
    assert short in doubt
    assert STATEMENT not in text_of(plant)
    for name in ("materials:grid", "compliance:working", "compliance:close"):
        assert short in words(manager.get(reverse(name, args=[plant.pk, JUNE]))), name
    assert short in words(manager.get(plant.get_absolute_url()))
    assert "Entered through June 12" in words(manager.get(gathered(plant).gaps[0].url))

    assert "Entries may be missing" in words(manager.get(plant.get_absolute_url()))
    with pytest.raises(ValidationError, match="running time for only part"):
        services.close(plant, JUNE, User.objects.get(username="manager-booth"))

    Page(manager, confirming_url(Line.objects.get(), JUNE)).press()
    assert "Entries may be missing" not in words(manager.get(plant.get_absolute_url()))
    assert RunningCheck.objects.get().through == date(2025, 6, 30)
    assert doubts(plant) == []


def test_a_file_does_not_vouch_for_days_past_the_check_that_came_with_it(tmp_path):
    plant = half_year(tmp_path, running_checks="line,month,through\nL,2025-03,2025-03-20")
    (doubt,) = doubts(plant)
    assert SHORT.format("March", "March 20") in doubt

    form = Page(client_for(plant, "staff"), confirming_url(Line.objects.get(), MARCH))
    form.fields["through"] = "2027-03-31"
    assert "not a day of March 2025" in form.press().text
    form.fields["through"] = "2025-03-31"
    form.press()
    assert doubts(plant) == []


def test_a_file_does_not_vouch_for_days_after_its_import(tmp_path):
    plant = half_year(tmp_path)
    early = Import.objects.create(plant_id=plant.pk, name="shifts.csv", at=at("03-17 09:00"))
    Running.objects.filter(start__month=3).update(source=early)
    recalculate(plant.pk)

    (doubt,) = doubts(plant)
    assert SHORT.format("March", "March 16") in doubt


@pytest.mark.parametrize(
    ("last_shift", "is_whole"),
    [("03-30 22:00,2025-03-31 06:00", False), ("03-31 22:00,2025-04-01 06:00", True)],
)
def test_a_night_shift_enters_only_the_day_on_which_it_starts(tmp_path, last_shift, is_whole):
    plant = half_year(tmp_path, running=running(f"L,2025-{last_shift}"))
    as_if_typed(plant, Running.objects.filter(start__month=3))
    assert (doubts(plant) == []) == is_whole


def test_a_line_without_credit_may_stop_short(tmp_path):
    plant = half_year(tmp_path, zones="zone,operation,kind,device\nZ,TOP,booth,")
    as_if_typed(plant, Running.objects.all())
    assert GapKind.IN_DOUBT not in {gap.kind for gap in gathered(plant).gaps}


def test_days_of_the_next_accounting_month_need_their_running_time(tmp_path):
    plant = half_year(tmp_path, **monitored(), months=JUNE_ENDS_EARLY)
    (doubt,) = doubts(plant)
    assert "In July 2025 the running time of L is entered for no day" in doubt

    check = {"plant": plant, "line": Line.objects.get(), "month": date(2025, 7, 1)}
    RunningCheck.objects.create(**check, through=date(2025, 6, 29))
    assert len(doubts(plant)) == 1
    RunningCheck.objects.update(through=date(2025, 6, 30))
    assert doubts(plant) == []


def test_a_material_left_blank_in_the_grid_is_a_doubt_until_the_month_is_closed(tmp_path):
    plant = half_year(
        tmp_path,
        materials=more("materials", "THIN,thinner"),
        formulations=more("formulations", "THIN,2025-01-01,supplier,1,kg/L,,10"),
        usage=usage(*(f"2025-0{month},TOP,THIN,10,L" for month in range(1, 6))),
    )
    assert doubts(plant) == []  # A file leaves out what was not used.

    typed = Usage.objects.get(month=JUNE)  # One typed row beside the imported one is enough.
    typed.pk = typed.source = None
    typed.save()
    recalculate(plant.pk)
    assert doubts(plant) == ["Used before, but left blank in June 2025: THIN in TOP."]
    dashboard = words(client_for(plant, "manager").get(plant.get_absolute_url()))
    assert "Entries may be missing" in dashboard
    assert "THIN in TOP" in dashboard

    services.close(plant, JUNE, User.objects.get(username="manager-booth"))
    assert doubts(plant) == []


CHECKS = "kind,date,monitor,device,passed\n{}"


@pytest.mark.parametrize(
    ("check", "event"),
    [
        ("validation,2025-03-20,T,,no", "monitor_out_of_control,,T"),
        ("calibration,2025-03-20,T,,no", "monitor_repair,,T"),
        ("car_seal,2025-03-20,,A,no", "bypass,A,"),
    ],
)
def test_a_failed_check_is_a_doubt_until_its_day_has_an_event(tmp_path, check, event):
    def logged_on(day):
        return events(f"{event},2025-03-{day} 08:00,2025-03-{day} 09:00,unknown,,Mended")

    tables = {**monitored(), "checks": CHECKS.format(check)}
    plant = half_year(tmp_path, **tables)
    (doubt,) = doubts(plant)
    assert "A check failed" in doubt
    assert IN_CONTROL not in text_of(plant)
    review = client_for(plant, "manager").get(reverse("compliance:close", args=[plant.pk, MARCH]))
    assert "A check failed" in words(review)

    for day, is_doubted in ((19, True), (20, False)):
        gaps = gathered(half_year(tmp_path, **tables, events=logged_on(day))).gaps
        assert any(gap.text == doubt for gap in gaps) == is_doubted


@pytest.mark.parametrize(
    "check",
    ["validation,2025-03-20,T,,yes", "validation,2025-07-01,T,,no", "car_seal,2025-03-20,,B,no"],
    ids=["passed", "in another period", "of a device that earned nothing"],
)
def test_other_checks_raise_no_doubt(tmp_path, check):
    assert doubts(half_year(tmp_path, **monitored(), checks=CHECKS.format(check))) == []
