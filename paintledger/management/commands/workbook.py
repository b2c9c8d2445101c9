from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from compliance.recalculation import current_states
from paintledger.management.arguments import month_called, plant_called, writing_to
from reports.workbook.services import NoWorkbookError, month_workbook


class Command(BaseCommand):
    help = "Write a month's calculation as a spreadsheet of live formulas."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("code", help="the plant's code")
        parser.add_argument("--month", required=True, help="such as 2026-03")
        parser.add_argument("-o", "--output", required=True, type=Path, metavar="FILE")

    def handle(self, *args: Any, code: str, month: str, output: Path, **options: Any) -> None:
        plant = plant_called(code)
        first_day = month_called(month)
        current_states(plant)
        try:
            with writing_to(output):
                output.write_bytes(month_workbook(plant, first_day))
        except NoWorkbookError as error:
            raise CommandError(str(error)) from None
        self.stdout.write(f"The workbook of {first_day:%B %Y} is in {output}")
