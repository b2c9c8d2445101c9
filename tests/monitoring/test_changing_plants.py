"""Dated changes, parallel and standby oxidizers, harmless malfunctions and metered quantities.

`tests/support/booth.py` gives the plant's figures.
"""

from decimal import Decimal

import pytest
from django.core.management import CommandError
from django.db import transaction

from tests.support.booth import TABLES, emitted, import_booth, more
from tests.support.plants import import_folder, result, results, run

pytestmark = pytest.mark.django_db

ROUTES = "zone,effective,device,share_pct\n"
PARALLEL = ROUTES + "Z,,A,60\nZ,,B,40"
STANDBY = ROUTES + "Z,,A,100\nZ,,B,0"
EVENTS = "kind,device,start,end\n"
TEN_HOURS = "2025-03-03 06:00,2025-03-03 16:00"
BYPASS = EVENTS + f"bypass,A,{TEN_HOURS}"
METERED = "month,operation,material,quantity,unit\n"
APPROVALS = "operation,start,end,capture_pct,destruction_pct,reference\n"


def test_a_change_of_option_leaves_earlier_months_their_limit(tmp_path):
    change = "group,month,option,electrocoat_option\nG,2025-04,separate,none"
    plant = import_booth(tmp_path, option_changes=change)
    assert result(plant, "2025-03")["limit"] == "0.072"
    assert result(plant, "2025-04")["limit"] == "0.132"


def test_a_zone_that_is_rerouted_earns_each_devices_efficiency_for_its_days(tmp_path):
    plant = import_booth(tmp_path, routes=ROUTES + "Z,2025-04-08,B,100")
    assert emitted(plant, "2025-03") == Decimal("14.5")
    # Five running days each: 50 × (1 − 0.9 × 0.95) + 50 × (1 − 0.9 × 0.80) = 7.25 + 14.
    assert emitted(plant, "2025-04") == Decimal("21.25")


def test_a_newly_credited_device_earns_nothing_before_its_day(tmp_path):
    plant = import_booth(
        tmp_path,
        devices="device,kind,credited\nA,thermal_oxidizer,no\nB,thermal_oxidizer,no",
        credit_changes="device,effective,credited\nA,2025-04-05,yes",
    )
    assert emitted(plant, "2025-03") == 100
    # Two days without credit and eight with: 20 + 80 × 0.145.
    assert emitted(plant, "2025-04") == Decimal("31.6")


def test_parallel_oxidizers_share_the_exhaust(tmp_path):
    # 100 × (1 − 0.9 × (0.6 × 0.95 + 0.4 × 0.80)) = 100 × (1 − 0.801).
    assert emitted(import_booth(tmp_path, routes=PARALLEL)) == Decimal("19.9")


def test_while_one_is_offline_the_other_takes_all_at_its_own_efficiency(tmp_path):
    plant = import_booth(tmp_path, routes=PARALLEL, events=EVENTS + f"offline,A,{TEN_HOURS}")
    # 90 hours shared and 10 through B alone: 90 × 0.199 + 10 × 0.28.
    assert emitted(plant) == Decimal("20.71")
    assert results(plant)["operations"][0]["uncontrolled_minutes"] == "0"


def test_while_both_are_offline_nothing_is_controlled(tmp_path):
    events = EVENTS + f"offline,A,{TEN_HOURS}\noffline,B,2025-03-03 12:00,2025-03-03 16:00"
    plant = import_booth(tmp_path, routes=PARALLEL, events=events)
    # 90 hours shared, 6 through B and 4 through nothing: 17.91 + 6 × 0.28 + 4.
    assert emitted(plant) == Decimal("23.59")
    assert results(plant)["operations"][0]["uncontrolled_minutes"] == "240"


def test_an_idle_standby_changes_nothing(tmp_path):
    plant = import_booth(tmp_path, routes=STANDBY, events=EVENTS + "offline,B,2025-01-01 00:00,")
    assert emitted(plant) == Decimal("14.5")


def test_a_standby_takes_over(tmp_path):
    plant = import_booth(tmp_path, routes=STANDBY, events=EVENTS + f"offline,A,{TEN_HOURS}")
    # 90 × 0.145 + 10 × 0.28.
    assert emitted(plant) == Decimal("15.85")


def test_a_standby_that_was_never_tested_earns_nothing(tmp_path):
    plant = import_booth(
        tmp_path,
        routes=STANDBY,
        events=EVENTS + f"offline,A,{TEN_HOURS}",
        tests=TABLES["tests"].rpartition("\n")[0],
    )
    assert emitted(plant) == Decimal("23.05")  # 90 × 0.145 + 10


