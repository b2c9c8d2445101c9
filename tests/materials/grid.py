"""Typing in the monthly grid, and what it then has on record."""

from datetime import date

from django.urls import reverse

from materials.models import Material, Usage
from plants.models import Operation
from tests.support.entering import Page

JANUARY, FEBRUARY, MARCH, APRIL, MAY, JUNE = (date(2026, month, 1) for month in range(1, 7))


def grid(client, plant, month):
    return Page(client, reverse("materials:grid", args=[plant.pk, month]))


def operation(code):
    return Operation.objects.get(code=code).pk


def key(operation_code, material):
    return f"{operation(operation_code)}-{Material.objects.get(code=material).pk}"


def type_in(page, cell, quantity, unit=None):
    assert f"quantity-{cell}" in page.fields
    page.fields[f"quantity-{cell}"] = quantity
    if unit:
        page.fields[f"unit-{cell}"] = unit
    return page


def on_record(month, code):
    rows = Usage.objects.counting().filter(month=month, operation__code=code)
    return set(rows.values_list("material__code", "quantity", "unit"))
