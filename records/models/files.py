"""Files of any size, kept in the database. `records.originals` writes and reads them."""

import pgtrigger
from django.db import models

from records.triggers import never_truncated


class StoredFile(models.Model):
    """It has no history: an import that rests on it has its SHA-256, which is sealed."""

    name = models.TextField()
    size = models.BigIntegerField()
    sha256 = models.CharField("SHA-256", max_length=64)

    class Meta:
        triggers = (pgtrigger.Protect(name="unedited", operation=pgtrigger.Update),)

    def __str__(self) -> str:
        return self.name


class FilePart(models.Model):
    """A piece of a file, so that nobody holds all of it in memory."""

    file = models.ForeignKey(StoredFile, models.CASCADE, related_name="parts")
    packed = models.BinaryField(help_text="In zlib's format.")

    class Meta:
        ordering = ("id",)
        triggers = (
            pgtrigger.Trigger(
                name="kept_with_its_import",
                when=pgtrigger.Before,
                operation=pgtrigger.Update | pgtrigger.Delete,
                func="""
                    IF EXISTS (SELECT FROM records_import WHERE file_id = OLD.file_id) THEN
                        RAISE EXCEPTION 'pgtrigger: Cannot change the original of an import';
                    END IF;
                    RETURN COALESCE(NEW, OLD);
                """,
            ),
            never_truncated(),
        )

    def __str__(self) -> str:
        return f"Part of file {self.file_id}"
