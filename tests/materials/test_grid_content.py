"""Which months and rows the grid shows, and to whom. The clock stands at noon on June 10, 2026."""

from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from materials.models import Material, Usage
from plants.models import Operation
from tests.materials.grid import (
    APRIL,
    FEBRUARY,
    JANUARY,
    JUNE,
    MARCH,
    MAY,
    grid,
    key,
    operation,
)
from tests.support.entering import Page
from tests.support.plants import client_for, import_case

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("in_june")]


def test_the_tabs_stay_in_the_month(plant, staff):
    usage, running = (
        reverse(name, args=[plant.pk, MARCH]) for name in ("materials:grid", "plants:running")
    )
    assert f'<a href="{running}">Running time</a>' in Page(staff, usage).html
    assert f'<a href="{usage}">Usage</a>' in Page(staff, running).html
    recovered = reverse("records:list", args=[plant.pk, "recovery"]) + "?for=2026-03"
    assert f'<a href="{recovered}">Solvent recovered</a>' in Page(staff, usage).html
    assert f'<a href="{usage}">Usage</a>' in Page(staff, recovered).html
    assert f'<a href="{usage}">' not in Page(staff, recovered + "x").html


def test_lists_the_last_month_with_use_in_the_unit_last_used(plant, staff):
    page = grid(staff, plant, JUNE)

    assert page.fields[f"quantity-{key('SEAL', 'SL-2')}"] == ""
    assert page.fields[f"unit-{key('SEAL', 'SL-2')}"] == "kg"
    assert "Material Mar 2026 Jun 2026 Seam sealer SL-1 10,000 L" in page.text
    assert f"quantity-{key('SEAL', 'CC-1')}" not in page.fields


def test_several_rows_show_their_sum_and_are_left_alone(plant, staff):
    page = grid(staff, plant, FEBRUARY)

    assert "200 L in 2 rows 250 L Edit -50 L Edit" in page.text
    assert f"quantity-{key('REPAIR', 'CC-1')}" not in page.fields
    page.press()
    assert not Usage.objects.filter(voided=True).exists()


def test_accounting_months_and_the_initial_period():
    plant = import_case("4-new-source")
    staff = client_for(plant, "staff")

    january, march = grid(staff, plant, JANUARY).text, grid(staff, plant, MARCH).text
    assert "Jan 19 through Feb 1, 2026" in january
    assert "This month and February 2026 are the initial compliance period" in january
    assert "2,000 L in 2 rows" in march
    assert "1,000 L on Apr 3" in march
    assert "Two-tone" not in march
    assert "Two-tone" in grid(staff, plant, APRIL).text


def test_an_auditor_reads_and_cannot_write(plant):
    auditor = client_for(plant, "auditor")
    page = grid(auditor, plant, MARCH)

    assert "Reducer TH-1 1,500 L 500 L" in page.text
    assert set(page.fields) == {"csrfmiddlewaretoken"}
    assert auditor.post(page.url, {"idle": operation("DEAD")}).status_code == 403


def test_only_the_plants_own_months_can_be_entered(plant, staff):
    assert grid(staff, plant, date(2026, 7, 1)).url.endswith("/2026-06/")
    assert grid(staff, plant, date(2025, 12, 1)).url.endswith("/2026-01/")


def test_this_month_goes_to_where_entry_left_off(plant, staff):
    def opened():
        return Page(staff, reverse("materials:this_month", args=[plant.pk]))

    *most, last = Operation.objects.exclude(kind="cleaning")
    for each in most:
        Usage.objects.create(plant=plant, month=MAY, operation=each, quantity=0)
    Usage.objects.create(plant=plant, month=JUNE, operation=last, quantity=0)
    assert opened().url.endswith("/2026-05/")

    opened().press("idle", last.pk)
    assert opened().url.endswith("/2026-06/")


def test_queries_do_not_grow_with_the_materials(plant, staff):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            grid(staff, plant, MAY)
        return len(captured)

    few = queries()
    for number in range(20):
        material = Material.objects.create(plant=plant, code=f"M{number}", role="coating")
        cell = {"operation_id": operation("TOP"), "material": material, "quantity": 1, "unit": "L"}
        Usage.objects.bulk_create(Usage(plant=plant, month=m, **cell) for m in (APRIL, MAY))
    assert queries() == few
