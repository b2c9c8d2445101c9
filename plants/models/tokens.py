import hashlib
import secrets
from datetime import timedelta

from django.conf import settings
from django.db import models
from django.db.models.functions import Now
from django.utils import timezone

from records.models import User
from records.triggers import History

LONGEST_LIFE_DAYS = 366


def digest_of(secret: str) -> str:
    """A secret of 256 random bits needs no salt, and no slow hash."""
    return hashlib.sha256(secret.encode()).hexdigest()


class ApiTokenQuerySet(models.QuerySet["ApiToken"]):
    def in_force(self) -> "ApiTokenQuerySet":
        return self.filter(revoked=None, expires__gt=timezone.now(), user__is_active=True)

    def issue(self, user: User, name: str, days: int, *, read_only: bool = False) -> str:
        """Returns the secret, which is stored nowhere."""
        secret = f"pl_{secrets.token_urlsafe(32)}"
        expires = timezone.now() + timedelta(days=days)
        self.create(
            user=user, name=name, digest=digest_of(secret), expires=expires, read_only=read_only
        )
        return secret


class ApiToken(models.Model):
    """Lets a program act as its user, with the roles that the user has at the time."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="api_tokens")
    name = models.CharField(max_length=100)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    read_only = models.BooleanField(default=False)
    made = models.DateTimeField(db_default=Now())
    expires = models.DateTimeField()
    revoked = models.DateTimeField(null=True)
    last_used = models.DateTimeField(null=True)

    objects = ApiTokenQuerySet.as_manager()

    class Meta:
        verbose_name = "API token"
        ordering = ("-id",)
        triggers = (History(plant="NULL::bigint", hidden=("digest", "last_used")),)

    def __str__(self) -> str:
        return self.name

    @property
    def has_expired(self) -> bool:
        return self.expires <= timezone.now()
