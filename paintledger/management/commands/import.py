from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.db import transaction

from paintledger.management.arguments import plant_called
from paintledger.management.progress import showing_progress
from plants.importing import Progress, import_plant, import_table
from plants.models import Plant
from records.faults import Notice, RefusedError
from records.importing import Summary
from records.merging import Mode
from records.models import Way
from records.reading.bundles import no_such_table, open_plant, table_called
from records.reading.recipe import Recipe
from records.reading.source import Source
from records.recording import recording


def pair(text: str) -> tuple[str, str]:
    key, sign, value = text.rpartition("=")
    if not (key and sign):
        raise ArgumentTypeError(f"{text} is not of the form NAME=VALUE")
    return key.strip(), value.strip()


class Command(BaseCommand):
    help = "Load a plant from a folder, zip file or workbook, or add a file's rows to one table."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("path", type=Path, help="a whole plant, or one table's file")
        parser.add_argument("--plant", metavar="CODE", help="the plant that the file is for")
        parser.add_argument("--table", metavar="NAME", help="the table that the file holds")
        clash = parser.add_mutually_exclusive_group()
        for flag, mode, text in (
            ("--add", Mode.ADD, "add to the usage already on record"),
            ("--replace", Mode.REPLACE, "void the usage of the file's operations and months first"),
        ):
            clash.add_argument(flag, dest="mode", action="store_const", const=mode, help=text)
        parser.add_argument("--reason", default="", help="why, for the history")
        parser.add_argument(
            "--dry-run", action="store_true", help="say what it would do, and store nothing"
        )

        how = parser.add_argument_group("how to read the file, where it does not show that itself")
        how.add_argument("--sheet", default="", metavar="NAME", help="the workbook's sheet")
        how.add_argument("--header-row", type=int, metavar="N", help="the row of the headings")
        for flag, form, text in (
            ("--answer", "QUESTION=ANSWER", "answer a question; it is remembered"),
            (
                "--column",
                "HEADING=COLUMN",
                "say what a column is, or nothing to skip it; remembered",
            ),
            ("--set", "COLUMN=VALUE", "give a value to every row that has none"),
        ):
            how.add_argument(flag, action="append", default=[], type=pair, metavar=form, help=text)

    def handle(self, *args: Any, path: Path, reason: str, dry_run: bool, **options: Any) -> None:
        if not path.exists():
            raise CommandError(f"There is no file or folder {path}.")
        is_whole = path.is_dir() or not (options["plant"] or options["table"])
        load = self._load_plant if is_whole else self._load_table
        reason = reason or f"Imported from {path.resolve().name}"
        try:
            with showing_progress(self.stderr) as progress, transaction.atomic():
                with recording(Way.IMPORT, reason=reason):
                    plant, summary = load(path, options, progress)
                transaction.set_rollback(dry_run)
        except RefusedError as refusal:
            raise CommandError(refusal) from None

        self._list(summary.notices)
        self.stdout.write(f"Plant {plant.code}")
        for table, counts in summary.counts.items():
            if done := ", ".join(f"{count} {what}" for what, count in counts.items() if count):
                self.stdout.write(f"  {table}: {done}")
        if dry_run:
            self.stdout.write("This was a dry run: nothing was stored.")

    def _list(self, notices: Iterable[Notice]) -> None:
        for notice in dict.fromkeys(notices):
            self.stderr.write(f"{notice.kind.capitalize()}: {notice}", self.style.WARNING)

    def _load_plant(
        self, path: Path, options: dict[str, Any], progress: Progress
    ) -> tuple[Plant, Summary]:
        for option in ("plant", "table", "mode", "sheet", "header_row", "set"):
            if options[option]:
                raise CommandError(
                    "--plant, --table, --add, --replace, --sheet, --header-row and --set go with "
                    "one table's file, not a whole plant."
                )
        bundle = open_plant(path)
        recipes = dict.fromkeys(bundle.parts, _recipe(options))
        return import_plant(path.resolve().name, bundle, recipes, progress)

    def _load_table(
        self, path: Path, options: dict[str, Any], progress: Progress
    ) -> tuple[Plant, Summary]:
        if not (options["plant"] and options["table"]):
            raise CommandError("A single table's file needs --plant CODE and --table NAME.")
        if not (table := table_called(options["table"])):
            raise CommandError(no_such_table(options["table"]))
        plant, mode = plant_called(options["plant"]), options["mode"] or Mode.CAUTIOUS
        return plant, import_table(plant, table, Source.at(path), mode, _recipe(options), progress)


def _recipe(options: dict[str, Any]) -> Recipe:
    return Recipe(
        sheet=options["sheet"],
        header_row=options["header_row"],
        columns=dict(options["column"]),
        answers=dict(options["answer"]),
        values=dict(options["set"]),
    )
