import pgtrigger
from django.contrib.postgres.functions import TransactionNow
from django.db import models
from django.db.models import Exists, OuterRef
from django.db.models.functions import Now
from django.urls import reverse

from records.models.change import Change
from records.models.files import StoredFile
from records.triggers import History

#: Known only once the rows are in. They are written once, and make no entry in the history.
_OUTCOME = ("file_id", "counts", "notices", "first_change", "last_change")


class ImportQuerySet(models.QuerySet["Import"]):
    def that_made(self, changes: models.QuerySet[Change]) -> "ImportQuerySet":
        own = changes.filter(
            plant_id=OuterRef("plant_id"),
            transaction_at=OuterRef("transaction_at"),
            pk__gt=OuterRef("first_change"),
            pk__lte=OuterRef("last_change"),
        )
        return self.filter(Exists(own))

    def behind(self, record: models.Model) -> "ImportQuerySet":
        """Those that added or changed the record, the latest first."""
        changes = Change.objects.filter(table=record._meta.db_table, record_id=record.pk)
        return self.that_made(changes) | self.filter(pk=getattr(record, "source_id", None) or 0)


class Import(models.Model):
    """One loading of a file, or of a whole plant's files."""

    plant_id = models.BigIntegerField(editable=False)
    name = models.TextField("file or folder")
    table = models.TextField(blank=True, help_text="Blank for a whole plant.")
    sha256 = models.CharField(
        max_length=64, editable=False, help_text="Of what was read, to tell a repeat."
    )
    at = models.DateTimeField(db_default=Now(), editable=False)
    file = models.ForeignKey(StoredFile, models.PROTECT, null=True, editable=False)
    file_sha256 = models.CharField("SHA-256", max_length=64, db_default="")
    counts = models.JSONField(default=dict, editable=False, help_text="By table.")
    notices = models.JSONField(default=list, editable=False)
    # Its changes are those of its transaction, after the first and up to the last.
    transaction_at = models.DateTimeField(db_default=TransactionNow(), editable=False)
    first_change = models.BigIntegerField(null=True, editable=False)
    last_change = models.BigIntegerField(null=True, editable=False)
    undone_at = models.DateTimeField("undone", null=True)
    undo_reason = models.TextField("reason for undoing", blank=True, db_default="")

    objects = ImportQuerySet.as_manager()

    class Meta:
        ordering = ("-id",)
        indexes = (models.Index(fields=("plant_id", "table"), name="import_by_plant"),)
        triggers = (
            History(hidden=_OUTCOME),
            pgtrigger.Protect(
                name="only_undone",
                operation=pgtrigger.Update,
                condition=pgtrigger.Condition(
                    "OLD.last_change IS NOT NULL AND to_jsonb(OLD) - 'undone_at' - 'undo_reason' "
                    "<> to_jsonb(NEW) - 'undone_at' - 'undo_reason'"
                ),
            ),
        )

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("compliance:import", args=[self.plant_id, self.pk])

    @property
    def tables_passed_over(self) -> set[str]:
        """Where it left rows out because the record had them, and so rests on earlier imports."""
        return {t for t, n in self.counts.items() if n.get("unchanged") or n.get("differing")}

    def changes(self) -> models.QuerySet[Change]:
        """What it did to the records, the last first."""
        return Change.objects.filter(
            plant_id=self.plant_id,
            transaction_at=self.transaction_at,
            pk__gt=self.first_change or 0,
            pk__lte=self.last_change or 0,
        )

    def history(self) -> models.QuerySet[Change]:
        """Its undoing, if any, and its making."""
        return Change.objects.filter(table=self._meta.db_table, record_id=self.pk)


class FileShape(models.Model):
    """How a plant's files with certain headings are to be read."""

    plant_id = models.BigIntegerField(editable=False)
    table = models.TextField()
    shape = models.CharField(max_length=64, editable=False)
    headings = models.TextField()
    recipe = models.JSONField("how it is read")

    class Meta:
        verbose_name = "way of reading files"
        verbose_name_plural = "ways of reading files"
        constraints = (
            models.UniqueConstraint("plant_id", "table", "shape", name="one_recipe_for_a_shape"),
        )
        triggers = (History(),)

    def __str__(self) -> str:
        return f"Files of {self.table} with the headings {self.headings}"
