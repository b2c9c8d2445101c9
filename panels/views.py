"""The list of tests, a test's page, and its worksheet."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from panels.forms import DetailsForm
from panels.layouts import LAYOUTS, PURPOSES, Fields
from panels.models import PerformanceTest
from panels.presenting import record_of
from panels.working import workings
from panels.worksheet import Worksheet
from plants.models import Plant
from records.access import PlantRequest, Right, needs, require
from records.declaration import TABLES, Section
from records.listing import narrowed, page_of
from records.lookup import Lookup
from records.recording import recording_page
from records.services import save_record
from records.views.base import list_context, record_context, table_page
from rules.terms import TestKind


def stored_test(plant: Plant, pk: int) -> PerformanceTest:
    test: PerformanceTest = get_object_or_404(TABLES["tests"].rows(plant), pk=pk)
    return test


@require_safe
def tests(request: PlantRequest, plant: Plant) -> HttpResponse:
    table = TABLES["tests"]
    rows = narrowed(table, request.GET, Lookup(plant)).order_by("-draft", "-date", "code")
    page, by_id = page_of(request, rows), workings(plant)
    context = {
        "page": page,
        "listing": {"rows": [by_id[test.pk] for test in page if test.pk in by_id]},
        **list_context(request, table),
    }
    return table_page(request, table, "list.html", context)


@require_safe
def detail(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    table, test = TABLES["tests"], stored_test(plant, pk)
    context = record_context(request, table, test) | record_of(plant, test)
    context["may_continue"] = test.draft and request.right >= Right.ENTER
    return table_page(request, table, "detail.html", context)


@needs(to_read=Right.MANAGE)
def add(request: PlantRequest, plant: Plant) -> HttpResponse:
    """Starts a test. It is unfinished, so it changes no result until it has been reviewed."""
    if request.GET.get("kind") not in set(TestKind):
        kinds = [(kind, *PURPOSES[kind]) for kind in TestKind]
        return render(request, "panels/kinds.html", {"section": Section.TESTS, "kinds": kinds})
    kind = TestKind(request.GET["kind"])
    first, blank = LAYOUTS[kind][0], PerformanceTest(plant=plant, kind=kind, draft=True)
    assert isinstance(first, Fields)
    form = DetailsForm(blank, first.columns, Lookup(plant), request.POST or None)
    form.initial.update(request.GET.dict())
    if form.is_valid():
        try:
            with recording_page(request):
                test = save_record(TABLES["tests"], form.record, plant)
        except ValidationError as error:
            form.show(error)
        else:
            return redirect("panels:worksheet", plant.pk, test.pk)
    context = {"section": Section.TESTS, "form": form, "kind": kind, "purpose": PURPOSES[kind]}
    return render(request, "panels/start.html", context)


@needs(to_read=Right.ENTER, to_write=Right.ENTER)
def worksheet(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    """Saves an unfinished test as it is typed. A finished one is saved only from its review."""
    test = stored_test(plant, pk)
    if not test.draft:
        require(request, Right.MANAGE)
    sheet = Worksheet(plant, test, request.POST if request.method == "POST" else None)
    is_saved = not sheet.has_changed()
    if test.draft and request.POST.keys() & {"save", "more", "overwrite"} and sheet.is_valid():
        try:
            with recording_page(request):
                sheet.opened_on, is_saved = sheet.save(), True
        except ValidationError as error:
            sheet.refuse(error)
    if is_saved and "save" in request.POST and not request.htmx:
        messages.success(request, f"Saved: {test}. It is unfinished, and counts in no result yet.")
        return redirect("panels:detail", plant.pk, pk)
    if (grid := sheet.grids.get(request.POST.get("more", ""))) and not grid.part.is_single:
        grid.add_row()
    return worksheet_page(request, sheet, is_saved=is_saved)


def worksheet_page(
    request: PlantRequest, sheet: Worksheet, *, is_saved: bool = False
) -> HttpResponse:
    context = {
        "section": Section.TESTS,
        "sheet": sheet,
        "working": sheet.working,
        "is_saved": is_saved,
        "may_finish": request.right >= Right.MANAGE,
        "oob": bool(request.htmx),
    }
    template = "panels/worksheet/_update.html" if request.htmx else "panels/worksheet.html"
    return render(request, template, context)


@require_safe
def worksheet_of_row(request: PlantRequest, plant: Plant, pk: int, name: str) -> HttpResponse:
    row = get_object_or_404(TABLES[name].rows(plant), pk=pk)
    return redirect("panels:worksheet", plant.pk, row.test_id)
