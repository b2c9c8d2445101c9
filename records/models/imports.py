from django.db import models
from django.db.models.functions import Now

from records.triggers import History


class Import(models.Model):
    """One loading of a file, or of a whole plant's files."""

    plant_id = models.BigIntegerField(editable=False)
    name = models.TextField("file or folder")
    table = models.TextField(blank=True, help_text="Blank for a whole plant.")
    sha256 = models.CharField("SHA-256", max_length=64)
    at = models.DateTimeField(db_default=Now(), editable=False)

    class Meta:
        ordering = ("-id",)
        indexes = (models.Index(fields=("plant_id", "table"), name="import_by_plant"),)
        triggers = (History(),)

    def __str__(self) -> str:
        return self.name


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
