"""How people get an account: nobody signs up, and nobody is given a password."""

import logging
from datetime import date

from allauth.mfa.models import Authenticator
from allauth.socialaccount.models import SocialAccount
from django.conf import settings
from django.contrib.auth.tokens import default_token_generator
from django.core.mail import send_mail
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.crypto import salted_hmac
from django.utils.http import urlsafe_base64_encode

from plants.models import Happening, Membership, Plant
from plants.signing_in.log import log
from records.models import User

logger = logging.getLogger(__name__)


def first_administrator_token() -> str | None:
    """A secret that only the server's console shows, and only until there is an administrator."""
    if User.objects.filter(is_superuser=True).exists():
        return None
    return salted_hmac("first administrator", "", algorithm="sha256").hexdigest()[:32]


def first_administrator_path() -> str | None:
    token = first_administrator_token()
    return token and reverse("plants:first_administrator", args=[token])


def first_administrator_notice() -> list[str]:
    """Lines for the server's console."""
    if not (path := first_administrator_path()):
        return []
    return [
        "Create the first administrator with this one-time link:",
        f"  {settings.SITE_URL}{path}",
    ]


def password_link(user: User, note: str) -> str:
    """A link by which the user chooses a password. It works once, for three days."""
    log(Happening.LINK_MADE, user, note)
    user_id = urlsafe_base64_encode(str(user.pk).encode())
    token = default_token_generator.make_token(user)
    return settings.SITE_URL + reverse("plants:choose_password", args=[user_id, token])


def mail_link(user: User, link: str) -> bool:
    """Whether the mail server took it."""
    is_invitation = not user.has_usable_password()
    subject = "Your invitation to Paintledger" if is_invitation else "Your Paintledger password"
    context = {"account": user, "link": link, "is_invitation": is_invitation}
    try:
        send_mail(subject, render_to_string("account/link.txt", context), None, [user.email])
    except OSError as error:
        logger.warning("A link to choose a password could not be emailed: %s", error)
        return False
    return True


def turn_off_two_step(user: User, note: str) -> None:
    if Authenticator.objects.filter(user=user).delete()[0]:
        log(Happening.TWO_STEP_OFF, user, note)


def disconnect_provider(user: User, note: str) -> None:
    if SocialAccount.objects.filter(user=user).delete()[0]:
        log(Happening.DISCONNECTED, user, note)


def grant(user: User, plant: Plant, role: str, last_day: date | None = None) -> None:
    """Gives the user this role in the plant. A blank role ends the membership."""
    if role:
        terms = {"role": role, "last_day": last_day}
        Membership.objects.update_or_create(plant=plant, user=user, defaults=terms)
    else:
        Membership.objects.filter(plant=plant, user=user).delete()
