from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from paintledger.backups import nightly
from paintledger.models import NightlyBackup
from plants.access import administrators_only

TURNS_SHOWN = 30


@require_safe
@administrators_only
def backups(request: HttpRequest) -> HttpResponse:
    context = {
        "section": "backups",
        "turns": NightlyBackup.objects.all()[:TURNS_SHOWN],
        "folder": settings.BACKUP_DIR,
        "hour": settings.BACKUP_HOUR,
        "nights": settings.BACKUP_NIGHTS,
        "months": nightly.MONTHS_KEPT,
    }
    return render(request, "backups/backups.html", context)
