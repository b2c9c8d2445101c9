from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from paintledger.management.plants import plant_called
from plants.importing import import_plant, import_table, no_such_table, open_table, read_folder
from plants.models import Plant
from records.declaration import table_names
from records.faults import RefusedError
from records.importing import Summary
from records.merging import Mode
from records.models import Way
from records.recording import recording


class Command(BaseCommand):
    help = "Load a plant from a folder of CSV files, or add one file's rows to a plant's table."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("path", type=Path, help="a plant's folder, or one CSV file")
        parser.add_argument("--plant", metavar="CODE", help="the plant that the file is for")
        parser.add_argument("--table", metavar="NAME", help="the table that the file holds")
        clash = parser.add_mutually_exclusive_group()
        for flag, mode, text in (
            ("--add", Mode.ADD, "add to the usage already on record"),
            ("--replace", Mode.REPLACE, "void the usage of the file's operations and months first"),
        ):
            clash.add_argument(flag, dest="mode", action="store_const", const=mode, help=text)
        parser.add_argument("--reason", default="", help="why, for the history")

    def handle(self, *args: Any, path: Path, reason: str, **options: Any) -> None:
        if not path.exists():
            raise CommandError(f"There is no file or folder {path}.")
        load = self._load_folder if path.is_dir() else self._load_file
        try:
            with recording(Way.IMPORT, reason=reason or f"Imported from {path.resolve().name}"):
                plant, summary = load(path, options["plant"], options["table"], options["mode"])
        except RefusedError as refusal:
            raise CommandError(refusal) from None

        for notice in dict.fromkeys(summary.notices):
            self.stderr.write(f"Note: {notice}", self.style.WARNING)
        self.stdout.write(f"Plant {plant.code}")
        for table, counts in summary.counts.items():
            if done := ", ".join(f"{count} {what}" for what, count in counts.items() if count):
                self.stdout.write(f"  {table}: {done}")

    def _load_folder(self, path: Path, *file_options: object) -> tuple[Plant, Summary]:
        if any(file_options):
            raise CommandError(
                "--plant, --table, --add and --replace go with a file, not a folder."
            )
        return import_plant(path.resolve().name, read_folder(path))

    def _load_file(
        self, path: Path, code: str | None, table: str | None, mode: Mode | None
    ) -> tuple[Plant, Summary]:
        if not (code and table):
            raise CommandError(
                "A single file needs --plant CODE and --table NAME. A whole plant is a folder."
            )
        if (name := table.casefold()) not in table_names():
            raise CommandError(no_such_table(table))
        plant = plant_called(code)
        return plant, import_table(plant, name, open_table(name, path), mode or Mode.CAUTIOUS)
