"""The log of sign-ins."""

from typing import Any

from allauth.account import signals as account_signals
from allauth.account.adapter import get_adapter
from allauth.core import context
from allauth.mfa import signals as mfa_signals
from allauth.mfa.models import Authenticator
from allauth.socialaccount import signals as provider_signals
from django.dispatch import Signal, receiver

from plants.models import Happening, SignInEvent
from records.models import User


def log(what: Happening, user: User | None, note: str = "") -> None:
    """A command has no request, and so no address."""
    address = get_adapter().get_client_ip(context.request) if context.request else ""
    SignInEvent.objects.create(what=what, user=user, note=note, address=address)


@receiver(account_signals.user_logged_in)
def _signed_in(user: User, sociallogin: object = None, **signal: Any) -> None:
    log(Happening.SIGNED_IN_BY_PROVIDER if sociallogin else Happening.SIGNED_IN, user)


@receiver(account_signals.password_changed)
def _password_changed(user: User, **signal: Any) -> None:
    log(Happening.PASSWORD_CHOSEN, user)


@receiver(mfa_signals.authentication_failed)
def _wrong_code(user: User, **signal: Any) -> None:
    log(Happening.WRONG_CODE, user)


@receiver([mfa_signals.authenticator_added, mfa_signals.authenticator_removed])
def _two_step_switched(signal: Signal, authenticator: Authenticator, **others: Any) -> None:
    if authenticator.type == Authenticator.Type.TOTP:
        is_on = signal is mfa_signals.authenticator_added
        log(Happening.TWO_STEP_ON if is_on else Happening.TWO_STEP_OFF, authenticator.user)


@receiver(provider_signals.social_account_added)
def _connected(sociallogin: Any, **signal: Any) -> None:
    log(Happening.CONNECTED, sociallogin.user)