def test_the_only_device_being_offline_is_a_bypass(tmp_path):
    events = EVENTS + "offline,A,2025-03-01 00:00,2025-03-03 16:00"
    assert emitted(import_booth(tmp_path, events=events)) == Decimal("23.05")


def test_a_concentrator_is_down_while_its_oxidizer_is_offline(tmp_path):
    plant = import_booth(
        tmp_path,
        devices="device,kind,feeds\nA,concentrator,B\nB,thermal_oxidizer,",
        events=EVENTS + f"offline,B,{TEN_HOURS}",
    )
    assert emitted(plant) == Decimal("23.05")


def test_one_booths_damper_costs_only_its_own_operation(tmp_path):
    plant = import_booth(
        tmp_path,
        operations=more("operations", "PRIME,L,G,primer_surfacer"),
        zones=more("zones", "Z2,PRIME,booth,A"),
        usage=more("usage", "2025-03,PRIME,RED,1000,L"),
        tests=more(
            "tests", "TE2,transfer,2025-01-01,PRIME,,,80,%", "CE2,gas_to_gas,2025-01-01,,Z2,,90,%"
        ),
        events=f"kind,device,zone,start,end\nbypass,A,Z2,{TEN_HOURS}",
    )
    assert emitted(plant) == Decimal("14.5") + Decimal("23.05")


def test_a_malfunction_that_impaired_nothing_keeps_the_credit(tmp_path):
    events = f"kind,device,start,end,unimpaired,evidence\nmalfunction,A,{TEN_HOURS},yes,"
    with pytest.raises(CommandError, match=r"events\.csv, row 2, column evidence"):
        import_booth(tmp_path, events=events)
    plant = import_booth(tmp_path, events=events + "The chamber stayed at 1510 F")
    assert emitted(plant) == Decimal("14.5")


@pytest.mark.parametrize("quantity", ["40,L", "40,kg"])
def test_a_metered_quantity_replaces_the_time_share(tmp_path, quantity):
    plant = import_booth(tmp_path, events=BYPASS, metered=METERED + f"2025-03,TOP,RED,{quantity}")
    # 4 kg of HAP went uncontrolled, not 10: 4 + 96 × 0.145.
    assert emitted(plant) == Decimal("17.92")
    assert "all 600 uncontrolled minutes" in " ".join(result(plant, "2025-03")["warnings"])


def test_an_approval_earns_on_its_part_of_the_metered_quantity(tmp_path):
    plant = import_booth(
        tmp_path,
        events=BYPASS,
        metered=METERED + "2025-03,TOP,RED,40,L",
        approvals=APPROVALS + "TOP,2025-03-03 06:00,2025-03-03 11:00,50,50,Letter",
    )
    # Half of the 4 kg earns 50 % × 50 %.
    assert emitted(plant) == Decimal("17.92") - Decimal("0.5")


def test_more_metered_than_used_is_incomplete(tmp_path):
    plant = import_booth(tmp_path, events=BYPASS, metered=METERED + "2025-03,TOP,RED,1001,L")
    assert result(plant, "2025-03")["status"] == "incomplete"


def test_an_open_approval_ends_with_the_event_that_it_was_for(tmp_path):
    plant = import_booth(
        tmp_path,
        events=BYPASS + "\nbypass,A,2025-03-05 06:00,2025-03-05 16:00",
        approvals=APPROVALS + "TOP,2025-03-03 06:00,,50,50,Letter",
    )
    # 80 × 0.145, the first outage at 10 × 0.75, and the second at 10.
    assert emitted(plant) == Decimal("29.1")


def test_all_of_it_survives_an_export(tmp_path):
    with transaction.atomic():
        plant = import_booth(
            tmp_path,
            routes=STANDBY,
            option_changes="group,month,option,electrocoat_option\nG,2025-04,separate,none",
            credit_changes="device,effective,credited\nA,2025-04-08,no",
            events="kind,device,start,end,unimpaired,evidence\n"
            f"offline,A,{TEN_HOURS},,\n"
            "bypass,A,2025-03-04 06:00,2025-03-04 16:00,,\n"
            "malfunction,A,2025-03-05 06:00,2025-03-05 16:00,yes,Chart",
            metered=METERED + "2025-03,TOP,RED,40,L",
        )
        before = results(plant)
        run("export", plant.code, tmp_path / "out")
        transaction.set_rollback(True)
    assert results(import_folder(tmp_path / "out")) == before
