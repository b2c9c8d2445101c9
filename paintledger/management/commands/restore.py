from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from paintledger.backups import archive, restoring
from paintledger.backups.schema import has_data
from paintledger.backups.taking import back_up_to_folder
from paintledger.runtime.home import Home
from paintledger.runtime.process import try_lock


class Command(BaseCommand):
    help = "Load a backup, and bring it up to this version. It is all or nothing."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        how = parser.add_mutually_exclusive_group()
        how.add_argument("--check", action="store_true", help="only check the file")
        how.add_argument(
            "--replace", action="store_true", help="replace the data here, after backing it up"
        )

    def handle(self, *args: Any, file: Path, check: bool, replace: bool, **options: Any) -> None:
        with archive.reading(file) as backup:
            restoring.migrations_of(backup.manifest)
            if not check:
                self._restore(backup, replace)
        outcome = "is sound" if check else "is restored"
        self.stdout.write(f"The backup of {backup.manifest.made:%Y-%m-%d %H:%M} UTC {outcome}.")

    def _restore(self, backup: archive.Reader, replace: bool) -> None:
        home = Home(settings.HOME_DIR)
        home.create()
        with home.run_file("serve.lock").open("a") as serving, home.lock("migrate"):
            if not try_lock(serving):
                raise CommandError("Stop `paintledger serve` first. Nothing was changed.")
            if has_data():
                if not replace:
                    raise CommandError(
                        "This installation already has data, and nothing was changed. Restore "
                        "into an empty PAINTLEDGER_HOME or database, or add --replace."
                    )
                self.stdout.write(f"The data so far is in {back_up_to_folder('before-restore')}")
            restoring.restore(backup)
