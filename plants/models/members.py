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

    class Meta:
        verbose_name = "role"
        constraints = (models.UniqueConstraint("plant", "user", name="one_role_in_a_plant"),)
        triggers = (History(),)

    def __str__(self) -> str:
        return f"{self.user}: {self.get_role_display()}"

    @property
    def right(self) -> Right:
        return RIGHTS[Role(self.role)]
