"""Entering figures and materials in the grid. The clock stands at noon on June 10, 2026."""

from decimal import Decimal

import pytest

from materials.models import Material, Recovery, Usage
from plants.models import Device, Operation
from records.models import Change
from tests.materials.grid import APRIL, JUNE, MARCH, MAY, grid, key, on_record, operation, type_in
from tests.support.plants import client_for, import_case, result

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("in_june")]


def test_a_doubted_figure_is_confirmed_as_it_was_read(plant, staff):
    page = type_in(grid(staff, plant, MAY), key("TOP", "CC-1"), "1,5").press()

    assert "Yes, 1.5 L is right" in page.text


def test_names_and_typed_figures_stay_text(plant, staff):
    marked_up = '"><i>x</i>'
    cell = key("SEAL", "SL-2")
    Material.objects.filter(code="SL-2").update(code=marked_up, name=marked_up)
    Operation.objects.filter(code="SEAL").update(code=marked_up, name=marked_up)

    page = type_in(grid(staff, plant, JUNE), cell, marked_up, marked_up).press()

    assert "<i>" not in page.html
    assert page.fields[f"quantity-{cell}"] == marked_up


def test_stores_what_was_typed_and_nothing_for_a_blank(plant, staff):
    page = grid(staff, plant, MAY)
    type_in(page, key("TOP", "CC-1"), "4,100.50")
    type_in(page, key("TOP", "TH-1"), "0").press()

    assert on_record(MAY, "TOP") == {("CC-1", Decimal("4100.50"), "L"), ("TH-1", 0, "L")}
    assert Usage.objects.filter(month=MAY).count() == 2
    # The red and the white basecoat.
    assert page.text.count("Used in March, but blank now") == 2
    assert result(plant, "2026-05")["status"] == "incomplete"


def test_takes_a_files_spellings_and_a_unit_typed_with_the_figure(plant, staff):
    page = type_in(grid(staff, plant, MAY), key("TOP", "CC-1"), "4.100,5")
    type_in(page, key("TOP", "TH-1"), "130 Gallons").press()
    assert on_record(MAY, "TOP") == {("CC-1", Decimal("4100.5"), "L"), ("TH-1", 130, "gal")}


def test_a_correction_voids_and_replaces_with_its_reason(plant, staff):
    old = Usage.objects.get(month=MARCH, operation__code="TOP", material__code="TH-1")
    page = grid(staff, plant, MARCH)
    page.fields["reason"] = "Misread meter"
    type_in(page, key("TOP", "TH-1"), "550")
    type_in(page, key("TOP", "CC-1"), "4,000")
    asked = type_in(page, key("TOP", "BC-RED"), "").press()
    assert "Sure? This takes" in asked.text
    asked.fields[f"sure-{key('TOP', 'BC-RED')}"] = "blank"
    asked.press()

    old.refresh_from_db()
    assert (old.voided, old.quantity, old.replaced_by.quantity) == (True, 500, 550)
    assert on_record(MARCH, "TOP") == {
        ("BC-WHT", 2000, "L"),
        ("CC-1", 4000, "L"),
        ("TH-1", 550, "L"),
    }
    # Two rows voided and one added: the clearcoat's figure is the same as before.
    assert Change.objects.filter(reason="Misread meter", user_name="staff-unc").count() == 3


@pytest.mark.parametrize(
    ("quantity", "unit", "message"),
    [
        ("1,5,0", "L", "“1,5,0” is not a number"),
        ("<b>", "L", "“&lt;b&gt;” is not a number"),
        ("NaN", "L", "is not a number"),
        ("500", "pints", "is not one of"),
    ],
)
def test_one_error_stores_nothing_and_loses_nothing(plant, staff, quantity, unit, message):
    page = type_in(grid(staff, plant, MAY), key("TOP", "CC-1"), "4000")
    type_in(page, key("TOP", "TH-1"), quantity, unit).press()

    assert message in page.text
    assert not Usage.objects.filter(month=MAY).exists()
    assert page.fields[f"quantity-{key('TOP', 'CC-1')}"] == "4000"
    assert page.fields[f"quantity-{key('TOP', 'TH-1')}"] == quantity


# The reducer's months are 500, 1,500 and 500 L at 0.8 kg/L. The median is 500 L = 132.09 gal
# = 400 kg. A third of June has begun, so there the usual figure so far is 166.7 L.
@pytest.mark.parametrize(
    ("month", "quantity", "unit", "question"),
    [
        (MAY, "1499", "L", None),
        (MAY, "1500", "L", "3 times the usual 500 L"),
        (MAY, "500", "gal", "3.8 times the usual 132.1 gal"),
        (MAY, "132", "gal", None),
        (MAY, "1100", "kg", None),
        (MAY, "1200", "kg", "3 times the usual 400 kg"),
        (MAY, "100", "L", "only 20 % of the usual 500 L"),
        (JUNE, "100", "L", None),
        (JUNE, "50", "L", "only 10 % of the usual 500 L"),
        (MAY, "-5", "L", "less than zero"),
    ],
)
def test_asks_about_a_figure_far_from_the_usual(plant, staff, month, quantity, unit, question):
    page = type_in(grid(staff, plant, month), key("TOP", "TH-1"), quantity, unit).press()

    if question:
        assert question in page.text
        assert on_record(month, "TOP") == set()
        page.check(f"sure-{key('TOP', 'TH-1')}")
        page.press()
    assert on_record(month, "TOP") == {("TH-1", Decimal(quantity), unit)}


