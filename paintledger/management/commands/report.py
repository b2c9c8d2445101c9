from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from paintledger.management.plants import plant_called
from records.pdf import PdfUnavailableError
from reports.drafts import signed_or_draft
from reports.mma.scope import Scope
from reports.models import SignedReport
from reports.periods import Half
from reports.schedule import period_of


class Command(BaseCommand):
    help = "Write a report as a PDF: the latest signed version, or else an up-to-date draft."

    def add_arguments(self, parser: ArgumentParser) -> None:
        kinds = parser.add_subparsers(dest="kind", required=True)
        semiannual = kinds.add_parser("semiannual", help="the report of 63.3120(a)")
        semiannual.add_argument("code", help="the plant's code")
        semiannual.add_argument("--period", required=True, help="such as 2026-H1")
        semiannual.add_argument("-o", "--output", required=True, type=Path, metavar="FILE")
        mma = kinds.add_parser("mma", help="the subpart MMa report of 60.395a(d)")
        mma.add_argument("code", help="the plant's code")
        mma.add_argument("--period", required=True, help="such as 2026-Q1 or 2026-H1")
        mma.add_argument("-o", "--output", required=True, type=Path, metavar="FILE")

    def handle(self, *args: Any, kind: str, code: str, output: Path, **options: Any) -> None:
        plant = plant_called(code)
        try:
            name = options["period"]
            period = (
                Scope(plant).period(name) if kind == "mma" else period_of(plant, Half.read(name))
            )
        except ValueError as error:
            raise CommandError(error) from None
        try:
            content, signed = signed_or_draft(plant, kind, str(period))
        except PdfUnavailableError as error:
            raise CommandError(error) from None
        try:
            output.write_bytes(content)
        except OSError as error:
            raise CommandError(f"Cannot write to {output}: {error.strerror}.") from None
        self.stdout.write(f"{_described(signed, str(period))} is in {output}")


def _described(signed: SignedReport | None, subject: str) -> str:
    return f"{signed}, as signed," if signed else f"The draft for {subject}"
