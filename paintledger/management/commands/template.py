from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from materials.grid.layout import month_to_enter
from materials.grid.template import month_template
from paintledger.management.arguments import month_called, plant_called, writing_to
from plants.blank_workbook import new_plant_template
from plants.switcher import MonthSwitcher


class Command(BaseCommand):
    help = "Write a workbook to fill in and import: for a new plant, or for a plant's month."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("code", nargs="?", help="the plant's code; none for a new plant")
        parser.add_argument("--month", help="such as 2026-03; by default, where entry left off")
        parser.add_argument("-o", "--output", required=True, type=Path, metavar="FILE")

    def handle(
        self, *args: Any, code: str | None, month: str | None, output: Path, **options: Any
    ) -> None:
        if month and not code:
            raise CommandError("A month's workbook needs the plant's code.")
        with writing_to(output):
            output.write_bytes(_of_month(code, month) if code else new_plant_template())
        self.stdout.write(f"The workbook to fill in is in {output}")


def _of_month(code: str, text: str | None) -> bytes:
    plant = plant_called(code)
    month = month_called(text) if text else month_to_enter(plant)
    if (switcher := MonthSwitcher.nearest(plant, month)).shown != month:
        raise CommandError(switcher.limits)
    return month_template(plant, month)
