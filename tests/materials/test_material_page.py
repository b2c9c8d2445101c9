"""A material's page, and the editor of a formulation with its constituents."""

from datetime import date

import pytest
from django.urls import reverse

from materials.models import Constituent, Formulation, Material
from plants.models import Plant
from records.declaration import TABLES, url_of
from records.models import Change
from tests.support.entering import Page
from tests.support.plants import client_for, import_case

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("in_june")]

COLUMNS = ("name", "cas", "weight_pct", "blend")
XYLENE = ("Xylene", "1330-20-7", "1 - <5", "")
NAPHTHA = ("Solvent naphtha", "", "10", "Aromatic 100")
ACETONE = ("Acetone", "67-64-1", "20", "")


def fill_rows(page, *rows):
    page.fields["constituents-TOTAL_FORMS"] = len(rows)
    for number, row in enumerate(rows):
        page.fields |= {f"constituents-{number}-{n}": v for n, v in zip(COLUMNS, row, strict=True)}
    return page


def editor(client, plant, formulation):
    return Page(client, TABLES["formulations"].url("edit", plant, formulation.pk))


def new_formulation(plant, material):
    return reverse("materials:new_formulation", args=[plant.pk, material.pk])


def rows_of(formulation):
    return list(formulation.constituents.values_list(*COLUMNS))


@pytest.fixture
def clearcoat(plant, staff):
    """1 kg/L and a stated 3 % HAP, with three constituents."""
    formulation = Formulation.objects.get(material__code="CC-1")
    fill_rows(editor(staff, plant, formulation), XYLENE, NAPHTHA, ACETONE).press()
    return formulation


def test_shows_what_is_in_force_and_why_each_constituent_counts(plant, clearcoat):
    page = Page(client_for(plant, "auditor"), url_of(clearcoat.material, plant))

    # 5 % xylene + 2 % of 10 % naphtha = 5.2 %, over the stated 3 %. 1 kg/L = 8.345 lb/gal.
    assert "Organic HAP, by weight 5.2 % Supplier&#x27;s data, sum of the constituents" in page.text
    assert "Density 8.345 lb/gal" in page.text
    assert "It counts at the top of its range, 5 %. 5 %" in page.text
    assert "Table 3 takes “Aromatic 100” as 2 % organic HAP. 0.2 %" in page.text
    assert "Not on the HAP list. 0 %" in page.text
    assert "Details History Attachments" in page.text
    assert "New formulation" not in page.text


@pytest.mark.parametrize(("solids", "is_doubted"), [("0.45", True), ("45", False)])
def test_solids_that_look_like_a_fraction_are_pointed_out(plant, staff, solids, is_doubted):
    page = editor(staff, plant, Formulation.objects.get(material__code="CC-1"))
    page.fields["volume_solids_pct"] = solids
    assert ("type 45 for 45 %" in page.press().text) == is_doubted


def test_a_new_material_leads_on_to_its_data(plant, staff):
    page = Page(staff, TABLES["materials"].url("add", plant))
    page.fields |= {"material": "BC-BLU", "role": "coating"}
    page.press()
    material = Material.objects.get(code="BC-BLU")
    page.fields |= {"density": "8.5", "volume_solids_pct": "30"}
    fill_rows(page, XYLENE).press(to=new_formulation(plant, material))

    formulation = material.formulations.get()
    assert (formulation.effective, formulation.density_unit) == (date(2026, 1, 1), "lb/gal")
    assert rows_of(formulation) == [XYLENE]


def test_a_new_formulation_is_a_copy_and_leaves_earlier_days_alone(plant, staff, clearcoat):
    page = Page(staff, new_formulation(plant, clearcoat.material))
    page.fields["constituents-0-weight_pct"] = "8"
    page.press()

    new = Formulation.objects.get(effective=date(2026, 6, 10))
    assert (new.density, new.volume_solids_pct) == (1, 50)
    assert rows_of(new) == [("Xylene", "1330-20-7", "8", ""), NAPHTHA, ACETONE]
    assert rows_of(clearcoat) == [XYLENE, NAPHTHA, ACETONE]
    assert "Organic HAP, by weight 8.2 %" in page.text
    assert "Organic HAP, by weight 5.2 %" in Page(staff, f"{page.url}?on=2026-06-09").text


