from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from paintledger.management.plants import plant_called
from records.exporting import export_plant


class Command(BaseCommand):
    help = "Write a plant's tables to a folder, as the CSV files that `import` reads."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("code", help="the plant's code")
        parser.add_argument("folder", type=Path)

    def handle(self, *args: Any, code: str, folder: Path, **options: Any) -> None:
        plant = plant_called(code)
        try:
            export_plant(plant, folder)
        except OSError as error:
            raise CommandError(f"Cannot write to {folder}: {error.strerror}.") from None
        self.stdout.write(f"Plant {plant.code} is in {folder}")
