from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from plants.models import Plant
from records.sealing import seal_now
from records.sealing.verifying import read_digest, verify


class Command(BaseCommand):
    help = "Check every plant's records against their history and seals. Exits 1 if one differs."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--seal",
            nargs=2,
            metavar=("NUMBER", "DIGEST"),
            help="also look for this seal, from a signed report that was kept elsewhere",
        )

    def handle(self, *args: Any, seal: list[str] | None, **options: Any) -> None:
        outcome = verify(seal=_read_seal(*seal) if seal else None)
        for sentence in outcome.passed:
            self.stdout.write(sentence)
        if difference := outcome.difference:
            plant = Plant.objects.filter(pk=difference.plant_id or 0).first()
            raise CommandError(f"In plant {plant.code}: {difference}" if plant else difference)
        latest = seal_now()
        self.stdout.write(f"Nothing differs. The latest seal is {latest.number} {latest.digest}")


def _read_seal(number: str, digest: str) -> tuple[int, str]:
    if not number.isdecimal():
        raise CommandError(f"{number!r} is not a seal's number.")
    try:
        return int(number), read_digest(digest)
    except ValueError as error:
        raise CommandError(error) from None
