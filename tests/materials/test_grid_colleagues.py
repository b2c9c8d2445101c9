"""Two people in one grid, and one save sent twice. The clock stands at noon on June 10, 2026."""

import pytest

from materials.models import Material, Usage
from tests.materials.grid import MARCH, MAY, grid, key, on_record, operation, type_in

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("in_june")]


def test_a_figure_for_a_material_deleted_meanwhile_is_reported(plant, staff):
    new = Material.objects.create(plant=plant, code="NEW", role="coating")
    page = grid(staff, plant, MAY)
    page.fields[f"add-{operation('TOP')}"] = "NEW"
    type_in(page.press("add"), key("TOP", "NEW"), "77")
    new.delete()

    assert "You typed “77”" in page.press().text


def test_idle_is_refused_over_a_colleagues_figure(plant, staff):
    mine = grid(staff, plant, MAY)
    type_in(grid(staff, plant, MAY), key("DEAD", "DD-1"), "3000").press()

    assert "clear them first" in mine.press("idle", operation("DEAD")).text
    assert on_record(MAY, "DEAD") == {("DD-1", 3000, "L")}


def test_a_figure_over_a_colleagues_idle_asks_and_then_ends_it(plant, staff):
    cell = key("DEAD", "DD-1")
    mine = type_in(grid(staff, plant, MAY), cell, "3000")
    grid(staff, plant, MAY).press("idle", operation("DEAD"))

    assert "Theirs: idle this month" in mine.press().text
    mine.check(f"keep-{cell}")
    mine.press()
    assert on_record(MAY, "DEAD") == {("DD-1", 3000, "L")}


def test_colleagues_in_different_cells_both_keep_their_figures(plant, staff):
    mine = type_in(grid(staff, plant, MARCH), key("TOP", "CC-1"), "4100")
    type_in(grid(staff, plant, MARCH), key("TOP", "TH-1"), "600").press()
    mine.press()

    assert {("CC-1", 4100, "L"), ("TH-1", 600, "L")} < on_record(MARCH, "TOP")


def test_the_same_cell_shows_both_figures_until_one_is_chosen(plant, staff):
    cell = key("DEAD", "DD-1")
    mine = type_in(grid(staff, plant, MARCH), cell, "3100")
    type_in(grid(staff, plant, MARCH), cell, "3200").press()

    assert "Yours: 3100 L Theirs: 3,200 L" in mine.press().press().text
    mine.check(f"keep-{cell}")
    type_in(grid(staff, plant, MARCH), cell, "3300").press()
    assert "Yours: 3100 L Theirs: 3,300 L" in mine.press().text

    mine.fields[f"keep-{cell}"] = "theirs"
    mine.press()
    assert on_record(MARCH, "DEAD") == {("DD-1", 3300, "L")}


def test_a_save_that_is_sent_twice_counts_once(plant, staff):
    page = type_in(grid(staff, plant, MAY), key("DEAD", "DD-1"), "3,000")
    staff.post(page.url, page.fields | {"save": ""})

    assert "colleague" not in page.press().text
    assert Usage.objects.filter(month=MAY).count() == 1
