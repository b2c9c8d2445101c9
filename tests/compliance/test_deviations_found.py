"""What gets into the log, and its estimate.

A running hour of the booth uses 1 kg of HAP, and forgoes 1 × 0.9 × 0.95 = 0.855 kg of credit.
Its limit allows 0.072 × 400 = 28.8 kg a month, and with nothing wrong it emits 14.5 kg.
"""

from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.db import DatabaseError, transaction
from django.utils import timezone

from compliance import recalculation
from compliance.deviations.reading import is_current, totals, unexplained
from compliance.loading import load_inputs
from compliance.models import Deviation
from monitoring.models import Event
from plants.models import Line, Running
from rules.deviations.pieces import join
from rules.deviations.survey import survey
from rules.inputs import Monitoring, MonitorPeriod
from rules.month import Period
from rules.plant import Plant as Indexed
from rules.terms import MonitorFault
from tests.support.booth import TABLES, emitted, more
from tests.support.deviations import APRIL, HALF_YEAR, MARCH, at, booth_with, log
from tests.support.plants import import_case

pytestmark = pytest.mark.django_db

TWO_HOURS = "bypass,A,2025-03-04 08:00,2025-03-04 10:00"


def kilograms(entry):
    return entry.estimate.credit_lost_kg, entry.estimate.over_limit_kg


def test_an_event_is_logged_with_its_own_cause_and_the_credit_that_it_cost(tmp_path):
    plant = booth_with(tmp_path, "malfunction,A,2025-03-04 14:00,2025-03-05 08:00,process,Fan,Belt")

    (entry,) = log(plant)

    assert (entry.title, entry.start, entry.end) == (
        "Malfunction: A",
        at("03-04 14:00"),
        at("03-05 08:00"),
    )
    assert (entry.duration_minutes, entry.running_minutes) == (18 * 60, 4 * 60)
    assert [each.label for each in entry.equipment] == ["A", "TOP"]
    assert (entry.cause_category, entry.cause, entry.corrective_action) == (
        "process",
        "Fan",
        "Belt",
    )
    assert unexplained(plant) == []
    # 4 × 0.855 kg, and 14.5 + 3.42 is under 28.8.
    assert kilograms(entry) == (Decimal("3.42"), 0)
    assert "met its limit" in entry.estimate.method


def test_a_months_excess_is_shared_among_the_deviations_that_lost_its_credit(tmp_path):
    plant = booth_with(
        tmp_path,
        "malfunction,A,2025-03-03 06:00,2025-03-04 16:00",
        "bypass,A,2025-03-04 06:00,2025-03-04 16:00",
    )

    month, malfunction, bypass = log(plant)

    # 20 hours: 14.5 + 17.1 − 28.8 = 2.8 kg over. The second day is shared, so 15 and 5 hours.
    assert (month.kind, month.estimate.over_limit_kg) == ("hap_rate", Decimal("2.8"))
    assert month.details == ("0.6593\xa0lb/gal, against a limit of 0.6009\xa0lb/gal (63.3091(a)).",)
    assert kilograms(malfunction) == (Decimal("12.825"), Decimal("2.1"))
    assert kilograms(bypass) == (Decimal("4.275"), Decimal("0.7"))


def test_a_deviation_is_not_blamed_for_more_than_the_credit_that_it_lost(tmp_path):
    plant = booth_with(
        tmp_path,
        TWO_HOURS.replace(",A,", ",B,"),
        zones="zone,operation,kind,device\nZ,TOP,booth,B",
        plant=TABLES["plant"].replace("existing", "new"),
    )

    march, bypass, april = log(plant)

    # 100 × (1 − 0.72) = 28 kg against 0.036 × 400 = 14.4, and 2 × 0.72 kg more in March.
    assert march.estimate.over_limit_kg == Decimal("15.04")
    assert april.estimate.over_limit_kg == Decimal("13.6")
    assert kilograms(bypass) == (Decimal("1.44"), Decimal("1.44"))


@pytest.mark.parametrize(
    ("tables", "credit_lost"),
    [
        # One of the two hours earns 50 % × 70 %.
        (
            {
                "approvals": "operation,start,end,capture_pct,destruction_pct\n"
                "TOP,2025-03-04 09:00,2025-03-04 12:00,50,70"
            },
            "1.36",
        ),
        # 100 L more on that day doubles its hours' use.
        (
            {
                "usage": "month,date,operation,material,quantity,unit\n"
                "2025-03,,TOP,RED,1000,L\n,2025-03-04,TOP,RED,100,L"
            },
            "3.42",
        ),
        # 50 L holds 5 kg of HAP.
        ({"metered": "month,operation,material,quantity,unit\n2025-03,TOP,RED,50,L"}, "4.275"),
    ],
)
def test_the_credit_lost_is_what_the_months_result_lost(tmp_path, tables, credit_lost):
    plant = booth_with(tmp_path, TWO_HOURS, **tables)
    (entry,), with_it = log(plant), emitted(plant)
    Event.objects.all().delete()
    without = Decimal("14.5") if "metered" in tables else emitted(plant)

    assert entry.estimate.credit_lost_kg == Decimal(credit_lost) == with_it - without


