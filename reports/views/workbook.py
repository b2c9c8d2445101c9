from datetime import date

from django.contrib import messages
from django.http import Http404
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.views.decorators.http import require_safe

from plants.models import Plant
from records import xlsx
from records.access import PlantRequest
from reports.workbook.services import (
    NoSuchMonthError,
    NoWorkbookError,
    month_workbook,
    workbook_filename,
)


@require_safe
def workbook(request: PlantRequest, plant: Plant, month: date) -> HttpResponseBase:
    try:
        content = month_workbook(plant, month)
    except NoSuchMonthError:
        raise Http404 from None
    except NoWorkbookError as error:
        messages.warning(request, str(error))
        return redirect("compliance:working", plant.pk, month)
    return xlsx.download(content, workbook_filename(plant, month))