def test_a_test_result_starts_with_none_of_the_suppliers_figures(plant, staff, clearcoat):
    fields = Page(staff, f"{new_formulation(plant, clearcoat.material)}?test").fields

    assert [fields[name] for name in ("source", "density", "constituents-0-name")] == ["", "", ""]


def test_only_the_rows_that_differ_change(plant, staff, clearcoat):
    before = Change.objects.count()
    page = editor(staff, plant, clearcoat)
    fill_rows(page, ("Xylene", "1330-20-7", "4", ""), NAPHTHA, ("", "", "", "")).press()

    assert rows_of(clearcoat) == [("Xylene", "1330-20-7", "4", ""), NAPHTHA]
    assert Change.objects.count() == before + 2


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (("Xylene", "1330-20-8", "4", ""), "has a wrong digit"),
        (("Xylene", "1330-20-7", "", ""), "This is required"),
        (("Xylene", "1330-20-7", "some", ""), "is not a share by weight"),
        (("", "", "4", ""), "needs a name or a CAS number"),
        (("Mineral spirits", "", "4", "aliphatic"), "Table 4 may not be used"),
    ],
)
def test_one_bad_row_stores_nothing_and_loses_nothing(plant, staff, clearcoat, row, message):
    page = editor(staff, plant, clearcoat)
    page.fields["density"] = "1.05"
    fill_rows(page, ACETONE, row).press()

    clearcoat.refresh_from_db()
    assert message in page.text
    assert (clearcoat.density, rows_of(clearcoat)) == (1, [XYLENE, NAPHTHA, ACETONE])
    assert (page.fields["density"], page.fields["constituents-1-cas"]) == ("1.05", row[1])


def test_a_second_formulation_for_one_day_is_refused_whole(plant, staff, clearcoat):
    page = Page(staff, new_formulation(plant, clearcoat.material))
    page.fields["effective"] = "2025-01-01"

    assert "already on record" in page.press().text
    assert Constituent.objects.count() == 3


def test_a_colleagues_change_to_a_constituent_is_shown_first(plant, staff, clearcoat):
    mine, theirs = editor(staff, plant, clearcoat), editor(staff, plant, clearcoat)
    fill_rows(theirs, XYLENE, NAPHTHA, ("Toluene", "108-88-3", "2", "")).press()
    mine.fields["constituents-0-weight_pct"] = "4"
    mine.press()

    assert "Toluene" in mine.text.partition("On record now")[2]
    assert rows_of(clearcoat)[0] == XYLENE
    mine.press()
    assert rows_of(clearcoat) == [("Xylene", "1330-20-7", "4", ""), NAPHTHA, ACETONE]


def test_a_hap_below_its_threshold_carries_the_caveat(plant, staff, clearcoat):
    Plant.objects.update(hap_counting="thresholds")
    fill_rows(editor(staff, plant, clearcoat), ("Toluene", "108-88-3", "0.5", "")).press()
    page = Page(staff, url_of(clearcoat, plant))

    assert "counts only from 1.0 % by weight" in page.text
    assert "have not been checked against the printed table" in page.text


def test_neither_an_auditor_nor_another_plant_reaches_the_editor(plant, clearcoat):
    auditor, other = client_for(plant, "auditor"), import_case("4-new-source")
    outsider = client_for(other, "manager")

    assert auditor.post(new_formulation(plant, clearcoat.material)).status_code == 403
    assert auditor.get(TABLES["formulations"].url("edit", plant, clearcoat.pk)).status_code == 403
    assert outsider.get(new_formulation(other, clearcoat.material)).status_code == 404
    assert outsider.get(TABLES["formulations"].url("edit", other, clearcoat.pk)).status_code == 404
