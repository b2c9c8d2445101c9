"""Each way of judging a monitor, worked out step by step on the booth of `support/readings.py`."""

from decimal import Decimal

import pytest

from tests.support.booth import emitted, more
from tests.support.plants import result, results
from tests.support.readings import (
    DAY,
    at,
    deviations,
    long_file,
    minutes,
    monitored_booth,
    steady,
)

pytestmark = pytest.mark.django_db

NO_LIMITS = "monitor,effective,limit"


def events(*rows):
    lines = (f"{what},{DAY} {start},{end and f'{DAY} {end}'}" for what, start, end in rows)
    return "\n".join(["kind,device,monitor,start,end", *lines])


def warnings(plant, month="2025-03"):
    return " ".join(result(plant, month)["warnings"])


def test_adjacent_cold_blocks_are_one_deviation_and_a_mean_at_the_limit_complies(tmp_path):
    # 06:00 block: (6 × 1400 + 6 × 1500) / 12 = 1450, the limit itself. Then 1449 and 1440 fail.
    plant = monitored_booth(
        tmp_path,
        readings=long_file(
            *steady(1400, "06:00", "07:30"),
            *steady(1500, "07:30", "09:00"),
            *steady(1449, "09:00", "12:00"),
            *steady(1440, "12:00", "15:00"),
            *steady(1500, "15:00", "16:00"),
            *steady(300, "16:00", "18:00"),  # Cooling while the line stands.
        ),
    )
    detail = "The worst 3-hour average was 1,440 °F, below the minimum of 1,450 °F."
    assert deviations(plant) == [("operating_limit", "09:00", "15:00", detail)]
    assert emitted(plant) == Decimal("14.5") + 6 * Decimal("8.55")
    assert "attest" not in warnings(plant)


def test_low_production_relaxes_only_the_blocks_wholly_inside_it(tmp_path):
    # The limit is 80 % of 50 = 40. Low production lasts from 08:00 to 15:00.
    # 06:00 block: only partly inside, so 10 fails. 09:00: inside, and 10 is above zero.
    # 12:00: inside, but 0 is not above zero. 15:00: outside, and 40 meets the limit.
    plant = monitored_booth(
        tmp_path,
        devices="device,kind\nA,catalytic_oxidizer\nB,thermal_oxidizer",
        monitors="monitor,device,parameter,unit\nM,A,catalyst_temperature_rise,F",
        limits=NO_LIMITS,
        test_readings="test,monitor,value\nDRE-A,M,45\nDRE-A,M,55",
        events=events(("low_production,A,", "08:00", "15:00")),
        readings=long_file(
            *steady(10, "06:00", "12:00"), *steady(0, "12:00", "15:00"), *steady(40, "15:00")
        ),
    )
    assert [found[1:3] for found in deviations(plant)] == [("06:00", "09:00"), ("12:00", "15:00")]
    assert minutes(plant) == (360, 0, 0)
    # Table 1 also calls for the inlet temperature.
    assert "A is credited without all the monitors" in warnings(plant)


def test_a_bypass_lasts_from_a_reading_other_than_zero_to_the_next_zero(tmp_path):
    # Open 04:00 to 04:20, while the line stands: reported, at no cost.
    # Open 10:07 to 10:45: the unreadable row at 10:30 does not close it, and is a gap as well.
    # Uncontrolled: 38 minutes, which add 38 / 60 × 8.55 = 5.415 kg.
    plant = monitored_booth(
        tmp_path,
        monitors="monitor,device,parameter\nM,A,bypass_position",
        limits=NO_LIMITS,
        readings=long_file(
            *(at("04:00", 1), at("04:20", 0)),
            *steady(0, "06:00", "10:15"),
            *(at("10:07", 1), at("10:15", 35), at("10:30", "I/O Timeout")),
            *steady(0, "10:45"),
        ),
    )
    assert [found[:3] for found in deviations(plant)] == [
        ("bypass", "04:00", "04:20"),
        ("bypass", "10:07", "10:45"),
        ("gap", "10:30", "10:45"),
    ]
    assert minutes(plant) == (38, 15, 0)
    assert emitted(plant) == Decimal("19.915")


