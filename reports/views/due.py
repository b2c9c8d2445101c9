from io import BytesIO

from django.conf import settings
from django.http import FileResponse, HttpResponse
from django.shortcuts import render
from django.utils.text import slugify
from django.views.decorators.http import require_safe

from compliance.mail import manager_addresses
from plants.models import Plant
from records.access import PlantRequest, Right
from records.declaration import Section
from reports.due.ical import calendar_file
from reports.due.items import Stage
from reports.due.sources import items_of


@require_safe
def calendar(request: PlantRequest, plant: Plant) -> HttpResponse:
    today, may_manage = plant.today(), request.right >= Right.MANAGE
    rows = [(item, item.stage_on(today), item.url_for(may_manage)) for item in items_of(plant)]
    context = {
        "section": Section.DUE,
        "overdue": [row for row in rows if row[1] == Stage.OVERDUE],
        "coming": [row for row in rows if row[1] not in {Stage.OVERDUE, Stage.DONE}],
        "done": [row for row in reversed(rows) if row[1] == Stage.DONE],
        "mail_is_set_up": settings.MAIL_ENABLED,
        "has_recipients": bool(manager_addresses(plant)),
    }
    return render(request, "due/calendar.html", context)


@require_safe
def download(request: PlantRequest, plant: Plant) -> FileResponse:
    return FileResponse(
        BytesIO(calendar_file(plant)),
        as_attachment=True,
        filename=f"{slugify(f'{plant.code} due')}.ics",
        content_type="text/calendar; charset=utf-8",
    )
