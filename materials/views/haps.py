"""The list of organic HAP, with the plant's additions and its check of the Table 5 marks."""

from dataclasses import dataclass

from django import forms
from django.contrib import messages
from django.http import Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_POST

from materials import inputs, services
from materials.models import PlantHap
from materials.tables import BUILT_IN
from plants.models import Plant
from records.access import PlantRequest, Right
from records.declaration import Section
from records.exporting import Export
from records.models import Change
from records.recording import recording_page
from records.views import exports
from records.views.base import back_or
from rules import cas
from rules.hap_list import TABLE_5_CAVEAT, Hap, HapList


class ConfirmationForm(forms.Form):
    compared = forms.BooleanField(
        label="I have compared the marks below with Table 5 to subpart IIII.",
        error_messages={"required": "Compare the marks first, then check this box."},
    )


@dataclass(frozen=True)
class Row:
    hap: Hap
    origin: str
    #: The plant's own record of it, if it has one.
    record: int | None


def hap_list(request: PlantRequest, plant: Plant) -> HttpResponseBase:
    form = ConfirmationForm(request.POST or None)
    if form.is_valid():
        with recording_page(request, "Compared with Table 5 to subpart IIII."):
            services.confirm_table_5(plant)
        messages.success(request, "The Table 5 marks are confirmed.")
        return back_or(request, request.path)
    rows = _rows(plant)
    words, only = request.GET.get("q", "").casefold().split(), request.GET.get("only")
    shown = [
        row
        for row in rows
        if all(_holds(row.hap, word) for word in words)
        if {"table_5": row.hap.table_5, "own": row.hap.from_plant}.get(only or "", True)
    ]
    if exports.is_wanted(request):
        cells = ([r.hap.cas, r.hap.name, "yes" if r.hap.table_5 else "no", r.origin] for r in shown)
        return exports.download(
            request, Export("haps", ("cas", "name", "table_5", "origin"), cells)
        )
    confirmations = Change.objects.filter(
        table=Plant._meta.db_table,
        record_id=plant.pk,
        before__table_5_confirmed=False,
        after__table_5_confirmed=True,
    )
    context = {
        "plant": plant,
        "section": Section.MATERIALS,
        "form": form,
        "caveat": TABLE_5_CAVEAT,
        "confirmation": confirmations.first(),
        "count": len(rows),
        "rows": shown,
        "may_edit": request.right >= Right.MANAGE,
    }
    return render(request, "materials/hap_list.html", context)


@require_POST
def mark(request: PlantRequest, plant: Plant) -> HttpResponse:
    number = request.POST.get("into") or request.POST.get("out_of", "")
    if not (hap := HapList(inputs.haps(plant)).by_cas(number)):
        raise Http404
    is_in_table_5 = "into" in request.POST
    with recording_page(request):
        services.mark_table_5(plant, hap, is_in_table_5=is_in_table_5)
    state = "in" if is_in_table_5 else "not in"
    messages.success(request, f"{hap.name} is now marked as {state} Table 5.")
    return back_or(request, reverse("materials:hap_list", args=[plant.pk]))


def _rows(plant: Plant) -> list[Row]:
    built_in = HapList()
    records = dict(PlantHap.objects.filter(plant=plant).values_list("cas", "pk"))
    return [
        Row(hap, _origin(hap, built_in.by_cas(hap.cas)), records.get(hap.cas))
        for hap in HapList(inputs.haps(plant))
    ]


def _origin(hap: Hap, built_in: Hap | None) -> str:
    if not hap.from_plant:
        return BUILT_IN
    if not built_in:
        return "Added here"
    return "Checked here" if hap.table_5 == built_in.table_5 else "Corrected here"


def _holds(hap: Hap, word: str) -> bool:
    return (cas.normalize(word) or word) in f"{hap.name} {hap.cas} {hap.category}".casefold()
