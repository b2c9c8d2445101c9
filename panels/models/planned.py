import datetime as dt

from django.core.exceptions import ValidationError
from django.db import models

from panels.models.test import ONE_SUBJECT, PerformanceTest, check_method, check_subject
from plants.models import CodedRecord, Device, Operation, Zone
from records.triggers import History
from rules import deadlines
from rules.reduction.terms import Method
from rules.terms import TestKind


class PlannedTest(CodedRecord):
    """A test that is booked, with what its notice says (63.7(b), (c), 63.9(e))."""

    kind = models.CharField(choices=TestKind.choices())
    date = models.DateField("to begin on")
    operation = models.ForeignKey(
        Operation, models.PROTECT, null=True, blank=True, help_text="For transfer efficiency."
    )
    zone = models.ForeignKey(
        Zone, models.PROTECT, null=True, blank=True, help_text="For a capture or panel test."
    )
    device = models.ForeignKey(
        Device, models.PROTECT, null=True, blank=True, help_text="For destruction or removal."
    )
    method = models.CharField(choices=Method.choices(), blank=True)
    tester = models.CharField("to be tested by", max_length=200, blank=True)
    plan = models.TextField(
        "summary of the test plan",
        max_length=8000,
        blank=True,
        help_text="Runs, schedule, operating conditions, data quality objectives and checks.",
    )
    moved_from = models.DateField(
        "first announced for",
        null=True,
        blank=True,
        help_text="Only if the agency was already given another day (63.7(b)(2)).",
    )
    delay = models.CharField("why it was moved", max_length=500, blank=True)

    class Meta(CodedRecord.Meta):
        verbose_name = "planned test"
        ordering = ("-date", "code")
        constraints = (
            *CodedRecord.Meta.constraints,
            models.CheckConstraint(name="planned_test_has_one_subject", condition=ONE_SUBJECT),
        )
        triggers = (History(),)

    def clean(self) -> None:
        check_subject(self, self.kind)
        check_method(self.kind, self.method)
        if self.moved_from and not self.delay:
            raise ValidationError({"delay": "Say why the test was moved."})
        if self.delay and not self.moved_from:
            raise ValidationError({"moved_from": "Give the day that the agency was told first."})

    @property
    def needs_notice(self) -> bool:
        return deadlines.needs_notice(TestKind(self.kind))

    @property
    def notice_due(self) -> dt.date:
        return deadlines.notice_due(self.date)

    def carried_out(self) -> PerformanceTest | None:
        """The first finished test of this kind and subject, from the planned day on."""
        same = PerformanceTest.objects.filter(
            kind=self.kind, operation=self.operation_id, zone=self.zone_id, device=self.device_id
        )
        return same.filter(draft=False, date__gte=self.date).order_by("date").first()
