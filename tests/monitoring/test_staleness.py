"""A month goes stale whenever its judging could change, and a file leaves the others alone."""

from datetime import date

import pytest
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext

from compliance.months import month_states
from monitoring.models import Monitor, ReadingImport
from monitoring.readings.services import void
from panels.models import PerformanceTest
from tests.support.booth import more
from tests.support.entering import set_clock
from tests.support.plants import results
from tests.support.readings import (
    DAY,
    at,
    deviations,
    load,
    long_file,
    minutes,
    monitored_booth,
    steady,
)

pytestmark = pytest.mark.django_db

USAGE = more("usage", *(f"2025-{month:02},TOP,RED,1000,L" for month in range(5, 13)))


def stale(plant):
    """The stale months' numbers. Afterwards none is."""
    months = [state.month.month for state in month_states(plant) if state.is_stale and state.marks]
    results(plant)
    return months


def sql(statement):
    with connection.cursor() as cursor:
        cursor.execute(statement)


def test_an_import_and_its_voiding_mark_just_the_months_that_they_can_touch(tmp_path):
    plant = monitored_booth(tmp_path, usage=USAGE)
    results(plant)

    def marked_by(*rows):
        load(plant, tmp_path, long_file(*rows))
        return stale(plant)

    assert marked_by(at("06:00", 1500)) == [3]
    # What was awaited in the rest of March is now a gap. April and May, without a row, still wait.
    assert marked_by(at("12:00", 1500, "2025-06-15")) == [3, 6]
    void(ReadingImport.objects.first(), "Wrong")
    assert stale(plant) == [3, 6]
    assert marked_by(at("12:00", 1500, "2025-12-31")) == [3, 12]
    assert marked_by(at("12:00", 1500, "2025-04-15"), at("12:00", 1500, "2025-08-15")) == [4, 8]
    # In summer a block runs from 22:00 to 01:00. In winter one starts at midnight.
    assert marked_by(at("22:00", 1500, "2025-07-31")) == [7, 8]
    assert marked_by(at("21:45", 1500, "2025-07-31")) == [7]
    assert marked_by(at("00:45", 1500, "2025-10-01")) == [9, 10]
    assert marked_by(at("00:00", 1500, "2025-12-01")) == [12]
    assert marked_by(at("00:00", 1500, "2025-12-01")) == []


def test_a_range_an_event_or_a_reading_in_plain_sql_takes_effect(tmp_path):
    # With the 300, the 09:00 block averages (11 × 1500 + 300) / 12 = 1400. Without it, a gap.
    rows = [*steady(1500, end="10:00"), at("10:00", 300), *steady(1500, "10:15")]
    plant = monitored_booth(tmp_path, readings=long_file(*rows))
    assert minutes(plant) == (180, 0, 0)

    sql("UPDATE monitoring_monitor SET low = 500")
    assert minutes(plant) == (0, 15, 0)
    sql(
        "INSERT INTO monitoring_reading (monitor_id, source_id, time, value) SELECT monitor_id, "
        "source_id, time + interval '5 min', 1500 FROM monitoring_reading WHERE value = 300"
    )
    assert minutes(plant) == (0, 0, 0)
    sql("UPDATE monitoring_monitor SET low = NULL")
    assert minutes(plant) == (180, 0, 0)
    sql("UPDATE monitoring_readingimport SET voided = true")
    assert minutes(plant) == (0, 0, 600)


def test_a_preview_that_is_rolled_back_sees_its_change_and_leaves_nothing(tmp_path):
    plant = monitored_booth(tmp_path, readings=long_file(*steady(1400)))
    with transaction.atomic():
        Monitor.objects.update(high=1000)
        assert [found[0] for found in deviations(plant)] == ["gap"]
        transaction.set_rollback(True)
    assert [found[0] for found in deviations(plant)] == ["operating_limit"]


