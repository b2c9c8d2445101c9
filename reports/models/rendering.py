from django.db import models
from django.utils import timezone

from plants.models import PlantRecord


class Stage(models.TextChoices):
    """In the order in which a rendering passes through them."""

    WAITING = "waiting", "Waiting for its turn"
    CALCULATING = "calculating", "Bringing the results up to date"
    GATHERING = "gathering", "Gathering the records"
    LAYING_OUT = "laying_out", "Laying out the pages"
    READY = "ready", "Ready"
    FAILED = "failed", "Failed"


class Rendering(PlantRecord):
    """A PDF that someone asked a worker for. It is no record, so it has no history."""

    kind = models.CharField(help_text="Its name in reports.documents.DOCUMENTS.")
    subject = models.CharField(blank=True, help_text="Which one of that kind, such as 2026-H1.")
    stage = models.CharField(choices=Stage, default=Stage.WAITING.value)
    moved_at = models.DateTimeField(default=timezone.now, help_text="When it reached its stage.")
    attempts = models.PositiveSmallIntegerField(db_default=0, default=0)
    error = models.TextField(blank=True)
    content = models.BinaryField(null=True)
    order = models.JSONField(null=True, help_text="What a signer asked for. A draft has none.")
    signed = models.ForeignKey("SignedReport", models.PROTECT, null=True, related_name="+")

    def __str__(self) -> str:
        return f"Rendering of {self.kind} {self.subject}"

    @property
    def is_ready(self) -> bool:
        return self.stage == Stage.READY

    @property
    def is_over(self) -> bool:
        return self.stage in {Stage.READY, Stage.FAILED}

    @property
    def percent_done(self) -> int:
        return 100 * Stage.values.index(self.stage) // Stage.values.index(Stage.READY)
