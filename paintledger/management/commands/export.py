from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from paintledger.management.arguments import plant_called, writing_to
from plants.models import Plant
from records import exporting


class Command(BaseCommand):
    help = "Write a plant's tables as `import` reads them: to a folder, a zip file or a workbook."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("code", help="the plant's code")
        parser.add_argument("path", type=Path, help="a folder, FILE.zip or FILE.xlsx")

    def handle(self, *args: Any, code: str, path: Path, **options: Any) -> None:
        plant = plant_called(code)
        try:
            with writing_to(path):
                _export(plant, path)
        except exporting.TooLargeError as error:
            raise CommandError(str(error)) from None
        self.stdout.write(f"Plant {plant.code} is in {path}")


def _export(plant: Plant, path: Path) -> None:
    match path.suffix.casefold():
        case ".xlsx":
            path.write_bytes(exporting.plant_as_workbook(plant))
        case ".zip":
            with path.open("wb") as file:
                file.writelines(exporting.plant_as_zip(plant))
        case ".xls" | ".ods" | ".csv":
            raise CommandError("A plant is exported to a folder, FILE.zip or FILE.xlsx.")
        case _:
            exporting.export_plant(plant, path)