def test_a_change_before_midnight_reaches_the_block_in_the_next_month(tmp_path):
    # The block from 22:00 on April 30: (4 × 1300 + 4 × 1500) / 8 = 1400 fails, in both months.
    plant = monitored_booth(
        tmp_path,
        usage=USAGE,
        running="line,start,end\nL,2025-04-30 22:00,2025-04-30 23:00\n"
        "L,2025-05-01 00:00,2025-05-01 01:00",
        events="kind,monitor,start,end\nmonitor_qa,M,2025-04-30 12:00,2025-04-30 13:00",
        readings=long_file(
            *steady(1300, "22:00", "23:00", "2025-04-30"),
            *steady(1500, "00:00", "01:00", "2025-05-01"),
        ),
    )
    assert minutes(plant, "2025-05") == (60, 0, 0)
    move_the_check = """UPDATE monitoring_event SET start = start + '{0}', "end" = "end" + '{0}'"""
    sql(move_the_check.format("10 hours"))
    assert minutes(plant, "2025-05") == (0, 0, 0)
    sql(move_the_check.format("-10 hours"))
    assert minutes(plant, "2025-05") == (60, 0, 0)
    sql("DELETE FROM plants_running WHERE start < '2025-05-01 03:00Z'")
    assert minutes(plant, "2025-05") == (0, 0, 0)


def test_a_bypass_stays_open_into_later_months_when_its_closing_is_not_valid(tmp_path):
    plant = monitored_booth(
        tmp_path,
        usage=USAGE,
        running="line,start,end\nL,2025-05-05 06:00,2025-05-05 07:00",
        monitors="monitor,device,parameter\nM,A,bypass_position",
        limits="monitor,effective,limit",
        events=f"kind,monitor,start,end\nmonitor_qa,M,{DAY} 12:00,{DAY} 13:00",
        readings=long_file(at("08:00", 1), at("09:00", 0), at("06:30", 0, "2025-05-05")),
    )
    assert minutes(plant, "2025-05")[0] == 0
    sql("UPDATE monitoring_event SET start = start - interval '3 hours'")
    assert minutes(plant, "2025-05")[0] == 30
    load(plant, tmp_path, long_file(at("14:00", 0)))
    assert minutes(plant, "2025-05")[0] == 0


def test_a_test_that_has_ended_still_reaches_the_months_under_its_limit(tmp_path):
    plant = monitored_booth(
        tmp_path,
        limits="monitor,effective,limit",
        test_readings="test,monitor,value\nDRE-A,M,1500",
        readings=long_file(*steady(1400)),
    )
    test = PerformanceTest.objects.filter(code="DRE-A")
    test.update(end=date(2025, 1, 31))
    assert minutes(plant) == (600, 0, 0)
    test.update(result=101)
    assert minutes(plant) == (0, 0, 0)


def reads_the_series(plant):
    with CaptureQueriesContext(connection) as queries:
        deviations(plant)
    return any("monitoring_quarter" in query["sql"] for query in queries)


def test_monitors_are_judged_again_only_for_a_change_that_they_rest_on(tmp_path):
    plant = monitored_booth(tmp_path, readings=long_file(*steady(1400)))
    deviations(plant)

    sql("UPDATE materials_formulation SET hap_pct = 5")
    sql("UPDATE materials_usage SET voided = true")
    assert not reads_the_series(plant)

    sql("UPDATE plants_running SET start = start + interval '3 h'")
    assert [found[:3] for found in deviations(plant)] == [("operating_limit", "09:00", "16:00")]
    sql('UPDATE monitoring_limit SET "limit" = 1400')
    assert deviations(plant) == []


def test_a_monitor_that_is_still_out_is_judged_by_the_clock(tmp_path, monkeypatch):
    events = f"kind,monitor,start\nmonitor_repair,M,{DAY} 10:00"
    plant = monitored_booth(tmp_path, readings=long_file(*steady(1500)), events=events)

    for now in ("11:00", "12:00"):
        set_clock(monkeypatch, f"{DAY} {now}-05:00")
        assert [found[:3] for found in deviations(plant)] == [("gap", "10:00", now)]
