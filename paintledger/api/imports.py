"""Importing a file, the record of imports, and undoing one."""

import json
from dataclasses import asdict
from typing import Any

from django.db import transaction
from django.http import StreamingHttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import exceptions, serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from paintledger.api.base import InstantField, PlantView, Reason, Spelled, Strict
from plants.importing import import_table
from records import originals, undoing
from records.access import Right
from records.declaration import TABLES, table_names
from records.merging import Mode
from records.models import Import
from records.reading.recipe import Recipe
from records.reading.source import Source

_MODES = {"refuse": Mode.CAUTIOUS, "add": Mode.ADD, "replace": Mode.REPLACE}


class HowToImport(Reason):
    existing = serializers.ChoiceField(
        list(_MODES),
        default="refuse",
        help_text="For rows that clash with others on record. To replace usage first voids that "
        "of the operations and months which the rows cover.",
    )
    dry_run = serializers.BooleanField(default=False, help_text="Check it, and store nothing.")


class Outcome(serializers.Serializer[Any]):
    id = serializers.IntegerField(allow_null=True, help_text="Of the import, if it is on record.")
    counts = serializers.DictField(
        child=serializers.IntegerField(), help_text="How many were added, changed and so on."
    )
    notices = serializers.ListField(
        child=serializers.DictField(), help_text="What was skipped, repaired or assumed."
    )
    dry_run = serializers.BooleanField()


class Importing(PlantView):
    to_write = Right.ENTER

    def load(self, table: str, source: Source, recipe: Recipe | None = None) -> dict[str, Any]:
        how = self.asked(HowToImport)
        if table in TABLES:
            self.require(TABLES[table].editors)
        with transaction.atomic():
            with self.recording(how["reason"] or f"Imported from {source.name}"):
                summary = import_table(self.plant, table, source, _MODES[how["existing"]], recipe)
            transaction.set_rollback(how["dry_run"])
        return {
            "id": summary.made.pk if summary.made and not how["dry_run"] else None,
            "counts": dict(summary.counts[table]),
            "notices": [asdict(notice) for notice in dict.fromkeys(summary.notices)],
            "dry_run": how["dry_run"],
        }


@extend_schema_field(OpenApiTypes.STR)
class RecipeField(Spelled):
    def read(self, text: str) -> Recipe:
        try:
            return Recipe.from_json(json.loads(text))
        except RecursionError:
            raise ValueError("It is nested too deeply.") from None


@extend_schema_field(OpenApiTypes.BINARY)
class UploadField(serializers.FileField):
    pass


class File(Strict):
    file = UploadField()
    table = serializers.ChoiceField([name for name in table_names() if name != "plant"])
    recipe = RecipeField(
        required=False,
        help_text="JSON that says how to read the file where it does not show that itself, such "
        'as {"answers": {"decimal": "comma"}, "columns": {"Drawn": "quantity"}}.',
    )


class PastImport(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    name = serializers.CharField()
    table = serializers.CharField(help_text="Blank for a whole plant.")
    sha256 = serializers.CharField(source="file_sha256", help_text="Of the original file.")
    at = InstantField()
    counts = serializers.DictField(child=serializers.DictField(), help_text="By table.")
    undone_at = InstantField(allow_null=True)
    undo_reason = serializers.CharField()


class WholeImport(PastImport):
    notices = serializers.ListField(child=serializers.DictField())


class Undoing(Strict):
    reason = serializers.CharField(max_length=500, help_text="Kept in the history.")
    dry_run = serializers.BooleanField(default=False, help_text="Check it, and change nothing.")
    notes = serializers.ListField(child=serializers.CharField(), read_only=True)


class Imports(Importing):
    serializer_class = PastImport
    parser_classes = (MultiPartParser,)

    @extend_schema(operation_id="imports_list", tags=["Imports"], responses=PastImport(many=True))
    def get(self, request: Request, code: str) -> Response:
        """The latest first."""
        self.asked(Strict)
        return self.page_of(Import.objects.filter(plant_id=self.plant.pk))

    @extend_schema(
        operation_id="imports_add",
        tags=["Imports"],
        parameters=[HowToImport],
        request=File,
        responses=Outcome,
    )
    def post(self, request: Request, code: str) -> Response:
        """Loads one table's file, in any form that the command reads. All or nothing."""
        sent = self.checked(File, request.data)
        source = Source.sent(sent["file"])
        return Response(self.load(sent["table"], source, sent.get("recipe")))


class OfAnImport(PlantView):
    def made(self, pk: int) -> Import:
        self.asked(Strict)
        return get_object_or_404(Import, plant_id=self.plant.pk, pk=pk)


class OneImport(OfAnImport):
    serializer_class = WholeImport

    @extend_schema(operation_id="imports_get", tags=["Imports"])
    def get(self, request: Request, code: str, pk: int) -> Response:
        """What it did, and what it skipped, repaired or assumed."""
        return Response(self.get_serializer(self.made(pk)).data)


class Original(OfAnImport):
    @extend_schema(
        operation_id="imports_file",
        tags=["Imports"],
        responses={(200, "application/octet-stream"): OpenApiTypes.BINARY},
    )
    def get(self, request: Request, code: str, pk: int) -> StreamingHttpResponse:
        """Byte for byte as it came. A folder comes as a zip file."""
        if not (file := self.made(pk).file):
            raise exceptions.NotFound("This import's original was not kept.")
        return originals.download(file)


class Undo(OfAnImport):
    serializer_class, to_write = Undoing, Right.ENTER

    @extend_schema(operation_id="imports_undo", tags=["Imports"])
    def post(self, request: Request, code: str, pk: int) -> Response:
        """Takes it back as a whole, unless later edits rest on it."""
        made = self.made(pk)
        if not undoing.may_undo(made, self.user, self.right):
            raise exceptions.PermissionDenied(undoing.WHO_MAY)
        sent = self.checked(Undoing, request.data)
        with transaction.atomic():
            with self.recording(sent["reason"]):
                notes = undoing.undo(made, self.plant, sent["reason"])
            transaction.set_rollback(sent["dry_run"])
        return Response(sent | {"notes": notes})
