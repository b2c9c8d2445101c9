"""How much organic HAP one data sheet or test report shows, 63.3151(a)."""

from datetime import date

import pytest

from rules import cas
from rules.blends import check_blend
from rules.hap_list import built_in_haps
from rules.plant import Plant
from rules.shares import parse_share
from tests.rules.shop import Shop, number, warnings

TOLUENE = ("108-88-3", "Toluene")
METHANOL = ("67-56-1", "Methanol")
FORMALDEHYDE = ("50-00-0", "Formaldehyde")  # In Table 5.
BUTYL_ACETATE = ("123-86-4", "n-Butyl acetate")  # No HAP.


def paint(*constituents, counting="all", plant_list=(), **row):
    shop = Shop(hap_counting=counting, haps=plant_list)
    shop.coating("PAINT", holds=constituents, **row)
    plant = Plant(shop.inputs())
    return plant.properties(plant.materials["PAINT"], date(2026, 3, 1))


def hap_pct(*constituents, **options):
    return paint(*constituents, **options).hap.value


def test_the_hap_among_the_constituents_add_up():
    assert hap_pct((*TOLUENE, 3), (*METHANOL, 1.5), (*BUTYL_ACETATE, 30)) == number(4.5)


def test_constituents_that_include_no_hap_give_zero():
    assert hap_pct((*BUTYL_ACETATE, 30)) == 0


@pytest.mark.parametrize(("total", "counted"), [(2, 3), (5, 5)])
def test_of_a_stated_total_and_the_constituents_the_larger_counts(total, counted):
    assert hap_pct((*TOLUENE, 3), hap_pct=total) == counted


@pytest.mark.parametrize(
    ("printed", "counted"),
    [
        ("1 - <5", 5),
        ("1-5", 5),
        ("1 to 5", 5),
        ("≥10 – ≤25", 25),
        ("30 - 32.5%", 32.5),
        ("<0.1", 0.1),
        (".5 %", 0.5),
        (">90", 100),
    ],
)
def test_a_range_counts_at_its_top(printed, counted):
    assert hap_pct((*TOLUENE, printed)) == number(counted)


@pytest.mark.parametrize("printed", ["", "trace", "1,5", "1 5", "5 - 1", "101", "-1", "NaN"])
def test_a_share_that_could_be_misread_is_refused_and_never_taken_as_zero(printed):
    with pytest.raises(ValueError, match=f"“{printed}”"):
        parse_share(printed)
    assert paint((*TOLUENE, printed), hap_pct=1).hap is None


@pytest.mark.parametrize(
    ("blend", "kg_in_100"),
    {
        "Toluene": 100,
        "Xylene(s)": 100,
        "Hexane": 50,
        "n-Hexane": 100,
        "Ethylbenzene": 100,
        "Aliphatic 140": 0,
        "Aromatic 100": 2,
        "Aromatic 150": 9,
        "Aromatic naphtha": 2,
        "Aromatic solvent": 10,
        "Exempt mineral spirits": 0,
        "Ligroines (VM & P)": 0,
        "Lactol spirits": 15,
        "Low aromatic white spirit": 0,
        "Mineral spirits": 1,
        "Hydrotreated naphtha": 0,
        "Hydrotreated light distillate": 0.1,
        "Stoddard solvent": 1,
        "Super high-flash naphtha": 5,
        "Varsol solvent": 1,
        "VM & P naphtha": 6,
        "Petroleum distillate mixture": 8,
        # Table 4
        "aliphatic": 3,
        "aromatic": 6,
    }.items(),
)
def test_a_named_blend_holds_its_share_of_table_3_or_4(blend, kg_in_100):
    assert hap_pct(("", "Solvent 7", 100, blend)) == number(kg_in_100)


@pytest.mark.parametrize(
    ("cas_number", "name"), [("", "Stoddard solvent"), ("8052-41-3", "Solvent 7")]
)
def test_table_4_is_refused_for_a_blend_that_table_3_lists(cas_number, name):
    with pytest.raises(ValueError, match="Table 4 may not be used"):
        check_blend("aliphatic", cas=cas_number, name=name)
    assert paint((cas_number, name, 10, "aliphatic")).hap is None


def test_an_unknown_blend_is_refused():
    assert paint(("", "Solvent 7", 10, "paraffinic")).hap is None


def test_a_blend_whose_hap_the_supplier_lists_apart_adds_nothing():
    found = paint(("64742-94-5", "Aromatic solvent", 20, "none"), ("91-20-3", "Naphthalene", 1.8))

    assert (found.hap.value, found.warnings) == (number(1.8), ())


@pytest.mark.parametrize(("blend", "counted"), [("Hexane", 5), ("none", 0)])
def test_a_named_blend_comes_before_the_hap_list_but_is_flagged_if_that_lowers_it(blend, counted):
    found = paint(("110-54-3", "Hexane", 10, blend))

    assert (found.hap.value, warnings(found)) == (counted, {"review_material"})


