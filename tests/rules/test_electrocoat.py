"""The two standards for electrocoat that is judged separately, 63.3092."""

import pytest

from tests.rules.shop import WORKDAYS, Shop, problems, warnings

TOLUENE = ("108-88-3", "Toluene")
METHANOL = ("67-56-1", "Methanol")
FORMALDEHYDE = ("50-00-0", "Formaldehyde")  # In Table 5.
XYLENES = [("108-38-3", "m-Xylene"), ("106-42-3", "p-Xylene")]
GLYCOL_ETHERS = [("112-25-4", "2-(Hexyloxy)ethanol"), ("112-34-5", "Butyl carbitol")]


def tank(standard, *constituents, **resin):
    shop = Shop()
    shop.group("BODY", "separate", standard)
    shop.operation("TANK", "electrocoat")
    shop.run(*WORKDAYS)
    shop.coating("RESIN", holds=constituents, **resin)
    shop.use("TANK", "RESIN", 1000)
    return shop


def content(shop):
    return shop.result("electrocoat_content")


@pytest.mark.parametrize(
    ("constituents", "status"),
    [
        ([(*TOLUENE, 1.0)], "compliant"),
        ([(*TOLUENE, 1.001)], "deviation"),
        ([(*TOLUENE, 0.9), (*METHANOL, 0.9)], "compliant"),
        ([(*TOLUENE, 0.6), (*TOLUENE, 0.6)], "deviation"),
        ([(*each, 0.5) for each in XYLENES], "compliant"),
        ([(*each, 0.6) for each in XYLENES], "deviation"),
        ([(*each, 0.6) for each in GLYCOL_ETHERS], "deviation"),
        ([(*XYLENES[0], 0.6), (*GLYCOL_ETHERS[0], 0.6)], "compliant"),
        ([(*FORMALDEHYDE, 0.10)], "compliant"),
        ([(*FORMALDEHYDE, 0.101)], "deviation"),
    ],
)
def test_a_material_holds_at_most_1_per_cent_of_any_one_hap_and_a_tenth_of_one_in_table_5(
    constituents, status
):
    assert content(tank("content", *constituents)).status == status


@pytest.mark.parametrize(
    ("share", "status"),
    [
        ("0.1 - <1", "compliant"),
        ("0.5 - 1.5", "incomplete"),
        ("1 - <5", "incomplete"),
        (">1 - 5", "deviation"),
        ("2 - 5", "deviation"),
    ],
)
def test_when_only_the_top_of_a_range_is_over_the_exact_figure_is_asked_for(share, status):
    assert content(tank("content", (*TOLUENE, share))).status == status


@pytest.mark.parametrize(
    ("constituents", "resin", "status"),
    [
        # Mineral spirits are 1 % HAP.
        ([("", "Mineral spirits", 10)], {}, "compliant"),
        ([("", "Mineral spirits", 11)], {}, "incomplete"),
        ([], {"hap_pct": 0.1}, "compliant"),
        ([], {"hap_pct": 0.11}, "incomplete"),
        ([], {"source": "method_311", "hap_pct": 0.1}, "compliant"),
        ([], {"source": "method_311", "hap_pct": 0.19}, "incomplete"),
        ([], {"source": "method_24", "voc_pct": 0.1}, "compliant"),
        ([], {"source": "method_24", "voc_pct": 0.11}, "incomplete"),
        # 0.06 % from the blend, and the 0.04 or 0.05 % by which the total is above both.
        ([(*TOLUENE, 0.5), ("", "Mineral spirits", 6)], {"hap_pct": 0.6}, "compliant"),
        ([(*TOLUENE, 0.5), ("", "Mineral spirits", 6)], {"hap_pct": 0.61}, "incomplete"),
        ([], {}, "incomplete"),
    ],
)
def test_hap_that_is_not_named_passes_up_to_a_tenth_of_a_per_cent_in_all(
    constituents, resin, status
):
    assert content(tank("content", *constituents, **resin)).status == status


def test_every_material_that_was_used_is_tested_thinners_too_and_the_offenders_are_listed():
    shop = tank("content", (*TOLUENE, 2))
    for code, share, liters in (("ADDITIVE", 2, 1), ("CLEAN", 0.2, 500), ("UNUSED", 9, 0)):
        shop.thinner(code, holds=[(*TOLUENE, share)])
        shop.use("TANK", code, liters)

    assert (content(shop).materials, content(shop).value) == (("ADDITIVE", "RESIN"), None)


@pytest.mark.parametrize(("day", "status"), [(20, "deviation"), (21, "compliant")])
def test_every_formulation_that_was_used_is_tested(day, status):
    shop = tank("content", (*TOLUENE, 0.5))
    shop.reformulate("RESIN", f"2026-03-{day}", holds=[(*TOLUENE, 2)])

    # The line last ran on March 20.
    assert content(shop).status == status


