from django.conf import settings
from django.db import models
from django.db.models.functions import Now

from records.triggers import append_only


class Happening(models.TextChoices):
    SIGNED_IN = "signed_in", "Signed in with a password"
    SIGNED_IN_BY_PROVIDER = "signed_in_by_provider", "Signed in through the provider"
    WRONG_PASSWORD = "wrong_password", "Wrong username or password"
    WRONG_CODE = "wrong_code", "Wrong two-step code"
    TOO_MANY_TRIES = "too_many_tries", "Too many tries"
    DEACTIVATED = "deactivated", "The account may not sign in"
    UNKNOWN_TO_US = "unknown_to_us", "Known to the provider, but has no account"
    PROVIDER_FAILED = "provider_failed", "The provider did not confirm the sign-in"
    LINK_MADE = "link_made", "Link to choose a password made"
    PASSWORD_CHOSEN = "password_chosen", "Password chosen"
    TWO_STEP_ON = "two_step_on", "Two-step sign-in turned on"
    TWO_STEP_OFF = "two_step_off", "Two-step sign-in turned off"
    CONNECTED = "connected", "Connected to the provider"
    DISCONNECTED = "disconnected", "Disconnected from the provider"


REFUSALS = frozenset(
    {
        Happening.WRONG_PASSWORD,
        Happening.WRONG_CODE,
        Happening.TOO_MANY_TRIES,
        Happening.DEACTIVATED,
        Happening.UNKNOWN_TO_US,
        Happening.PROVIDER_FAILED,
    }
)


class SignInEvent(models.Model):
    """A sign-in, a refusal, or a change to the means by which someone signs in."""

    at = models.DateTimeField(db_default=Now())
    what = models.TextField(choices=Happening)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    note = models.TextField(blank=True)
    address = models.TextField(blank=True, help_text="The visitor's IP address.")

    class Meta:
        ordering = ("-id",)
        triggers = (append_only(),)

    def __str__(self) -> str:
        return self.get_what_display()

    @property
    def is_refusal(self) -> bool:
        return self.what in REFUSALS
