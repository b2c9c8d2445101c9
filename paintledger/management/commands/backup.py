from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from paintledger.backups.schema import has_data
from paintledger.backups.taking import back_up


class Command(BaseCommand):
    help = "Write every record to one file. The application may go on running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="such as paintledger.zip")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        # A mistyped home must not put an empty backup in the place of a good one.
        if not has_data():
            place = settings.HOME_DIR if settings.EMBEDDED_DATABASE else "DATABASE_URL"
            raise CommandError(f"There is nothing to back up: no plant and no user at {place}.")
        if file.exists() and not file.is_file():
            raise CommandError(f"{file} is not a file. Name the file to write.")
        rows = sum(table.rows for table in back_up(file).tables.values())
        self.stdout.write(f"{rows:,} rows are in {file}")
