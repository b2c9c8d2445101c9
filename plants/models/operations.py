from datetime import date

from django.core.exceptions import ValidationError
from django.db import models

from plants.models.base import CodedRecord, PlantRecord, aliases_field
from plants.models.facilities import Facility
from plants.triggers import ALWAYS, InputHistory, days, once_added
from records.fields import MonthField, check_order, ordered
from rules.terms import Applicator, ComplianceOption, ElectrocoatOption, OperationKind, Specialty


class Line(CodedRecord):
    """A paint line: the operations that run and stand together."""

    class Meta(CodedRecord.Meta):
        verbose_name = "paint line"
        triggers = (InputHistory(days=once_added(ALWAYS)),)


class OptionFields(models.Model):
    option = models.CharField(
        "compliance option",
        choices=ComplianceOption.choices(),
        help_text="Paragraph (a) or (b) of 63.3090 and 63.3091.",
    )
    electrocoat_option = models.CharField(
        "electrocoat standard",
        choices=ElectrocoatOption.choices(),
        blank=True,
        help_text="Only when electrocoat is judged separately (63.3092).",
    )

    class Meta:
        abstract = True

    @property
    def leaves_electrocoat_unjudged(self) -> bool:
        no_standard = self.electrocoat_option in {"", ElectrocoatOption.NONE}
        return self.option == ComplianceOption.SEPARATE and no_standard


class Group(CodedRecord, OptionFields):  # noqa: DJ008 - CodedRecord names it
    """Operations that share one emission rate (63.3090(f)). Its option holds until changed."""

    class Meta(CodedRecord.Meta):
        verbose_name = "compliance group"
        triggers = (InputHistory(days=ALWAYS),)


class OptionChange(OptionFields, PlantRecord):
    group = models.ForeignKey(Group, models.CASCADE, related_name="changes")
    month = MonthField("from month")

    class Meta:
        verbose_name = "change of option"
        verbose_name_plural = "changes of option"
        ordering = ("-month",)
        constraints = (models.UniqueConstraint("group", "month", name="one_option_a_month"),)
        triggers = (InputHistory(days=days("r.month")),)

    def __str__(self) -> str:
        return f"{self.group.code} from {self.month:%B %Y}"


class Operation(CodedRecord):
    line = models.ForeignKey(Line, models.PROTECT, null=True, blank=True, verbose_name="paint line")
    group = models.ForeignKey(
        Group,
        models.PROTECT,
        null=True,
        blank=True,
        verbose_name="compliance group",
        help_text="Sealer, deadener and cleaning have none.",
    )
    kind = models.CharField(choices=OperationKind.choices())
    specialty = models.CharField(
        "specialty coating",
        choices=Specialty.choices(),
        blank=True,
        help_text="These have a default transfer efficiency (63.3161(g)).",
    )
    applicator = models.CharField(choices=Applicator.choices(), blank=True)
    facility = models.ForeignKey(
        Facility, models.PROTECT, null=True, blank=True, verbose_name="subpart MMa facility"
    )
    start = models.DateField("in service from", null=True, blank=True)
    end = models.DateField("in service through", null=True, blank=True)
    aliases = aliases_field()

    class Meta(CodedRecord.Meta):
        ordering = ("id",)
        constraints = (
            *CodedRecord.Meta.constraints,
            ordered("start", "end", name="operation_service_in_order"),
        )
        triggers = (InputHistory(days=ALWAYS),)

    def clean(self) -> None:
        check_order(self.start, self.end)
        kind = OperationKind(self.kind)
        if kind.has_group and not self.group:
            raise ValidationError({"group": f"{kind.label} counts in a group's rate: name one."})
        if self.group and not kind.has_group:
            raise ValidationError({"group": f"{kind.label} counts in no group's rate."})

    def is_in_service(self, first_day: date, last_day: date) -> bool:
        """On some day of this run of days."""
        return (self.start or first_day) <= last_day and first_day <= (self.end or last_day)