def test_what_is_and_is_not_a_deviation(tmp_path):
    plant = booth_with(
        tmp_path,
        devices="device,kind,credited\nA,thermal_oxidizer,\nB,thermal_oxidizer,no",
        events="""kind,device,start,end,unimpaired,evidence
            bypass,A,2025-03-03 18:00,2025-03-03 19:00,,
            malfunction,A,2025-03-04 18:00,2025-03-04 19:00,,
            bypass,B,2025-03-05 08:00,2025-03-05 09:00,,
            low_production,A,2025-03-06 08:00,2025-03-06 09:00,,
            offline,A,2025-03-06 17:00,2025-03-07 05:00,,
            malfunction,A,2025-03-08 08:00,2025-03-08 09:00,yes,Chart
            bypass,A,2025-03-10 08:00,2025-03-10 08:00,,""",
    )

    assert [
        (e.kind, e.first_day.day, round(e.running_minutes), *kilograms(e)) for e in log(plant)
    ] == [
        ("bypass", 3, 0, 0, 0),
        ("malfunction", 8, 60, 0, 0),
        ("bypass", 10, 0, 0, 0),
    ]


def test_a_month_without_usage_or_running_time_has_its_deviations_all_the_same(tmp_path):
    plant = booth_with(tmp_path, "malfunction,A,2025-05-06 08:00,2025-05-06 09:00")

    (entry,) = log(plant)
    assert entry.running_time_missing
    assert kilograms(entry) == (None, None)
    assert entry.estimate.method == "Not known yet for May 2025: the month's usage is not entered."

    line = Line.objects.get()
    Running.objects.create(plant=plant, line=line, start=at("05-05 06:00"), end=at("05-05 16:00"))
    assert log(plant)[0].running_time_missing
    # Only later running time, of whichever month, shows that the line stood.
    Running.objects.create(plant=plant, line=line, start=at("06-02 06:00"), end=at("06-02 16:00"))
    assert log(plant) == []


def test_an_event_after_the_last_running_time_is_not_taken_to_cost_nothing(tmp_path):
    plant = booth_with(tmp_path, "malfunction,A,2025-04-20 08:00,2025-04-20 09:00")

    (entry,) = log(plant)

    assert (entry.running_time_missing, *kilograms(entry)) == (True, None, None)


def test_an_incomplete_month_is_logged_if_it_is_already_over_and_has_no_estimate(tmp_path):
    plant = booth_with(
        tmp_path,
        "bypass,A,2025-03-03 06:00,2025-03-06 16:00",
        operations=more("operations", "PRIME,L,G,primer_surfacer"),
    )

    month, bypass = log(plant)

    assert month.verdict.is_provisional
    assert "on what is entered so far" in month.details[0]
    assert kilograms(month) == kilograms(bypass) == (None, None)
    assert "incomplete" in bypass.estimate.method


@pytest.mark.parametrize("kind", ["malfunction", "offline"])
def test_one_entry_spans_a_months_end_and_is_split_between_periods(tmp_path, kind):
    plant = booth_with(tmp_path, f"{kind},A,2025-03-12 14:00,2025-04-03 09:00")
    (whole,) = log(plant)
    # Each month again on its own, without the other's running time at hand.
    for running in Running.objects.filter(start__day=5):
        Running.objects.filter(pk=running.pk).delete()
        running.save()
        assert [entry.record for entry in log(plant)] == [whole.record]

    (march,), (april,), (last_day,) = (
        log(plant, *MARCH),
        log(plant, *APRIL),
        log(plant, date(2025, 4, 3), date(2025, 4, 3)),
    )
    assert (whole.running_minutes, whole.estimate.credit_lost_kg) == (300, Decimal("4.275"))
    assert (march.end, march.continues, march.began_earlier) == (at("04-01 00:00"), True, False)
    assert (march.running_minutes, march.estimate.credit_lost_kg) == (120, Decimal("1.71"))
    assert (april.start, april.continues, april.began_earlier) == (at("04-01 00:00"), False, True)
    assert (april.running_minutes, april.estimate.credit_lost_kg) == (180, Decimal("2.565"))
    assert (last_day.duration_minutes, last_day.running_minutes) == (9 * 60, 180)


