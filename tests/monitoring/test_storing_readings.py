"""A file goes straight into the record unless it overlaps, and either way stores the same."""

import hashlib
from datetime import UTC, datetime

import pytest
from django.core.management import CommandError

from monitoring.models import Monitor, Quarter, Reading, ReadingImport
from monitoring.readings import reader, runs, services
from monitoring.seals import Readings
from records.models import Change
from tests.support.readings import at, load, long_file, monitored_booth, steady

MONITORS = "monitor,device,parameter,unit\nM,A,combustion_temperature,F\nN,A,bypass_position,"


@pytest.fixture
def plant(db, tmp_path, monkeypatch):
    """Its files are sent two readings at a time, as a large one is sent in many runs."""
    monkeypatch.setattr(runs, "MOST_HELD", 3)
    for module in (runs, reader):
        monkeypatch.setattr(module, "LONGEST_RUN", 2)
    return monitored_booth(tmp_path, monitors=MONITORS)


@pytest.fixture
def compared(monkeypatch):
    """The names of the files that were compared with the record."""
    names, add_new = [], services.add_new

    def noting(source, file):
        names.append(source.name)
        return add_new(source, file)

    monkeypatch.setattr(services, "add_new", noting)
    return names


def values():
    return list(Reading.objects.order_by("monitor_id", "time").values_list("value", flat=True))


def test_only_a_file_that_reaches_into_its_monitors_record_is_compared(plant, tmp_path, compared):
    files = {
        "first": steady(2, "08:00", "10:00"),
        "later": steady(3, "10:00", "12:00"),
        "earlier": steady(1, "06:00", "08:00"),
        "other": steady(0, "06:00", "12:00", monitor="N"),
        "ends on the first": steady(9, "04:00", "06:15"),
        "starts on the last": steady(9, "11:45", "13:00"),
    }
    for name, rows in files.items():
        load(plant, tmp_path, long_file(*rows), name)
    assert compared == ["ends on the first", "starts on the last"]
    assert values() == [9] * 8 + [1] * 8 + [2] * 8 + [3] * 8 + [9] * 4 + [0] * 24


def test_a_repeat_in_the_last_row_leaves_no_trace_of_the_first_try(plant, tmp_path):
    printed = load(plant, tmp_path, long_file(*steady(1500), at("06:00", 1400)))
    assert "40 added, 1 differing" in printed
    assert values() == [1500] * 40
    assert list(Quarter.objects.values_list("numbers", flat=True)) == [1] * 40
    totals = Change.objects.filter(table=ReadingImport._meta.db_table).order_by("pk")
    assert [change.after["added"] for change in totals] == [0, 40, 40]


def test_a_fault_in_the_last_row_takes_back_what_was_sent(plant, tmp_path):
    with pytest.raises(CommandError, match="row 42, column time"):
        load(plant, tmp_path, long_file(*steady(1500), at("25:00", 1)))
    assert not values()


def test_a_decimal_comma_in_the_last_row_holds_for_those_that_were_sent(plant, tmp_path):
    rows = [row.replace(",", ";") for row in steady("1.500")]
    load(plant, tmp_path, "\n".join(["monitor;time;value", *rows, "M;2025-03-31 06:00;1499,5"]))
    assert values() == [1500] * 40 + [1499.5]


def test_newest_first_is_told_across_runs(plant, tmp_path):
    day = "2025-11-02"
    rows = [*steady(1, "00:00", "02:00", day), *steady(2, "01:00", "03:00", day)]
    load(plant, tmp_path, long_file(*reversed(rows)))
    assert values() == [1] * 8 + [2] * 8


def test_a_refusal_says_nothing_of_a_repeat_that_the_server_has_found(plant, tmp_path, caplog):
    rows = steady(1500, "06:00", "07:00")
    # PostgreSQL gathers a thousand rows before it looks at its index.
    more = steady(0, "00:00", "20:00", monitor="N", every=1)
    with pytest.raises(CommandError, match="is not a time of day"):
        load(plant, tmp_path, long_file(*rows, *rows, *more, at("25:00", 1)))
    assert not caplog.records


def test_a_days_digest_spells_each_time_to_the_microsecond(plant):
    monitor = Monitor.objects.get(code="M")
    source = ReadingImport.objects.create(plant=plant, name="r.csv")
    days = {
        (datetime(1969, 12, 31, 23, 0, tzinfo=UTC), -1): "-3600000000",
        (datetime(2025, 3, 9, tzinfo=UTC), 20156): "1741478400000000",
        (datetime(9999, 12, 30, 23, 59, 59, 999_999, UTC), 2932895): "253402214399999999",
    }
    Reading.objects.bulk_create(
        Reading(monitor_id=monitor.pk, source_id=source.pk, time=time, value=1) for time, _ in days
    )
    _, *items = Readings().items(ReadingImport.objects.all())
    assert [(item.key[2], item.digest) for item in items] == [
        (day, hashlib.sha256(f"{spelled},1,0,0,".encode()).hexdigest())
        for (_, day), spelled in days.items()
    ]
