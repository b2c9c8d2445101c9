from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from paintledger.management.arguments import plant_called, writing_to
from plants.models import Plant
from records.pdf import PdfUnavailableError
from reports.documents import DOCUMENTS
from reports.drafts import signed_or_draft
from reports.mma.scope import Scope
from reports.notifications.subjects import finished_test_called
from reports.periods import Half
from reports.schedule import period_of


class Command(BaseCommand):
    help = "Write a report as a PDF: the latest signed version, or else an up-to-date draft."

    def add_arguments(self, parser: ArgumentParser) -> None:
        kinds = parser.add_subparsers(dest="kind", required=True)
        semiannual = kinds.add_parser("semiannual", help="the report of 63.3120(a)")
        semiannual.add_argument("--period", required=True, help="such as 2026-H1")
        mma = kinds.add_parser("mma", help="the subpart MMa report of 60.395a(d)")
        mma.add_argument("--period", required=True, help="such as 2026-Q1 or 2026-H1")
        nocs = kinds.add_parser("nocs", help="the Notification of Compliance Status of 63.3110(c)")
        nocs.add_argument("--test", metavar="TEST", help="the code of a later test that it follows")
        for each in (semiannual, mma, nocs):
            each.add_argument("code", help="the plant's code")
            each.add_argument("-o", "--output", required=True, type=Path, metavar="FILE")

    def handle(self, *args: Any, kind: str, code: str, output: Path, **options: Any) -> None:
        plant = plant_called(code)
        try:
            subject = _subject(plant, kind, options)
        except ValueError as error:
            raise CommandError(error) from None
        try:
            content, signed = signed_or_draft(plant, kind, subject)
        except PdfUnavailableError as error:
            raise CommandError(error) from None
        with writing_to(output):
            output.write_bytes(content)
        name = f"{signed}, as signed," if signed else f"{DOCUMENTS[kind].named(subject)}: the draft"
        self.stdout.write(f"{name} is in {output}")


def _subject(plant: Plant, kind: str, options: dict[str, Any]) -> str:
    if kind == "semiannual":
        return str(period_of(plant, Half.read(options["period"])))
    if kind == "mma":
        return str(Scope(plant).period(options["period"]))
    return "" if options["test"] is None else str(finished_test_called(plant, options["test"]).pk)
