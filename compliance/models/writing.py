"""What people write in the deviation log.

It names a deviation by its kind, subject and time, not by its row. So no recalculation has to
touch it, it follows periods that merge or split, and it means the same in another installation.
"""

from typing import ClassVar

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models.functions import Lower
from django.utils.text import Truncator

from compliance.models.inventory import PermitLimit
from monitoring.models import Monitor
from plants.inputs import term
from plants.models import Device, Facility, Group, PlantRecord, Zone
from plants.triggers import InputHistory, days_touched
from records.fields import NOT_NEGATIVE, NumberField, check_order, ordered
from records.triggers import History
from rules.deviations.pieces import ENTERED, Note, Topic
from rules.deviations.terms import ENTERED_KINDS, DeviationKind
from rules.findings import Ref
from rules.terms import CauseCategory, QuantityUnit
from rules.timeline import Span

#: The field that names a deviation's subject, for each table. With none set, it is the plant.
SUBJECT_FIELDS = {
    "groups": "group",
    "nsps": "facility",
    "devices": "device",
    "zones": "zone",
    "monitors": "monitor",
    "permit_limits": "permit_limit",
    ENTERED: "entered",
}
CAUSE_AND_ACTIONS = ("cause_category", "cause", "minimizing_action", "corrective_action")
LACKS_CAUSE = models.Q(cause="") | models.Q(cause_category="")


class CauseAndActions(models.Model):
    """63.3130(g)(2) and (4)."""

    cause_category = models.CharField("kind of cause", choices=CauseCategory.choices(), blank=True)
    cause = models.TextField(blank=True)
    minimizing_action = models.TextField("what was done to minimize emissions", blank=True)
    corrective_action = models.TextField("what was done to correct it", blank=True)

    class Meta:
        abstract = True

    def as_note(self, source: Ref, span: Span) -> Note:
        return Note(
            source=source,
            start=span[0],
            end=span[1],
            cause_category=term(CauseCategory, self.cause_category),
            cause=self.cause,
            minimizing_action=self.minimizing_action,
            corrective_action=self.corrective_action,
        )


class EnteredDeviation(PlantRecord, CauseAndActions):
    """A deviation that no result, event or reading shows."""

    code = models.CharField("reference", max_length=60)
    kind = models.CharField(choices=[(kind.value, kind.label) for kind in ENTERED_KINDS])
    description = models.TextField("what happened")
    equipment = models.CharField("source or equipment affected", max_length=300)
    start = models.DateTimeField()
    end = models.DateTimeField(null=True, blank=True, help_text="Blank while it lasts.")
    withdrawn = models.BooleanField(default=False)

    class Meta:
        ordering = ("-start",)
        constraints = (
            models.UniqueConstraint("plant", Lower("code"), name="entered_deviation_is_unique"),
            ordered("start", "end", name="entered_deviation_in_order"),
        )
        triggers = (InputHistory(days=days_touched()),)

    def __str__(self) -> str:
        return Truncator(self.description).chars(60)

    def clean(self) -> None:
        check_order(self.start, self.end)


class AboutDeviation(PlantRecord):
    kind = models.CharField("kind of deviation", choices=DeviationKind.choices())
    group = models.ForeignKey(Group, models.PROTECT, null=True, blank=True, related_name="+")
    facility = models.ForeignKey(
        Facility,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name="subpart MMa facility",
    )
    device = models.ForeignKey(Device, models.PROTECT, null=True, blank=True, related_name="+")
    zone = models.ForeignKey(Zone, models.PROTECT, null=True, blank=True, related_name="+")
    monitor = models.ForeignKey(Monitor, models.PROTECT, null=True, blank=True, related_name="+")
    permit_limit = models.ForeignKey(
        PermitLimit, models.PROTECT, null=True, blank=True, related_name="+"
    )
    entered = models.ForeignKey(
        EnteredDeviation,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name="entered deviation",
    )
    start = models.DateTimeField()
    end = models.DateTimeField()

    class Meta:
        abstract = True
        ordering: ClassVar[tuple[str, ...]] = ("-start", "-id")
        constraints: ClassVar[tuple[models.BaseConstraint, ...]] = (
            ordered("start", "end", strictly=True, name="%(class)s_in_order"),
        )

    def __str__(self) -> str:
        start = self.start.astimezone(self.plant.tzinfo)
        return f"{self.get_kind_display()}, {start:%b %-d, %Y %H:%M}"

    def clean(self) -> None:
        check_order(self.start, self.end, strictly=True)
        if len(self._subjects()) > 1:
            raise ValidationError(
                "Name one group, facility, device, zone, monitor or entered deviation."
            )

    @property
    def topic(self) -> Topic:
        table, record = next(iter(self._subjects()), ("plant", self.plant_id))
        return DeviationKind(self.kind), table, record

    @property
    def span(self) -> Span:
        return self.start, self.end

    def _subjects(self) -> list[tuple[str, int]]:
        named = ((table, getattr(self, f"{field}_id")) for table, field in SUBJECT_FIELDS.items())
        return [(table, record) for table, record in named if record]


class Explanation(AboutDeviation, CauseAndActions):
    class Meta(AboutDeviation.Meta):
        # `compliance.deviations.sifting` asks both of these for every deviation.
        indexes = (
            models.Index(fields=("start",), name="explanation_by_start"),
            models.Index(fields=("kind",), condition=LACKS_CAUSE, name="explanation_lacking_cause"),
        )
        triggers = (History(),)


class ExcessEstimate(AboutDeviation):
    """A manager's estimate, in place of the proposed one (63.3130(g)(3))."""

    quantity = NumberField("emitted over the limit", validators=[NOT_NEGATIVE])
    unit = models.CharField(choices=[(u.value, u.label) for u in QuantityUnit if u.is_mass])
    method = models.TextField("how it was estimated")
    justification = models.TextField("why it replaces the proposed estimate")

    class Meta(AboutDeviation.Meta):
        verbose_name = "manager's estimate"
        triggers = (History(),)
