"""The logs of sign-ins and of role changes."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from plants import role_changes
from plants.access import administrators_only
from plants.models import SignInEvent
from plants.models.sign_ins import REFUSALS
from records.listing import page_of


@require_safe
@administrators_only
def sign_ins(request: HttpRequest) -> HttpResponse:
    events = SignInEvent.objects.select_related("user")
    if name := request.GET.get("user", "").replace("\0", "").strip():
        events = events.filter(user__username__iexact=name)
    if request.GET.get("refused"):
        events = events.filter(what__in=REFUSALS)
    page = page_of(request, events)
    return render(request, "plants/sign_ins.html", {"section": "sign_ins", "page": page})


@require_safe
@administrators_only
def roles(request: HttpRequest) -> HttpResponse:
    page = page_of(request, role_changes.changes_of_access())
    context = {"section": "role_changes", "page": page, "rows": role_changes.described(page)}
    return render(request, "plants/role_changes.html", context)