@pytest.mark.parametrize(
    ("cas_number", "name"),
    [
        ("108-10-1", "Any trade name"),
        ("000108-10-1", ""),
        ("", "METHYL ISOBUTYL KETONE"),
        ("Trade secret", "Hexone"),
        ("", "MIBK"),
        ("110-54-3", "Hexane"),  # The list comes before Table 3, which would give half.
        ("106-94-5", "1-Bromopropane"),  # A HAP since 2022.
    ],
)
def test_a_listed_hap_counts_whole_by_its_number_or_lacking_one_by_its_name(cas_number, name):
    assert hap_pct((cas_number, name, 10)) == 10


def test_a_plant_can_add_to_the_list():
    ether = ("4439-24-1", "2-Isobutoxyethanol", 4)

    assert hap_pct(ether) == 0
    assert hap_pct(ether, plant_list=[{"cas": "4439-24-1"}]) == 4


@pytest.mark.parametrize(
    ("name", "kg_in_100"),
    [("VM&P NAPHTHA", 6), ("vm and p naptha", 6), ("Xylene", 100), ("Varsol® solvent", 1)],
)
def test_a_table_3_name_counts_in_any_usual_spelling(name, kg_in_100):
    assert hap_pct(("", name, 100)) == kg_in_100


def test_a_table_3_name_comes_before_a_table_3_number():
    assert hap_pct(("64742-95-6", "Aromatic naphtha", 100)) == 2


def test_a_number_that_table_3_entries_share_takes_the_highest():
    # Aromatic naphtha is 2 %, and super high-flash naphtha 5 %.
    assert hap_pct(("64742-95-6", "Light solvent", 100)) == 5


@pytest.mark.parametrize(
    "delisted", [("78-93-3", "Methyl ethyl ketone"), ("111-76-2", "2-Butoxyethanol")]
)
def test_a_delisted_compound_is_no_hap(delisted):
    found = paint((*delisted, 10))

    assert (found.hap.value, found.warnings) == (0, ())


@pytest.mark.parametrize(
    "doubtful", [("", "Resin"), ("108-88-4", "Solvent"), ("123-86-4", "Methanol")]
)
def test_one_with_no_number_a_wrong_digit_or_a_haps_name_is_flagged_for_review(doubtful):
    found = paint((*doubtful, 10))

    assert (found.hap.value, warnings(found)) == (0, {"review_material"})


def test_every_number_on_the_list_has_the_right_check_digit():
    assert [hap for hap in built_in_haps() if not cas.is_valid(hap.cas)] == []


def test_by_default_every_hap_counts_however_little():
    assert hap_pct((*TOLUENE, 0.5), (*FORMALDEHYDE, 0.01)) == number(0.51)


@pytest.mark.parametrize(
    ("constituents", "counted"),
    [
        ([(*TOLUENE, 0.99)], 0),
        ([(*TOLUENE, 1.0)], 1),
        ([(*TOLUENE, 0.6), (*TOLUENE, 0.6)], 1.2),
        ([(*TOLUENE, 0.6), (*METHANOL, 0.6)], 0),
        ([(*FORMALDEHYDE, 0.09)], 0),
        ([(*FORMALDEHYDE, 0.1)], 0.1),
        ([(*FORMALDEHYDE, "<0.1")], 0.1),
        ([("", "Mineral spirits", 2)], 0.02),  # A blend's share always counts.
    ],
)
def test_with_thresholds_a_hap_counts_from_1_per_cent_or_from_a_tenth_in_table_5(
    constituents, counted
):
    assert hap_pct(*constituents, counting="thresholds") == number(counted)


def test_leaving_a_hap_out_by_an_unverified_table_5_mark_is_said_and_a_plant_can_correct_it():
    as_built_in = paint((*TOLUENE, 0.5), counting="thresholds")
    marked = [{"cas": "108-88-3", "table_5": True}]
    corrected = paint((*TOLUENE, 0.5), counting="thresholds", plant_list=marked)

    assert (as_built_in.hap.value, warnings(as_built_in)) == (0, {"table_5_unverified"})
    assert (corrected.hap.value, corrected.warnings) == (number(0.5), ())


def test_method_311_truncates_each_hap_to_four_places_and_the_total_to_three():
    found = [(*TOLUENE, 37.919), (*METHANOL, 38.389)]

    # 0.3791 + 0.3838 = 0.7629, cut to 0.762. Without the first cut it would be 0.763.
    assert hap_pct(*found, source="method_311") == number(76.2)
    assert hap_pct(hap_pct=76.38, source="method_311") == number(76.3)


@pytest.mark.parametrize("source", ["supplier", "alternative"])
def test_no_other_source_is_truncated(source):
    assert hap_pct((*TOLUENE, 37.919), source=source) == number(37.919)


def test_with_thresholds_the_xylenes_count_once_they_reach_1_per_cent_together():
    def xylenes(share):
        return ("108-38-3", "m-Xylene", share), ("106-42-3", "p-Xylene", share)

    assert hap_pct(*xylenes(0.5), (*TOLUENE, 0.5), counting="thresholds") == 1
    assert hap_pct(*xylenes(0.4), (*TOLUENE, 0.5), counting="thresholds") == 0
