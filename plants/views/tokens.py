"""A user's API tokens. An administrator sees and revokes everyone's."""

from typing import cast

from allauth.account.decorators import reauthentication_required
from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from plants.forms import TokenForm
from plants.models.tokens import ApiToken
from records.models import User
from records.recording import recording_page


@require_safe
def tokens(request: HttpRequest) -> HttpResponse:
    return render(request, "account/tokens.html", {"tokens": _visible(request)})


@never_cache
@reauthentication_required  # type: ignore[untyped-decorator]
def new_token(request: HttpRequest) -> HttpResponse:
    form, secret = TokenForm(request.POST or None), ""
    if form.is_valid():
        with recording_page(request):
            secret = ApiToken.objects.issue(cast(User, request.user), **form.cleaned_data)
    return render(request, "account/new_token.html", {"form": form, "secret": secret})


@require_POST
def revoke_token(request: HttpRequest, pk: int) -> HttpResponse:
    token = get_object_or_404(_visible(request), pk=pk)
    with recording_page(request):
        ApiToken.objects.filter(pk=pk, revoked=None).update(revoked=timezone.now())
    messages.success(request, f"Revoked: {token}.")
    return redirect("plants:tokens")


def _visible(request: HttpRequest) -> QuerySet[ApiToken]:
    user, every = cast(User, request.user), ApiToken.objects.select_related("user")
    return every if user.is_superuser else every.filter(user=user)
