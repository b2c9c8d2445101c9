"""Runs an upload through the import: first to see what it would do, and then for good."""

from django.db import transaction
from django.db.models import Aggregate
from django.template.loader import render_to_string

from compliance.importing.report import MOST_SHOWN, WHOLE_PLANT, Part, Report
from compliance.models import Upload
from compliance.preview import preview
from plants.importing import Progress, import_plant, import_table
from plants.models import Plant
from records.declaration import BULK_TABLES
from records.faults import RefusedError
from records.forms import fingerprint
from records.history.entries import days_in_words
from records.importing import Summary
from records.merging import Mode
from records.models import Change
from records.reading.bundles import open_plant
from records.reading.layout import Layout
from records.reading.recipe import Recipe
from records.reading.source import Source


class _Span(Aggregate):
    """The smallest range that holds all of them."""

    template = "range_merge(range_agg(%(expressions)s))"


class Trial:
    def __init__(self, upload: Upload, source: Source, progress: Progress) -> None:
        self.upload, self.source, self.progress = upload, source, progress
        self._files: dict[str, str] = {}
        self._layouts: dict[str, Layout] = {}
        self._summary = Summary()

    def run(self) -> Summary:
        """Raises RefusedError."""
        upload, witness = self.upload, self._layouts.__setitem__
        recipes = {table: Recipe.from_json(data) for table, data in upload.recipes.items()}
        if upload.plant and upload.table != WHOLE_PLANT:
            self._files = {upload.table: self.source.name}
            how = (Mode[upload.mode], recipes.get(upload.table), self.progress)
            self._summary = import_table(
                upload.plant, upload.table, self.source, *how, witness=witness
            )
        else:
            bundle, into = open_plant(self.source), upload.plant or Plant()
            self._files = {table: part.name for table, part in bundle.parts.items()}
            _, self._summary = import_plant(
                self.source.name, bundle, recipes, self.progress, witness=witness, into=into
            )
        return self._summary

    def check(self) -> Report:
        """Stores nothing."""
        report = Report(as_of=latest_change(self.upload))
        try:
            verdicts = self._rehearse(report)
        except RefusedError as refusal:
            return self.refused(refusal)
        summary = self._summary
        report.parts, report.notices = self._parts(), list(dict.fromkeys(summary.notices))
        del report.notices[MOST_SHOWN:]
        report.counts = {table: dict(counts) for table, counts in summary.counts.items()}
        report.fingerprint = fingerprint([verdicts, report.counts])
        report.is_repeat = summary.is_repeat
        if summary.is_repeat and summary.made:
            report.earlier_url = summary.made.get_absolute_url()
        return report

    def refused(self, refusal: RefusedError) -> Report:
        notices = list(dict.fromkeys(refusal.notices))[:MOST_SHOWN]
        report = Report(self._parts(), questions=refusal.questions, notices=notices)
        report.note_faults(refusal.faults)
        return report

    def _rehearse(self, report: Report) -> str:
        def run() -> None:
            summary = self.run()
            if summary.made and not summary.is_repeat:
                days = summary.made.changes().aggregate(days=_Span("days"))["days"]
                report.days = days_in_words(days) if days else ""

        if plant := self.upload.plant:
            # Readings can take minutes, during which people must be able to go on working.
            effects = preview(plant, run, locking=self.upload.table not in BULK_TABLES)
            context = {"plant": plant, "preview": effects}
            report.shifts = render_to_string("compliance/preview/_shifts.html", context)
            return effects.fingerprint
        with transaction.atomic():
            self.run()
            transaction.set_rollback(True)
        return ""

    def _parts(self) -> list[Part]:
        """A file whose headings were not reached can still be given a header row or an answer."""
        return [
            Part.of(table, self._layouts[table])
            if table in self._layouts
            else Part(table, file, given=Recipe.from_json(self.upload.recipes.get(table, {})))
            for table, file in self._files.items()
        ]


def latest_change(upload: Upload) -> int:
    changes = Change.objects.filter(plant_id=upload.plant_id or 0)
    return changes.values_list("pk", flat=True).first() or 0
