"""The first administrator, and the pages on which administrators keep accounts."""

from copy import copy
from typing import cast

from allauth.account.utils import perform_login
from allauth.mfa.models import Authenticator
from allauth.socialaccount.models import SocialAccount
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.crypto import constant_time_compare
from django.views.decorators.http import require_POST, require_safe

from plants import accounts
from plants.access import administrators_only
from plants.forms import FirstAdministratorForm, UserForm
from records.locks import Purpose, lock
from records.models import User
from records.recording import recording_page


@login_not_required
def first_administrator(request: HttpRequest, token: str) -> HttpResponse:
    form = FirstAdministratorForm(request.POST or None)
    with recording_page(request, "The first administrator"):
        lock(Purpose.FIRST_ADMINISTRATOR)
        expected = accounts.first_administrator_token()
        if not (expected and constant_time_compare(token, expected)):
            raise Http404
        if not form.is_valid():
            return render(request, "plants/first_administrator.html", {"form": form})
        form.instance.is_superuser = True
        user = form.save()
    return cast(HttpResponse, perform_login(request, user, redirect_url=reverse("plants:list")))


@require_safe
@administrators_only
def user_list(request: HttpRequest) -> HttpResponse:
    users = User.objects.prefetch_related("memberships__plant")
    return render(request, "plants/users.html", {"section": "users", "users": users})


@administrators_only
def user_form(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    stored = get_object_or_404(User, pk=pk) if pk is not None else None
    form = UserForm(request.POST or None, instance=copy(stored), editor=cast(User, request.user))
    if not form.is_valid():
        context = {
            "section": "users",
            "form": form,
            "account": stored,
            "has_two_step": Authenticator.objects.filter(user=pk).exists(),
            "is_connected": SocialAccount.objects.filter(user=pk).exists(),
        }
        return render(request, "plants/user_form.html", context)
    with recording_page(request):
        if not stored:
            form.instance.set_unusable_password()
        user = form.save()
        for plant, role, last_day in form.roles():
            accounts.grant(user, plant, role, last_day)
    if not stored and user.is_active:
        return _show_password_link(request, user)
    messages.success(request, f"Saved: {user}.")
    return redirect("plants:users")


@require_POST
@administrators_only
def password_link(request: HttpRequest, pk: int) -> HttpResponse:
    return _show_password_link(request, get_object_or_404(User, pk=pk, is_active=True))


@require_POST
@administrators_only
def turn_off_two_step(request: HttpRequest, pk: int) -> HttpResponse:
    user = get_object_or_404(User, pk=pk)
    accounts.turn_off_two_step(user, f"By {request.user}")
    messages.success(request, f"{user} now signs in without a code.")
    return redirect("plants:user", pk)


@require_POST
@administrators_only
def disconnect_provider(request: HttpRequest, pk: int) -> HttpResponse:
    user = get_object_or_404(User, pk=pk)
    accounts.disconnect_provider(user, f"By {request.user}")
    messages.success(request, f"{user} is no longer connected to {settings.OIDC_NAME}.")
    return redirect("plants:user", pk)


def _show_password_link(request: HttpRequest, user: User) -> HttpResponse:
    link = accounts.password_link(user, f"By {request.user}")
    if settings.MAIL_ENABLED and user.email:
        if accounts.mail_link(user, link):
            messages.success(request, f"The link has been emailed to {user.email}.")
        else:
            messages.warning(request, "The mail server did not take it. Pass the link on yourself.")
    context = {"section": "users", "account": user, "link": link}
    return render(request, "plants/password_link.html", context)