def test_failing_blocks_meet_across_a_break_at_the_months_end(tmp_path):
    shifts = "L,2025-03-31 15:00,2025-03-31 23:00", "L,2025-04-01 02:00,2025-04-01 10:00"
    plant = booth_with(tmp_path, running=more("running", *shifts))
    cold = MonitorPeriod(
        monitor="T",
        device="A",
        start=at("03-31 22:00"),
        end=at("03-31 23:00"),
        fault=MonitorFault.OPERATING_LIMIT,
    )
    periods = (
        cold,
        replace(cold, start=at("04-01 02:00"), end=at("04-01 04:00")),
        replace(cold, start=at("04-01 07:00"), end=at("04-01 10:00")),
    )
    inputs = replace(
        load_inputs(plant, MARCH[0], APRIL[0]), monitoring=Monitoring(deviations=periods)
    )

    surveys = [
        survey(Period(Indexed(inputs), month, at("05-01 00:00")), None)
        for month in (MARCH[0], APRIL[0])
    ]
    found = join([piece for each in surveys for piece in each.pieces], {})

    assert [(each.span, each.running.minutes) for each in found] == [
        ((at("03-31 22:00"), at("04-01 04:00")), 180),
        ((at("04-01 07:00"), at("04-01 10:00")), 180),
    ]


def test_an_open_event_is_counted_up_to_now_and_goes_out_of_date(tmp_path, monkeypatch):
    now = at("05-06 09:00")
    monkeypatch.setattr(timezone, "now", lambda: now)
    running = more("running", "L,2025-05-06 06:00,2025-05-06 16:00")
    plant = booth_with(tmp_path, "bypass,A,2025-05-06 08:00,", running=running)
    (first,) = log(plant)
    assert (first.is_open, first.record.end, first.running_minutes) == (True, None, 60)

    now += timedelta(hours=1)
    assert (is_current(plant), is_current(plant, *APRIL)) == (False, True)
    (later,) = log(plant)
    assert (later.record, later.running_minutes, is_current(plant)) == (first.record, 120, True)


def test_the_log_and_the_results_change_in_one_transaction(tmp_path, monkeypatch):
    plant = booth_with(tmp_path, TWO_HOURS)
    versions = plant.calculations.count()
    Event.objects.update(end=at("03-04 11:00"))
    assert (is_current(plant, *MARCH), is_current(plant, *APRIL)) == (False, True)

    with monkeypatch.context() as broken:
        broken.setattr(recalculation, "update_log", lambda *arguments: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            log(plant)
    assert (plant.calculations.count(), is_current(plant)) == (versions, False)

    assert (log(plant)[0].duration_minutes, is_current(plant)) == (180, True)


def test_a_deviation_cannot_be_deleted(tmp_path):
    booth_with(tmp_path, TWO_HOURS)

    with pytest.raises(DatabaseError), transaction.atomic():
        Deviation.objects.all().delete()


def test_content_limits_have_their_own_estimates(tmp_path):
    plant = booth_with(
        tmp_path,
        groups="group,option,electrocoat_option\nG,separate,content",
        operations=more("operations", "DIP,L,G,electrocoat", "SEAL,L,,sealer_adhesive"),
        materials=more("materials", "RESIN,coating"),
        formulations=more("formulations", "RESIN,2025-01-01,supplier,2,kg/L,40,"),
        constituents="material,effective,source,cas,weight_pct\n"
        "RESIN,2025-01-01,supplier,1330-20-7,1.5",
        usage=more("usage", "2025-03,DIP,RESIN,500,L", "2025-03,SEAL,RED,200,kg"),
    )

    # 1,000 kg × (1.5 − 1.0) %, and 200 kg × (10 − 1) %.
    assert {entry.kind: entry.estimate.over_limit_kg for entry in log(plant)} == {
        "electrocoat_content": 5,
        "sealer_adhesive": 18,
    }


def test_the_electrocoat_oven_has_its_own_estimate():
    plant = import_case("3-control-credit")

    ovens = [e for e in log(plant, date(2026, 1, 1), date(2026, 6, 30)) if "oven" in e.kind]

    # 10,000 L × 1.1 kg/L × 1.5 % = 165 kg. March: 4 of 100 hours × 95 %. May: × (95 − 82.9) %.
    assert [(entry.first_day.month, entry.estimate.over_limit_kg) for entry in ovens] == [
        (3, Decimal("6.27")),
        (5, Decimal("19.965")),
        (6, None),
    ]


def test_totals_count_overlaps_once_and_split_them_by_cause(tmp_path):
    plant = booth_with(
        tmp_path,
        "bypass,A,2025-03-04 08:00,2025-03-04 10:00,process,Purge",
        "bypass,A,2025-03-04 09:00,2025-03-04 11:00,control_equipment,Damper",
        "bypass,A,2025-03-05 15:00,2025-03-05 18:00",
        "bypass,A,2025-04-05 08:00,2025-04-05 09:00,unknown",
    )

    (march,), (half,) = totals(plant, *MARCH).bypasses, totals(plant, *HALF_YEAR).bypasses

    assert (march.count, march.duration_minutes, march.running_minutes) == (2, 360, 240)
    assert (march.operating_minutes, march.percent, march.unexplained_minutes) == (6000, 4, 60)
    assert list(march.by_cause.values()) == [60, 120, 0, 0]
    assert (half.percent, half.by_cause["unknown"]) == (Decimal("2.5"), 60)
