"""What a file of readings stores, reports and refuses."""

from datetime import UTC, datetime

import pytest
from django.core.management import CommandError
from django.db import DatabaseError, connection, transaction

from monitoring.models import Monitor, Reading, ReadingImport
from monitoring.readings.services import overlapping, void
from tests.support.plants import run
from tests.support.readings import DAY, at, load, long_file, minutes, monitored_booth, steady

TWO = """monitor,device,parameter,unit,aliases
    M,A,combustion_temperature,F,RTO.TE101
    N,A,bypass_position,,"""


@pytest.fixture(scope="module")
def imported_once(module_db, module_path):
    return monitored_booth(module_path, monitors=TWO)


def stored(code="M"):
    rows = Reading.objects.of(Monitor.objects.get(code=code)).order_by("time")
    return [row.text if row.value is None else row.value for row in rows]


def test_a_wide_file_by_alias_keeps_words_and_takes_an_empty_cell_as_no_row(plant, tmp_path):
    text = f'Time,rto.te101,N\n{DAY} 06:00,"1,500",0\n{DAY} 06:15,,0\n{DAY} 06:30,"=a\\b\tc"\n'
    load(plant, tmp_path, text)
    assert (stored(), stored("N")) == ([1500, "=a\\b\tc"], [0, 0])

    run("export", plant.code, tmp_path / "out")
    assert f"M,{DAY} 06:30,'=a\\b\tc," in (tmp_path / "out" / "readings.csv").read_text()
    again = load(plant, tmp_path, (tmp_path / "out" / "readings.csv").read_text())
    assert "readings: 4 unchanged" in again


def test_a_recorders_fault_code_is_pointed_out_where_no_range_rules_it_out(db, tmp_path):
    monitors = "monitor,zone,parameter,low,high\nM,Z,duct_flow,,\nN,Z,duct_flow,0,9000"
    plant = monitored_booth(tmp_path, monitors=monitors)
    load(plant, tmp_path, f"time,M,N\n{DAY} 06:00,32767,32767\n{DAY} 06:15,8000,8000")
    (notice,) = ReadingImport.objects.get().notices
    assert "M reads 32767, which recorders often write for a fault" in notice


def test_a_plausible_value_marked_bad_is_a_gap(plant, tmp_path):
    rows = [f"{row},{'Bad' if '08:00' in row else 'Good'}" for row in steady(1500)]
    load(plant, tmp_path, "\n".join(["monitor,time,value,quality", *rows]))
    assert minutes(plant) == (0, 15, 0)


def test_overlap_adds_nothing_and_another_value_is_reported_but_not_stored(plant, tmp_path):
    first = long_file(at("06:00", 1500), at("06:15", 1500))
    load(plant, tmp_path, first)
    assert "readings: 2 unchanged" in load(plant, tmp_path, first)
    assert ReadingImport.objects.count() == 1

    later = long_file(at("06:00", "1500.0"), at("06:15", 1400), at("06:30", 1), at("06:30", 2))
    assert "1 added, 1 unchanged, 2 differing" in load(plant, tmp_path, later)
    assert stored() == [1500, 1500, 1]
    assert ReadingImport.objects.first().notices[1:] == [
        f"Row 3: M at {DAY} 06:15 is 1400, but 1500 is on record.",
        f"Row 5: M at {DAY} 06:30 is 2, but 1 is on record.",
    ]


def test_a_voided_import_stays_on_record_and_makes_way_for_the_right_file(plant, tmp_path):
    load(plant, tmp_path, long_file(*steady(300)))
    load(plant, tmp_path, long_file(*steady(1500)))
    right, wrong = ReadingImport.objects.all()
    assert minutes(plant) == (600, 0, 0)
    assert list(overlapping(wrong)) == [right]

    void(wrong, "Another oxidizer's file")
    assert minutes(plant) == (0, 0, 600)
    load(plant, tmp_path, long_file(*steady(1500)))
    assert minutes(plant) == (0, 0, 0)
    assert Reading.objects.count() == 80


@pytest.mark.parametrize(
    ("text", "named"),
    [
        (
            long_file(at("06:00", 1), "M,yesterday,1", at("06:15", 1, monitor="MM"), "M,,1"),
            [
                "row 3, column time: “yesterday” is not a date and time",
                "row 4, column monitor: This plant has no monitor “MM”. Did you mean M?",
                "row 5, column time",
            ],
        ),
        (long_file(at("06:00", 1), at("25:00", 1)), ["“25:00” is not a time of day"]),
        (f"time,M,TE-9\n{DAY} 06:00,1,1", ["column TE-9: This plant has no monitor"]),
        ("monitor,value\nM,1", ["column time: This column is missing"]),
        (long_file(at("06:00", "1,500")), ["row 2: It has a value under no heading"]),
        (f"monitor,time,value,quality\n{at('06:00', 1)},192", ["--answer good-quality=192"]),
    ],
)
def test_a_faulty_file_stores_nothing_and_names_each_fault(plant, tmp_path, text, named):
    with pytest.raises(CommandError) as refusal:
        load(plant, tmp_path, text)
    assert [fault for fault in named if fault not in str(refusal.value)] == []
    assert not Reading.objects.exists()
    assert not ReadingImport.objects.exists()


def test_the_order_of_other_monitors_rows_places_a_lone_reading_in_the_repeated_hour(
    plant, tmp_path
):
    day = "2025-11-02"
    hour = steady(1500, "01:00", "02:00", day)
    load(plant, tmp_path, long_file(*hour, *hour, at("01:50", 1, day, "N")))
    assert Reading.objects.get(value=1).time == datetime(2025, 11, 2, 6, 50, tzinfo=UTC)
    assert len(stored()) == 8


def test_a_time_that_the_clocks_leave_unclear_is_disclosed(plant, tmp_path):
    load(plant, tmp_path, long_file(at("02:30", 1, "2025-03-09"), at("01:30", 1, "2025-11-02")))
    assert [reading.time.hour for reading in Reading.objects.order_by("time")] == [7, 5]
    notices = " ".join(ReadingImport.objects.get().notices)
    assert "Row 3 lies in the hour that repeats" in notices
    assert "The clocks skipped 2025-03-09 02:30" in notices


def test_not_even_plain_sql_rewrites_the_record(plant, tmp_path):
    load(plant, tmp_path, long_file(at("06:00", 1500)))
    void(ReadingImport.objects.get(), "Wrong")
    for sql in (
        "UPDATE monitoring_reading SET value = 1",
        "DELETE FROM monitoring_reading",
        "UPDATE monitoring_quarter SET total = 1",
        "UPDATE monitoring_readingimport SET voided = false",
        "DELETE FROM monitoring_readingimport",
        "DELETE FROM monitoring_monitor WHERE code = 'M'",
    ):
        with pytest.raises(DatabaseError), transaction.atomic(), connection.cursor() as cursor:
            cursor.execute(sql)
