import msgspec
import pgtrigger
from django.conf import settings
from django.db import models
from django.utils import timezone

from plants.models import PlantRecord
from records.fields import MonthField
from records.triggers import History
from rules.findings import Ref


class Attestation(PlantRecord):
    """A manager's word that monitoring records kept elsewhere were reviewed for a month."""

    month = MonthField()
    controls = models.TextField(help_text="Their codes, as they were at the time.")
    covers = models.JSONField(editable=False, help_text="The same devices and zones, by row.")
    records = models.CharField("records reviewed", max_length=500)
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, related_name="+", editable=False
    )
    user_name = models.TextField("attested by")
    at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        ordering = ("month", "id")
        triggers = (History(), pgtrigger.Protect(name="unedited", operation=pgtrigger.Update))

    def __str__(self) -> str:
        return f"Monitoring records of {self.month:%B %Y}"

    @property
    def refs(self) -> list[Ref]:
        return msgspec.convert(self.covers, list[Ref])
