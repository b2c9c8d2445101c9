"""How people get an account: nobody signs up, and nobody is given a password."""

from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from django.contrib.auth.tokens import default_token_generator
from django.http import HttpRequest
from django.urls import reverse
from django.utils.crypto import salted_hmac
from django.utils.http import urlsafe_base64_encode

from plants.models import Membership, Plant
from records.models import User


class ClosedSignupAdapter(DefaultAccountAdapter):  # type: ignore[misc]
    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return False

    def add_message(self, request: HttpRequest, level: int, *args: Any, **kwargs: Any) -> None:
        # The page after signing in or out says so plainly enough.
        if not (args and args[0].endswith(("logged_in.txt", "logged_out.txt"))):
            super().add_message(request, level, *args, **kwargs)

    def get_password_change_redirect_url(self, request: HttpRequest) -> str:
        return "/"


def first_administrator_token() -> str | None:
    """A secret that only the server's console shows, and only until there is an administrator."""
    if User.objects.filter(is_superuser=True).exists():
        return None
    return salted_hmac("first administrator", "", algorithm="sha256").hexdigest()[:32]


def first_administrator_path() -> str | None:
    token = first_administrator_token()
    return token and reverse("plants:first_administrator", args=[token])


def password_path(user: User) -> str:
    """A link by which the user chooses a password. It works once, for three days."""
    user_id = urlsafe_base64_encode(str(user.pk).encode())
    return reverse(
        "plants:choose_password", args=[user_id, default_token_generator.make_token(user)]
    )


def grant(user: User, plant: Plant, role: str) -> None:
    """Gives the user this role in the plant. A blank role ends the membership."""
    if role:
        Membership.objects.update_or_create(plant=plant, user=user, defaults={"role": role})
    else:
        Membership.objects.filter(plant=plant, user=user).delete()