def test_content_needs_no_density_no_solids_and_no_control_records():
    shop = tank("content", (*TOLUENE, 0.5), density=None, volume_solids_pct=None)
    shop.device("RTO")
    shop.zone("OVEN", "TANK", "RTO", "oven")
    shop.rows["running"].clear()

    assert content(shop).status == "compliant"


def test_a_pass_that_rests_on_an_unverified_table_5_mark_says_so():
    assert warnings(content(tank("content", (*TOLUENE, 0.5)))) == {"table_5_unverified"}


@pytest.mark.parametrize("standard", ["content", "oven"])
def test_a_tank_with_no_row_is_incomplete_and_an_idle_one_had_no_production(standard):
    shop = tank(standard)
    shop.rows["usage"].clear()
    assert problems(shop.result(f"electrocoat_{standard}")) == {"missing_usage"}

    shop.use("TANK", "", 0)

    assert shop.result(f"electrocoat_{standard}").status == "no_production"


def ducted_tank(destroys=95):
    shop = tank("oven")
    shop.device("RTO", destroys=destroys)
    shop.zone("OVEN", "TANK", "RTO", "oven")
    shop.test("METHOD-204", "enclosure", 100, zone="OVEN")
    return shop


def oven(shop):
    return shop.result("electrocoat_oven")


@pytest.mark.parametrize(("destroys", "status"), [(95, "compliant"), (94.999, "deviation")])
def test_an_enclosed_oven_needs_a_device_of_95_per_cent(destroys, status):
    assert oven(ducted_tank(destroys)).status == status


def test_a_poor_retest_fails_the_month_from_its_first_day_of_use():
    shop = ducted_tank()
    shop.test("RETEST", "destruction", 93, "2026-03-20", device="RTO")

    assert [failure.kind for failure in oven(shop).failures] == ["low_destruction"]


@pytest.mark.parametrize(
    ("table", "code", "change"),
    [
        ("zones", "OVEN", {"kind": "flash"}),
        ("zones", "OVEN", {"device": ""}),
        ("zones", "OVEN", {"routes": [{"device": "RTO", "share_pct": 99}]}),
        ("devices", "RTO", {"credited": False}),
        ("devices", "RTO", {"changes": [{"effective": "2026-03-20", "credited": False}]}),
        ("tests", "METHOD-204", {"result": 0}),
        ("tests", "METHOD-204", {"kind": "gas_to_gas"}),
        ("tests", "METHOD-204", {"date": "2026-03-03"}),
        ("tests", "METHOD-204", {"end": "2026-03-19"}),
        ("tests", "DRE-RTO", {"end": "2026-03-19"}),
        ("tests", "DRE-RTO", {"invalid_reasons": ["Only two runs."]}),
    ],
)
def test_the_oven_must_be_shown_enclosed_ducted_and_tested_on_every_day_of_use(table, code, change):
    shop = ducted_tank()
    shop.row(table, code).update(change)

    assert (oven(shop).status, problems(oven(shop))) == ("incomplete", {"oven_not_shown"})


def test_days_before_the_first_use_need_no_test():
    shop = ducted_tank()
    shop.row("tests", "METHOD-204").update(date="2026-03-02")

    assert oven(shop).status == "compliant"


def test_every_oven_of_the_tank_must_meet_it():
    shop = ducted_tank()
    shop.zone("SECOND-OVEN", "TANK", "RTO", "oven")

    assert oven(shop).status == "incomplete"


@pytest.mark.parametrize(("start", "status"), [("15:59", "deviation"), ("16:00", "compliant")])
def test_one_uncontrolled_minute_of_running_is_a_deviation_even_if_approved(start, status):
    shop = ducted_tank()
    shop.event("RTO", f"2026-03-02 {start}", "2026-03-02 20:00", "bypass")
    shop.approval("TANK", "2026-03-02 00:00", "2026-03-03 00:00", 100, 99)

    assert oven(shop).status == status


def test_without_running_time_the_oven_cannot_be_shown_controlled():
    shop = ducted_tank()
    shop.rows["running"].clear()

    assert problems(oven(shop)) == {"missing_running_time"}


@pytest.mark.parametrize(("standby", "status"), [(80, "deviation"), (None, "incomplete")])
def test_a_standby_that_took_the_oven_is_judged_without_the_resins_density(standby, status):
    shop = ducted_tank(98)
    shop.coating("RESIN", density=None)
    shop.device("SPARE", destroys=standby)
    routes = [{"device": "RTO", "share_pct": 100}, {"device": "SPARE", "share_pct": 0}]
    shop.row("zones", "OVEN")["routes"] = routes
    shop.event("RTO", "2026-03-16 00:00", "2026-03-21 00:00", "offline")

    assert oven(shop).status == status


def test_a_failed_retest_of_the_enclosure_is_told_of():
    shop = ducted_tank()
    shop.test("RETEST", "enclosure", 0, date="2026-02-02", zone="OVEN")

    assert "Test RETEST is invalid" in " ".join(each.text for each in oven(shop).warnings)
