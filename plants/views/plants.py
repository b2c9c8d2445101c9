"""Choosing a plant, and making one."""

from datetime import date
from typing import cast

from django.db import transaction
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_safe

from plants import blank_workbook
from plants.access import administrators_only
from plants.models import Plant
from records import xlsx
from records.declaration import TABLES
from records.forms import RecordForm
from records.locks import Purpose, lock
from records.lookup import Lookup
from records.models import User
from records.recording import recording_page
from rules.periods import add_months

EXISTING_SOURCE_COMPLIANCE_DATE = date(2007, 4, 26)  # 63.3083(b)


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    user = cast(User, request.user)
    plants = list(Plant.objects.visible_to(user)[:2])
    return redirect(plants[0] if len(plants) == 1 and not user.is_superuser else "plants:list")


@require_safe
def plant_list(request: HttpRequest) -> HttpResponse:
    user = cast(User, request.user)
    roles = {member.plant_id: member.get_role_display() for member in user.memberships.all()}
    rows = [
        (plant, roles.get(plant.pk, "Administrator")) for plant in Plant.objects.visible_to(user)
    ]
    return render(request, "plants/list.html", {"section": "plants", "rows": rows})


@administrators_only
@transaction.atomic
def new_plant(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        # The same lock as an import's, so that two plants cannot take one code.
        lock(Purpose.EDITING)
    # The source's status picks the limits, so it has no suggestion.
    suggested = {
        "compliance_date": str(EXISTING_SOURCE_COMPLIANCE_DATE),
        "first_month": f"{add_months(timezone.localdate().replace(day=1), -1):%Y-%m}",
    }
    form = RecordForm(TABLES["plant"], Lookup(Plant()), None, request.POST, suggested)
    form.fields["time_zone"].help_text = "Such as America/Detroit or America/Chicago."
    if form.is_valid():
        with recording_page(request):
            form.record.save()
        return redirect("compliance:setup", form.record.pk)
    return render(request, "plants/new.html", {"section": "plants", "form": form})


@require_safe
def plant_template(request: HttpRequest) -> FileResponse:
    return xlsx.download(blank_workbook.new_plant_template(), blank_workbook.FILENAME)
