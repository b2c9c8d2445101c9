from datetime import date
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models.functions import Lower
from django.urls import reverse
from django.utils import timezone

from plants.triggers import ALWAYS, InputHistory
from records.fields import MonthField
from records.models import User
from records.spellings import quoted
from rules import periods
from rules.terms import HapCounting, SourceStatus


@cache
def time_zones() -> frozenset[str]:
    # Only place names: PostgreSQL takes a bare abbreviation for a fixed offset.
    return frozenset({name for name in available_timezones() if "/" in name} | {"UTC"})


def validate_time_zone(name: str) -> None:
    if name not in time_zones():
        raise ValidationError(f"{quoted(name)} is not a time zone. Write it like America/Detroit.")


class Units(models.TextChoices):
    US = "us", "Gallons, pounds and Fahrenheit"
    METRIC = "metric", "Liters, kilograms and Celsius"


class PlantQuerySet(models.QuerySet["Plant"]):
    def visible_to(self, user: User) -> "PlantQuerySet":
        if user.is_superuser:
            return self
        held = user.memberships.select_related("plant")
        return self.filter(pk__in=[role.plant_id for role in held if not role.has_ended])


class Plant(models.Model):
    """An affected source: one plant's paint shop (63.3082)."""

    code = models.CharField(max_length=60, help_text="A short name for files and commands.")
    name = models.CharField(max_length=200, blank=True)
    company = models.CharField(max_length=200, blank=True)
    address = models.CharField(max_length=300, blank=True)
    time_zone = models.CharField(max_length=60, validators=[validate_time_zone])
    source_status = models.CharField(
        choices=SourceStatus.choices(),
        help_text="A paint shop built or rebuilt after December 24, 2002 has the lower limits.",
    )
    compliance_date = models.DateField(
        help_text="April 26, 2007 for most existing sources; the day of start-up for a new one."
    )
    first_month = MonthField("first month kept here", help_text="Results start with this month.")
    hap_counting = models.CharField(
        "HAP counting", choices=HapCounting.choices(), default=HapCounting.ALL.value
    )
    table_5_confirmed = models.BooleanField("Table 5 marks confirmed", default=False)
    units = models.CharField("units on screen", choices=Units, default=Units.US.value)
    warn_at_pct = models.PositiveSmallIntegerField(
        "warn at, % of a limit",
        default=85,
        validators=[MinValueValidator(1), MaxValueValidator(100)],
        help_text="The dashboard warns when the month's estimate reaches this.",
    )

    objects = PlantQuerySet.as_manager()

    class Meta:
        ordering = ("name", "code")
        constraints = (models.UniqueConstraint(Lower("code"), name="plant_code_is_unique"),)
        triggers = (InputHistory(plant="r.id", days=ALWAYS),)

    def __str__(self) -> str:
        return self.name or self.code

    def get_absolute_url(self) -> str:
        return reverse("compliance:dashboard", args=[self.pk])

    @property
    def tzinfo(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)

    @property
    def is_metric(self) -> bool:
        return self.units == Units.METRIC

    def today(self) -> date:
        return timezone.localdate(timezone=self.tzinfo)

    def calendar(self) -> periods.Calendar:
        listed = tuple(month.as_rule_input() for month in self.accounting_months.all())
        return periods.Calendar(self.time_zone, self.compliance_date, self.first_month, listed)
