from django.contrib.auth.models import AbstractUser

from records.triggers import History


class User(AbstractUser):
    """A person who signs in. A superuser is what the pages call an administrator."""

    class Meta:
        ordering = ("username",)
        triggers = (History(plant="NULL::bigint", hidden=("password", "last_login")),)

    def __str__(self) -> str:
        return self.get_full_name() or self.username
