from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Q

from materials.models import Material
from plants.models import CodedRecord, Device, Operation, Zone
from plants.triggers import InputHistory, days
from records.fields import NOT_NEGATIVE, NumberField, check_order
from rules.reduction.reduce import PANEL_KINDS
from rules.reduction.terms import Method, Setting, methods_for
from rules.terms import ResultUnit, TestKind

SUBJECTS = ("operation", "zone", "device")
ONE_SUBJECT = (
    Q(operation__isnull=False, zone=None, device=None)
    | Q(operation=None, zone__isnull=False, device=None)
    | Q(operation=None, zone=None, device__isnull=False)
)


def days_in_force(row: str) -> str:
    """SQL for the days whose results a test bears on. An unfinished one bears on none.

    They do not stop at its `end`, since the operating limits that it set outlast it.
    """
    since = days(f"COALESCE({row}.effective, {row}.date)")
    return f"CASE WHEN NOT {row}.draft THEN {since} END"


def subject_field(kind: str) -> str:
    """What a test of this kind is a test of."""
    subjects: dict[str, str] = {TestKind.TRANSFER: "operation", TestKind.DESTRUCTION: "device"}
    return subjects.get(kind, "zone")


def check_subject(test: models.Model, kind: str) -> None:
    wanted = subject_field(kind)
    for subject in SUBJECTS:
        if (getattr(test, subject) is None) == (subject == wanted):
            message = f"A test of this kind names its {wanted}, and nothing else."
            raise ValidationError({subject: message})


def check_method(kind: str, method: str) -> None:
    if method and kind in set(TestKind):
        methods = methods_for(TestKind(kind))
        if method not in methods:
            message = f"A test of this kind uses one of: {', '.join(methods)}."
            raise ValidationError({"method": message})


class PerformanceTest(CodedRecord):
    kind = models.CharField(choices=TestKind.choices())
    date = models.DateField("tested on")
    effective = models.DateField(
        "in force from", null=True, blank=True, help_text="Blank is the day of the test."
    )
    end = models.DateField(
        "in force through", null=True, blank=True, help_text="Blank is until the next test."
    )
    operation = models.ForeignKey(
        Operation, models.PROTECT, null=True, blank=True, help_text="For transfer efficiency."
    )
    zone = models.ForeignKey(
        Zone, models.PROTECT, null=True, blank=True, help_text="For a capture or panel test."
    )
    device = models.ForeignKey(
        Device, models.PROTECT, null=True, blank=True, help_text="For destruction or removal."
    )
    coatings = models.CharField(
        max_length=60, blank=True, help_text="A material or a coating group. Blank is all."
    )
    result = NumberField("reported result", null=True, blank=True)
    result_unit = models.CharField("unit", choices=ResultUnit.choices(), blank=True)
    zone_volume = NumberField(
        "volume sprayed in the zone",
        null=True,
        blank=True,
        validators=[NOT_NEGATIVE],
        help_text="For Eq. A-6, in the same unit as the booth's. Blank is the whole booth.",
    )
    booth_volume = NumberField(
        "volume sprayed in the booth", null=True, blank=True, validators=[NOT_NEGATIVE]
    )
    composite = models.BooleanField(
        "converted as a composite",
        default=False,
        help_text="One capture efficiency for all the coatings that a panel test covers.",
    )
    production_run_minutes = NumberField(
        "production run, minutes",
        null=True,
        blank=True,
        validators=[NOT_NEGATIVE],
        help_text="One part's time from start to cure. A run must last as long, up to 8 hours.",
    )
    draft = models.BooleanField(
        "unfinished", default=False, help_text="An unfinished worksheet counts in no result."
    )
    tester = models.CharField("tested by", max_length=200, blank=True)
    method = models.CharField(choices=Method.choices(), blank=True)
    setting = models.CharField(
        "where the panels were painted", choices=Setting.choices(), blank=True
    )
    representative = models.ForeignKey(
        Material,
        models.PROTECT,
        null=True,
        blank=True,
        verbose_name="coating tested",
        help_text="The one that represents the others, if the test is for a group.",
    )
    contiguous_zones = models.CharField(
        "booth sections in the zone",
        max_length=200,
        blank=True,
        help_text="Controlled sections that follow each other, such as bells, then robots.",
    )
    conditions = models.TextField(
        "operating conditions",
        max_length=4000,
        blank=True,
        help_text="Line speed, coatings, flows and temperatures, and why they are normal.",
    )

    class Meta(CodedRecord.Meta):
        verbose_name = "test"
        ordering = ("-date", "code")
        constraints = (
            *CodedRecord.Meta.constraints,
            models.CheckConstraint(name="test_has_one_subject", condition=ONE_SUBJECT),
        )
        triggers = (InputHistory(days=days_in_force("r")),)

    @staticmethod
    def history_units(row: object, last_row: object) -> dict[str, str]:
        """Eq. A-6 takes only their ratio, so no unit is kept."""
        return {"zone_volume": "(in the booth volume's unit)", "booth_volume": "(in any unit)"}

    def clean(self) -> None:
        check_order(self.effective or self.date, self.end)
        check_subject(self, self.kind)
        if self.result is not None and not self.result_unit and self.kind in PANEL_KINDS:
            raise ValidationError({"result_unit": "A panel test's result needs its unit."})
        check_method(self.kind, self.method)
