"""The pages of signing in that django-allauth does not supply as we need them."""

from typing import Any, cast

from allauth.account import views as allauth_views
from allauth.account.utils import perform_login
from allauth.core.ratelimit import consume_or_429
from allauth.mfa.models import Authenticator
from allauth.socialaccount.models import SocialAccount
from allauth.socialaccount.providers.openid_connect import views as oidc_views
from django import forms
from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import PasswordResetConfirmView
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from plants import accounts
from plants.models import Happening
from plants.signing_in.adapters import provider_failed
from plants.signing_in.log import log
from records.models import User


class ForgottenPasswordForm(forms.Form):
    name = forms.CharField(label="Username or email address", max_length=254)


@require_safe
def account(request: HttpRequest) -> HttpResponse:
    """One's own account."""
    context = {
        "has_two_step": Authenticator.objects.filter(user=request.user).exists(),
        "is_connected": SocialAccount.objects.filter(user=request.user).exists(),
    }
    return render(request, "account/account.html", context)


def change_password(request: HttpRequest) -> HttpResponse:
    # Whoever has only the provider's sign-in cannot make a way around the provider.
    if not cast(User, request.user).has_usable_password():
        return redirect("account")
    return cast(HttpResponse, allauth_views.password_change(request))


@login_not_required
def forgotten_password(request: HttpRequest) -> HttpResponse:
    """The answer is the same whether or not there is such an account."""
    form = ForgottenPasswordForm(request.POST or None)
    is_asked = settings.MAIL_ENABLED and form.is_valid()
    if is_asked:
        name = form.cleaned_data["name"]
        if refusal := consume_or_429(request, action="reset_password", key=name.upper()):
            return cast(HttpResponse, refusal)
        named = Q(username__iexact=name) | Q(email__iexact=name)
        for user in User.objects.filter(named, is_active=True).exclude(email=""):
            if user.has_usable_password():
                accounts.mail_link(user, accounts.password_link(user, "Asked for by email"))
    context = {"form": form, "is_asked": is_asked, "can_mail": settings.MAIL_ENABLED}
    return render(request, "account/forgotten_password.html", context)


class ChoosePassword(PasswordResetConfirmView):
    template_name = "plants/choose_password.html"
    success_url = "/"

    def form_valid(self, form: Any) -> HttpResponse:
        super().form_valid(form)
        log(Happening.PASSWORD_CHOSEN, form.user, "By a link")
        # Through allauth, so that a link is no way around the second step.
        return cast(HttpResponse, perform_login(self.request, form.user))


@login_not_required
@require_POST
def go_to_provider(request: HttpRequest, provider_id: str) -> HttpResponse:
    """A page that moves on. A redirect would count as posting the form to another site."""
    try:
        address = oidc_views.login(request, provider_id)["Location"]
    except (OSError, KeyError):  # It does not answer, or not as a provider does.
        provider_failed(request)
    response = render(request, "account/to_provider.html", {"address": address})
    response["Refresh"] = f"0; url={address}"
    return response


@login_not_required
@require_safe
def back_from_provider(request: HttpRequest, provider_id: str) -> HttpResponse:
    try:
        return cast(HttpResponse, oidc_views.callback(request, provider_id))
    except OSError:
        provider_failed(request)
