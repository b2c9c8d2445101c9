"""What monitors put into the log. The booth's oxidizer must stay at 1,400 °F."""

import json
from collections import Counter
from datetime import date
from decimal import Decimal

import pytest

from compliance.deviations.reading import totals
from rules.periods import DAY, add_months
from tests.support.deviations import MARCH, THERMOCOUPLE, at, booth_with, log, readings
from tests.support.plants import CASES, import_case

pytestmark = pytest.mark.django_db


def test_adjacent_cold_blocks_are_one_deviation_even_before_there_is_usage(tmp_path):
    cold = readings(lambda time: 1300 if "04-04 07:00" <= time < "04-04 13:00" else 1450)
    usage = "month,operation,material,quantity,unit\n2025-03,TOP,RED,1000,L"
    plant = booth_with(tmp_path, **THERMOCOUPLE, readings=cold, usage=usage)

    (entry,) = log(plant)

    # In summer time, blocks start at 07:00, 10:00 and 13:00 by the clock.
    assert (entry.title, entry.start, entry.end) == (
        "Operating limit: T",
        at("04-04 07:00"),
        at("04-04 13:00"),
    )
    assert "1,300" in entry.details[0]
    assert (entry.running_minutes, entry.estimate.credit_lost_kg) == (360, None)


def test_a_monitors_event_explains_its_gap_and_a_check_is_only_downtime(tmp_path):
    def value_at(time):
        silent = "03-05 08:00" <= time < "03-05 08:30" or time == "03-06 09:00"
        return None if silent else 1450

    plant = booth_with(
        tmp_path,
        **THERMOCOUPLE,
        readings=readings(value_at),
        events="""kind,monitor,start,end,cause_category,cause,corrective_action
            monitor_repair,T,2025-03-04 08:00,2025-03-04 09:00,control_equipment,Burned out,Replaced
            monitor_qa,T,2025-03-06 09:00,2025-03-06 09:15,,Calibration,
            monitor_repair,T,2025-03-07 18:00,2025-03-07 19:00,process,While the line stood,""",
    )

    repair, silence = log(plant)
    assert (repair.title, repair.cause, repair.corrective_action) == (
        "Monitoring gap: T",
        "Burned out",
        "Replaced",
    )
    assert (silence.running_minutes, silence.is_explained) == (30, False)
    assert repair.estimate.credit_lost_kg == Decimal("0.855")

    march = totals(plant, *MARCH)
    (limit,), (downtime,) = march.operating_limits, march.downtime
    assert (limit.running_minutes, limit.operating_minutes, limit.percent) == (0, 6000, 0)
    # 60 + 30 + 15 of 6,000 minutes.
    assert (downtime.count, downtime.running_minutes, downtime.percent) == (2, 105, Decimal("1.75"))
    assert (list(downtime.by_cause.values()), downtime.unexplained_minutes) == ([60, 0, 15, 0], 30)


def test_a_bypass_that_a_monitor_and_an_event_both_show_is_one(tmp_path):
    plant = booth_with(
        tmp_path,
        "bypass,A,2025-03-04 08:05,2025-03-04 08:40,process,Purge",
        monitors="monitor,device,parameter\nT,A,bypass_position",
        readings=readings(lambda time: int("03-04 08:00" <= time < "03-04 08:30")),
    )

    (entry,) = log(plant)

    assert (entry.title, entry.duration_minutes, entry.cause) == ("Bypass: A", 40, "Purge")
    assert entry.estimate.credit_lost_kg == Decimal("0.57")
    assert totals(plant, *MARCH).operating_limits == ()


@pytest.mark.parametrize("case", ["6-monitoring", "7-other-devices"])
def test_the_log_holds_every_minute_that_a_case_expects_of_its_monitors(case):
    plant = import_case(case)
    expected = json.loads((CASES / case / "expected.json").read_text())["monitors"]
    wanted, found = Counter(), Counter()
    for row in expected:
        wanted[row["month"], row["monitor"], False] = row["limit_minutes"]
        wanted[row["month"], row["monitor"], True] = row["gap_minutes"]

    for month in {row["month"] for row in expected}:
        first = date.fromisoformat(f"{month}-01")
        for entry in log(plant, first, add_months(first, 1) - DAY):
            if monitor := entry.facts.pieces[0].monitor:
                found[month, monitor.label, entry.kind == "gap"] += entry.running_minutes

    assert +found == +wanted != Counter()