def test_a_cycle_is_judged_until_the_next_even_from_the_month_before(tmp_path):
    # The test's cycles give at least 900 lb of steam, and at most 110 °F.
    # Steam: 850 on February 27 stands until 08:00, or 120 running minutes; 900 then complies.
    # Bed: 111 stands from 13:00 to 14:30, or 90 minutes. The hours between cycles are no gaps.
    plant = monitored_booth(
        tmp_path,
        devices="device,kind\nA,carbon_adsorber\nB,thermal_oxidizer",
        monitors="monitor,device,parameter,unit\nM,A,regeneration_flow,lb\nBED,A,bed_temperature,F",
        limits=NO_LIMITS,
        test_readings="test,monitor,value\nDRE-A,M,950\nDRE-A,M,900\nDRE-A,BED,110\nDRE-A,BED,95",
        readings=long_file(
            *(at("22:00", 850, day="2025-02-27"), at("08:00", 900), at("17:00", 990)),
            at("05:00", 110, monitor="BED"),
            at("13:00", 111, monitor="BED"),
            at("14:30", 100, monitor="BED"),
            at("17:00", 100, monitor="BED"),
        ),
    )
    assert (minutes(plant), minutes(plant, monitor="BED")) == ((120, 0, 0), (90, 0, 0))
    assert emitted(plant) == Decimal("14.5") + Decimal("3.5") * Decimal("8.55")


def test_the_spring_clock_change_moves_the_blocks_an_hour_on_the_clock(tmp_path):
    # On March 9 the clocks jump from 02:00 to 03:00. The block that starts at midnight ends at
    # 04:00 by the clock, and the next at 07:00. First block: (8 × 1500 + 4 × 1300) / 12 = 1433.
    day = "2025-03-09"
    plant = monitored_booth(
        tmp_path,
        running=f"line,start,end\nL,{day} 00:00,{day} 07:00",
        readings=long_file(
            *steady(1500, "00:00", "02:00", day),
            *steady(1300, "03:00", "04:00", day),
            *steady(1450, "04:00", "07:00", day),
        ),
    )
    assert [found[1:3] for found in deviations(plant)] == [("00:00", "04:00")]
    assert minutes(plant) == (180, 0, 0)


@pytest.mark.parametrize("order", [list, reversed])
def test_the_autumn_hour_counts_twice_in_the_order_of_the_rows(tmp_path, order):
    # On November 2 the first 01:00 starts the block of 00:00 standard time, which ends at 03:00.
    # The second pass is cold: (8 × 1500 + 4 × 1300) / 12 = 1433. The hour before it is sound.
    day = "2025-11-02"
    rows = [
        *steady(1500, "00:00", "02:00", day),
        *steady(1300, "01:00", "02:00", day),
        *steady(1500, "02:00", "04:00", day),
    ]
    plant = monitored_booth(
        tmp_path,
        usage="month,operation,material,quantity,unit\n2025-11,TOP,RED,1000,L",
        running=f"line,start,end\nL,{day} 00:00,{day} 04:00",
        readings=long_file(*order(rows)),
    )
    assert minutes(plant, "2025-11") == (180, 0, 0)
    assert emitted(plant, "2025-11") == Decimal("14.5") + Decimal("85.5") * 180 / 300


def test_a_held_value_counts_for_each_minute_that_it_stands_and_is_disclosed(tmp_path):
    # 06:00 block: 1,500 for 170 minutes and 1,000 for 10 is 1,472, where the rows alone give 1,250.
    # 09:00: 1,460 is held for 240 minutes, until 13:00. Then nothing until 14:00: a gap of 60.
    plant = monitored_booth(
        tmp_path,
        monitors="monitor,device,parameter,unit,hold_minutes\nM,A,combustion_temperature,F,240",
        readings=long_file(
            at("05:00", 1500), at("08:50", 1000), at("09:00", 1460), at("14:00", 1470)
        ),
    )
    assert [found[:3] for found in deviations(plant)] == [("gap", "13:00", "14:00")]
    assert emitted(plant) == Decimal("23.05")
    assert "taken to hold until the next, for up to 240 minutes" in warnings(plant)


def test_a_value_is_not_held_through_work_on_the_monitor(tmp_path):
    # The repair ends at 08:00, but nothing is known until the next row, at 10:00.
    plant = monitored_booth(
        tmp_path,
        monitors="monitor,device,parameter,unit,hold_minutes\nM,A,combustion_temperature,F,600",
        events=events(("monitor_repair,,M", "07:00", "08:00")),
        readings=long_file(at("06:00", 1500), at("10:00", 1500)),
    )
    assert minutes(plant) == (0, 180, 0)