def test_being_sure_of_one_figure_confirms_no_other(plant, staff):
    cell = key("TOP", "TH-1")
    page = type_in(grid(staff, plant, MAY), cell, "5000").press()
    page.check(f"sure-{cell}")
    type_in(page, cell, "50000").press()

    assert "100 times the usual" in page.text
    assert on_record(MAY, "TOP") == set()


def test_adds_another_material_and_keeps_what_was_typed(plant, staff):
    page = type_in(grid(staff, plant, MAY), key("PRIME", "PR-1"), "5000")
    page.fields[f"add-{operation('PRIME')}"] = "th-1"
    page.press("add")
    assert on_record(MAY, "PRIME") == set()

    type_in(page, key("PRIME", "TH-1"), "12").press()
    assert on_record(MAY, "PRIME") == {("PR-1", 5000, "L"), ("TH-1", 12, "gal")}


def test_an_unknown_material_is_named_and_what_was_typed_is_kept(plant, staff):
    page = type_in(grid(staff, plant, MAY), key("PRIME", "PR-1"), "5000")
    page.fields[f"add-{operation('PRIME')}"] = "TH-11"

    assert "no material “TH-11”. Did you mean TH-1?" in page.press().text
    assert on_record(MAY, "PRIME") == set()
    page.press()
    assert on_record(MAY, "PRIME") == {("PR-1", 5000, "L")}


def test_a_letter_typed_for_a_digit_is_the_first_suggestion(plant, staff):
    for code in ("BC-301", "BC-312", "BC-313", "BC-319"):
        Material.objects.create(plant=plant, code=code, role="coating")
    page = grid(staff, plant, MAY)
    page.fields[f"add-{operation('TOP')}"] = "BC-3O1"

    assert "Did you mean BC-301?" in page.press("add").text


def test_a_word_of_a_materials_name_suggests_it(plant, staff):
    Material.objects.create(plant=plant, code="BC-9", name="Basecoat teal", role="coating")
    page = grid(staff, plant, MAY)
    page.fields[f"add-{operation('TOP')}"] = "teal"

    assert "Did you mean BC-9?" in page.press("add").text


def test_a_grid_of_hundreds_of_materials_saves(plant, staff):
    colors = [Material(plant=plant, code=f"C{number}", role="coating") for number in range(400)]
    page = grid(staff, plant, MAY)
    for color in Material.objects.bulk_create(colors):
        page.fields[f"quantity-{operation('TOP')}-{color.pk}"] = ""
    page.press("add")

    assert "Saved." in type_in(page, key("TOP", "C399"), "7").press().text
    assert on_record(MAY, "TOP") == {("C399", 7, "gal")}


def test_a_cleaning_material_is_refused_in_a_booth(plant, staff):
    page = grid(staff, plant, MAY)
    page.fields[f"add-{operation('TOP')}"] = "PS-1"
    type_in(page.press("add"), key("TOP", "PS-1"), "10").press()

    assert "only a cleaning operation uses" in page.text
    assert on_record(MAY, "TOP") == set()


def test_idle_is_stored_at_once_and_can_be_undone(plant, staff):
    page = type_in(grid(staff, plant, MAY), key("TOP", "CC-1"), "4000")
    page.press("idle", operation("DEAD"))

    assert on_record(MAY, "DEAD") == {(None, 0, "")}
    assert result(plant, "2026-05", "deadener")["status"] == "no_production"
    assert page.fields[f"quantity-{key('TOP', 'CC-1')}"] == "4000"
    assert on_record(MAY, "TOP") == set()

    page.press("not_idle", operation("DEAD"))
    assert on_record(MAY, "DEAD") == set()


def test_solvent_recovered_and_the_pointer_to_running_time():
    plant = import_case("3-control-credit")
    page = grid(client_for(plant, "staff"), plant, APRIL)
    type_in(page, f"recovery-{Device.objects.get(code='SRS').pk}", "400").press()

    assert list(Recovery.objects.filter(month=APRIL).values_list("quantity", "unit")) == [
        (400, "kg")
    ]
    assert "Control credit on line L1 rests on its running time" in page.text
    # Solvent recovery takes no account of running time.
    assert "line L2" not in page.text
