from django.db import models

from plants.models import CodedRecord, Device, Zone
from plants.models.base import aliases_field
from plants.triggers import ALWAYS, InputHistory
from records.fields import NumberField
from rules.monitoring.terms import Parameter


class Monitor(CodedRecord):
    """A continuous parameter monitoring system (63.3168), on a device or on a zone."""

    device = models.ForeignKey(Device, models.PROTECT, null=True, blank=True)
    zone = models.ForeignKey(Zone, models.PROTECT, null=True, blank=True)
    parameter = models.CharField("measures", choices=Parameter.choices())
    unit = models.CharField(max_length=20, blank=True)
    low = NumberField("bottom of its range", null=True, blank=True)
    high = NumberField("top of its range", null=True, blank=True)
    aliases = aliases_field()

    class Meta(CodedRecord.Meta):
        triggers = (InputHistory(days=ALWAYS),)