@pytest.mark.parametrize(("flag", "outside"), [("yes", 30), ("no", 600)])
def test_a_gauge_that_reads_negative_for_inward_flow(tmp_path, flag, outside):
    # Inward 0.012 meets 0.007. At 09:00 the mean is (0.012 + 0) / 2 = 0.006. At 11:00 it is
    # (0.012 + 0.03 − 0.001) / 3 = 0.0137, but one reading is outward. Two quarter hours fail.
    plant = monitored_booth(
        tmp_path,
        monitors="monitor,zone,parameter,unit,inward_negative\n"
        f"M,Z,enclosure_pressure_drop,inH2O,{flag}",
        limits=NO_LIMITS,
        readings=long_file(
            *steady("-0.012"), at("09:05", 0), at("11:05", "-0.03"), at("11:10", "0.001")
        ),
    )
    assert minutes(plant) == (outside, 0, 0)


@pytest.mark.parametrize(
    ("parameter", "start", "end"),
    [("approved_minimum", "06:00", "09:00"), ("approved_maximum", "12:00", "16:00")],
)
def test_an_approved_parameter_is_judged_on_blocks_and_stands_in_for_table_1(
    tmp_path, parameter, start, end
):
    plant = monitored_booth(
        tmp_path,
        monitors=f"monitor,device,parameter,unit\nM,A,{parameter},Hz",
        limits="monitor,effective,limit\nM,2025-01-01,50",
        readings=long_file(
            *steady(49, "06:00", "09:00"), *steady(50, "09:00", "12:00"), *steady(51, "12:00")
        ),
    )
    assert [found[:3] for found in deviations(plant)] == [("operating_limit", start, end)]
    assert "attest" not in warnings(plant)


def test_a_monitor_is_not_judged_while_its_device_is_offline(tmp_path):
    # B takes the flow from 10:00 to 12:00. A's cold readings then stay out of the 09:00 block.
    plant = monitored_booth(
        tmp_path,
        routes="zone,device,share_pct\nZ,A,100\nZ,B,0",
        events=events(("offline,A,", "10:00", "12:00")),
        readings=long_file(
            *steady(1500, end="10:00"), *steady(400, "10:00", "11:00"), *steady(1500, "12:00")
        ),
    )
    assert deviations(plant) == []
    assert results(plant)["monitors"][0]["running_minutes"] == "480"


def test_a_device_without_credit_raises_no_deviation(tmp_path):
    plant = monitored_booth(
        tmp_path,
        devices="device,kind,credited\nA,thermal_oxidizer,no\nB,thermal_oxidizer,yes",
        readings=long_file(*steady(300)),
    )
    assert deviations(plant) == []


def test_a_check_excuses_its_gap_but_a_long_one_is_flagged(tmp_path):
    # Readings stop at 09:45. The check covers 10:05 to 14:20, and so touches 10:00 to 14:30.
    plant = monitored_booth(
        tmp_path,
        events=events(("monitor_qa,,M", "10:05", "14:20")),
        readings=long_file(*steady(1500, end="10:00")),
    )
    assert minutes(plant) == (0, 0, 90)
    assert results(plant)["monitors"][0]["downtime_minutes"] == "270"
    assert result(plant, "2025-03")["status"] == "incomplete"
    assert "lasts more than four hours" in warnings(plant)


def test_an_outage_without_an_end_turns_awaited_time_into_a_gap(tmp_path):
    plant = monitored_booth(
        tmp_path,
        events=events(("monitor_malfunction,,M", "10:00", "")),
        readings=long_file(*steady(1500, end="10:00")),
    )
    assert minutes(plant) == (0, 360, 0)
    assert result(plant, "2025-03")["status"] == "deviation"
    assert "has no end yet" in warnings(plant)


def test_a_limit_that_starts_within_a_month_leaves_that_month_to_be_attested(tmp_path):
    plant = monitored_booth(
        tmp_path,
        usage=more("usage"),
        running=f"line,start,end\nL,{DAY} 06:00,{DAY} 16:00\nL,2025-04-03 06:00,2025-04-03 16:00",
        limits="monitor,effective,limit\nM,2025-03-20,1450",
        readings=long_file(*steady(300), *steady(1500, day="2025-04-03")),
    )
    assert minutes(plant) == (0, 0, 0)
    assert "a manager's attestation" in warnings(plant)
    assert "attest" not in warnings(plant, "2025-04")
