"""Where django-allauth asks for our policy."""

from hashlib import sha256
from typing import Any, ClassVar, NoReturn

from allauth.account.adapter import DefaultAccountAdapter
from allauth.core.exceptions import ImmediateHttpResponse
from allauth.socialaccount.adapter import DefaultSocialAccountAdapter
from allauth.socialaccount.models import SocialAccount, SocialLogin
from allauth.socialaccount.providers.base import AuthProcess
from django.conf import settings
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.shortcuts import redirect
from django.urls import reverse

from plants.models import Happening
from plants.signing_in.log import log
from records.models import User


class AccountAdapter(DefaultAccountAdapter):  # type: ignore[misc]
    error_messages: ClassVar = DefaultAccountAdapter.error_messages | {
        "too_many_login_attempts": "Too many failed tries. Wait five minutes, then try again."
    }

    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return False

    def add_message(self, request: HttpRequest, level: int, *args: Any, **kwargs: Any) -> None:
        # The page after signing in or out says so plainly enough.
        if not (args and args[0].endswith(("logged_in.txt", "logged_out.txt"))):
            super().add_message(request, level, *args, **kwargs)

    def get_password_change_redirect_url(self, request: HttpRequest) -> str:
        return reverse("account")

    def pre_authenticate(self, request: HttpRequest, **credentials: Any) -> None:
        try:
            super().pre_authenticate(request, **credentials)
        except ValidationError:
            log(Happening.TOO_MANY_TRIES, _named_in(credentials))
            raise

    def authentication_failed(self, request: HttpRequest, **credentials: Any) -> None:
        log(Happening.WRONG_PASSWORD, _named_in(credentials))

    def respond_user_inactive(self, request: HttpRequest, user: User) -> Any:
        log(Happening.DEACTIVATED, user)
        return super().respond_user_inactive(request, user)

    def _get_login_attempts_cache_key(self, request: HttpRequest, **credentials: Any) -> str:
        # allauth counts tries for each Host header, and this site answers to several.
        return str(credentials.get("username", "")).upper()


def _named_in(credentials: dict[str, Any]) -> User | None:
    """A name that is nobody's is not kept: it is often a password, typed in the wrong box."""
    return User.objects.filter(username__iexact=credentials.get("username", "")).first()


class ProviderAdapter(DefaultSocialAccountAdapter):  # type: ignore[misc]
    """The OpenID Connect provider says who someone is. It never makes an account or a role."""

    def populate_user(self, request: HttpRequest, sociallogin: SocialLogin, data: Any) -> Any:
        # A subject is unique only within its issuer, and the issuer can be configured anew.
        identity = f"{settings.OIDC_ISSUER} {sociallogin.account.uid}"
        sociallogin.account.uid = sha256(identity.encode()).hexdigest()
        return super().populate_user(request, sociallogin, data)

    def pre_social_login(self, request: HttpRequest, sociallogin: SocialLogin) -> None:
        if sociallogin.is_existing or sociallogin.state.get("process") == AuthProcess.CONNECT:
            return
        if not (user := _awaited(sociallogin)):
            log(Happening.UNKNOWN_TO_US, None, sociallogin.user.email[:254])
            _turn_back(
                request,
                f"{settings.OIDC_NAME} knows you, but no account here is connected to it. Sign in "
                "with your password and connect it under your name, or ask an administrator.",
            )
        sociallogin.connect(request, user)

    def on_authentication_error(self, request: HttpRequest, *args: Any, **kwargs: Any) -> None:
        provider_failed(request)

    def get_connect_redirect_url(self, request: HttpRequest, socialaccount: SocialAccount) -> str:
        return reverse("account")


def _awaited(sociallogin: SocialLogin) -> User | None:
    """The one account, not yet connected, that has the address which the provider vouches for."""
    for address in sociallogin.email_addresses:
        # Outside ASCII, different letters can share a capital.
        if address.verified and address.email.isascii():
            users = list(User.objects.filter(email__iexact=address.email, is_active=True))
            if len(users) == 1 and not SocialAccount.objects.filter(user=users[0]).exists():
                return users[0]
    return None


def provider_failed(request: HttpRequest) -> NoReturn:
    log(Happening.PROVIDER_FAILED, None)
    _turn_back(request, f"{settings.OIDC_NAME} did not confirm who you are. Try again.")


def _turn_back(request: HttpRequest, message: str) -> NoReturn:
    messages.error(request, message)
    page = "account" if request.user.is_authenticated else "account_login"
    raise ImmediateHttpResponse(redirect(page))
