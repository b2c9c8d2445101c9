from django.core.exceptions import ValidationError
from django.db import models

from plants.models import (
    Plant,
)
from plants.models.plant import time_zones
from records.access import AnyPlant
from records.cells import suggesting
from records.columns import Declared
from records.declaration import Section, Table, register
from rules.terms import HapCounting

US_TIME_ZONES = sorted(
    time_zones()
    & {
        f"America/{place}"
        for place in (
            "New_York",
            "Detroit",
            "Indiana/Indianapolis",
            "Kentucky/Louisville",
            "Chicago",
            "Denver",
            "Phoenix",
            "Los_Angeles",
        )
    }
)


@register
class PlantTable(Table[Plant]):
    name = "plant"
    model = Plant
    layout = (
        Declared("plant", "code"),
        "name",
        "company",
        "address",
        Declared("time_zone", cell=suggesting(lambda _: US_TIME_ZONES)),
        "source_status",
        "compliance_date",
        "first_month",
        "hap_counting",
        Declared("table_5_confirmed", kept=True),
        Declared("units", kept=True),
        Declared("warn_at_pct", kept=True),
    )
    key = ("plant",)
    section = Section.SETUP
    about = "Who the plant is, and which limits apply to it."
    listed = ("plant", "name", "company", "source_status", "first_month")
    file_only = ("table_5_confirmed",)
    removal = ""
    can_add = False

    def __init__(self) -> None:
        super().__init__()
        self.title = "Plant"

    def on_record(self, plant: AnyPlant) -> models.QuerySet[Plant]:
        return Plant.objects.filter(pk=plant.pk)

    def blank(self, plant: AnyPlant) -> Plant:
        return Plant()

    def check_on_page(self, record: Plant, stored: Plant | None) -> None:
        if Plant.objects.filter(code__iexact=record.code).exclude(pk=record.pk).exists():
            raise ValidationError({"plant": "Another plant has this code."})
        was_chosen = stored and stored.hap_counting == HapCounting.THRESHOLDS
        is_allowed = was_chosen or record.table_5_confirmed
        if record.hap_counting == HapCounting.THRESHOLDS and not is_allowed:
            message = "First check and confirm the Table 5 marks, under Materials, HAP list."
            raise ValidationError({"hap_counting": message})
