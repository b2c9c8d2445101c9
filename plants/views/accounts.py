"""The first administrator, and the pages on which administrators keep accounts."""

from collections.abc import Callable
from copy import copy
from typing import Any, cast

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required, user_passes_test
from django.contrib.auth.views import PasswordResetConfirmView
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.crypto import constant_time_compare
from django.views.decorators.http import require_POST, require_safe

from plants import accounts
from plants.forms import FirstAdministratorForm, UserForm
from records.locks import Purpose, lock
from records.models import User
from records.recording import recording_page


def _is_administrator(user: Any) -> bool:
    if not user.is_superuser:
        raise PermissionDenied("Only an administrator can do that.")
    return True


administrators_only: Callable[..., Any] = user_passes_test(_is_administrator)

choose_password = PasswordResetConfirmView.as_view(
    template_name="plants/choose_password.html", post_reset_login=True, success_url="/"
)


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
    login(request, user)
    return redirect("plants:list")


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
        context = {"section": "users", "form": form, "account": stored}
        return render(request, "plants/user_form.html", context)
    with recording_page(request):
        if not stored:
            form.instance.set_unusable_password()
        user = form.save()
        for plant, role in form.roles().items():
            accounts.grant(user, plant, role)
    if not stored:
        return _show_password_link(request, user)
    messages.success(request, f"Saved: {user}.")
    return redirect("plants:users")


@require_POST
@administrators_only
def password_link(request: HttpRequest, pk: int) -> HttpResponse:
    return _show_password_link(request, get_object_or_404(User, pk=pk))


def _show_password_link(request: HttpRequest, user: User) -> HttpResponse:
    link = settings.SITE_URL + accounts.password_path(user)
    context = {"section": "users", "account": user, "link": link}
    return render(request, "plants/password_link.html", context)
