from django.conf import settings
from django.db import models

from plants.models.plant import Plant
from records.access import Right
from records.triggers import History


class Role(models.TextChoices):
    STAFF = "staff", "Staff"
    MANAGER = "manager", "Manager"
    AUDITOR = "auditor", "Auditor"


RIGHTS = {Role.AUDITOR: Right.READ, Role.STAFF: Right.ENTER, Role.MANAGER: Right.MANAGE}


class Membership(models.Model):
    plant = models.ForeignKey(Plant, models.PROTECT, related_name="memberships")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="memberships")
    role = models.CharField(choices=Role)
    last_day = models.DateField(
        "last day of access", null=True, blank=True, help_text="By the plant's clock."
    )

    class Meta:
        verbose_name = "role"
        constraints = (
            models.UniqueConstraint("plant", "user", name="one_role_in_a_plant"),
            # So that a plant is never left without its manager by a date.
            models.CheckConstraint(
                condition=models.Q(last_day=None) | models.Q(role=Role.AUDITOR),
                name="only_an_auditor_visits",
            ),
        )
        triggers = (History(),)

    def __str__(self) -> str:
        return f"{self.user}: {self.get_role_display()}"

    @property
    def has_ended(self) -> bool:
        return self.last_day is not None and self.last_day < self.plant.today()

    @property
    def right(self) -> Right:
        return RIGHTS[Role(self.role)]
