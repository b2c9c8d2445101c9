"""A material's page, and the editor of a formulation with its constituents."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from materials.forms import FormulationForm
from materials.models import Formulation, Material
from materials.presenting import MaterialData
from materials.services import save_formulation
from plants.models import Plant
from records.access import PlantRequest, Right, needs
from records.declaration import TABLES
from records.listing import show
from records.lookup import Lookup
from records.recording import recording_page
from records.spellings import read_date
from records.views.base import back_or, find, lock_if_posted, record_context
from records.views.reading import related_to
from rules.terms import DataSource, DensityUnit

MAY_BE_FRACTIONS = "Its solids are below 1 %. Check its shares: type 45 for 45 %, not 0.45."


@require_safe
def material(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    table, record = find(request, "materials", pk)
    lookup = Lookup(plant)
    try:
        day = read_date(request.GET.get("on") or str(plant.today()))
    except ValueError as error:
        messages.error(request, str(error))
        day = plant.today()
    data = MaterialData(plant, record, day)
    related = related_to(request, record, lookup)
    context = record_context(request, table, record) | {
        "plant": plant,
        "values": [show(column, record, lookup) for column in table.columns.values()],
        "related": [part for part in related if part.listing.table.model is not Formulation],
        "data": data,
        "sheets": data.sheets,
    }
    if not context["sheets"] and context["may_edit"]:
        context["form"] = _new_form(request, plant, record)
    return render(request, "materials/material.html", context)


@require_safe
def formulation(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    table, record = find(request, "formulations", pk)
    sheet = MaterialData(plant, record.material, plant.today()).sheet(record)
    context = record_context(request, table, record) | {"plant": plant, "sheet": sheet}
    return render(request, "materials/formulation.html", context)


@needs(to_read=Right.ENTER, to_write=Right.ENTER)
def new_formulation(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    record = get_object_or_404(Material, plant=plant, pk=pk)
    return _editor(request, plant, record, _new_form(request, plant, record))


@needs(to_read=Right.ENTER, to_write=Right.ENTER)
@transaction.atomic
def edit_formulation(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    lock_if_posted(request)
    _, stored = find(request, "formulations", pk)
    form = FormulationForm(stored.material, Lookup(plant), stored=stored, data=request.POST)
    return _editor(request, plant, stored.material, form)


def _new_form(request: PlantRequest, plant: Plant, record: Material) -> FormulationForm:
    """A supplier's formulation starts as a copy of the last. A test never does."""
    lookup, columns = Lookup(plant), TABLES["formulations"].columns
    unit = DensityUnit.KG_PER_L if plant.is_metric else DensityUnit.LB_PER_GAL
    suggested, copied = {"density_unit": unit.value}, None
    if "test" not in request.GET:
        suggested["source"] = DataSource.SUPPLIER.value
        if copied := record.formulations.filter(source=DataSource.SUPPLIER).first():
            suggested = {name: column.edit(copied, lookup) for name, column in columns.items()}
    is_first = not record.formulations.exists()
    day = plant.calendar().first_day(plant.first_month) if is_first else plant.today()
    suggested["effective"] = str(day)
    return FormulationForm(record, lookup, data=request.POST, suggested=suggested, copied=copied)


def _editor(
    request: PlantRequest, plant: Plant, record: Material, form: FormulationForm
) -> HttpResponse:
    table = TABLES["materials"]
    if form.is_valid():
        try:
            with recording_page(request, form.cleaned_data.get("reason", "")):
                saved = save_formulation(form.record, form.constituents, plant)
        except ValidationError as error:
            form.add_error("effective", ValidationError(error.messages))
        else:
            messages.success(request, f"Saved: {saved}.")
            if 0 < max(saved.volume_solids_pct or 0, saved.weight_solids_pct or 0) < 1:
                messages.warning(request, MAY_BE_FRACTIONS)
            return back_or(request, table.url("detail", plant, record.pk))
    context: dict[str, Any] = {"plant": plant, "form": form}
    if form.stored and form.is_overtaken:
        context["sheet"] = MaterialData(plant, record, plant.today()).sheet(form.stored)
    context |= record_context(request, table, record)
    return render(request, "materials/formulation_form.html", context)
