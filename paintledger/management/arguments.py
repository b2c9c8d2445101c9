"""What the commands are given, with an error in words where it will not do."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path

from django.core.management import CommandError

from plants.models import Plant
from records.spellings import quoted, read_month


def plant_called(code: str) -> Plant:
    if plant := Plant.objects.filter(code__iexact=code).first():
        return plant
    known = ", ".join(Plant.objects.values_list("code", flat=True))
    hint = f"The plants are: {known}." if known else "No plant has been set up or imported yet."
    raise CommandError(f"There is no plant {quoted(code)}. {hint}")


def month_called(text: str) -> date:
    try:
        return read_month(text)
    except ValueError as error:
        raise CommandError(str(error)) from None


@contextmanager
def writing_to(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise CommandError(f"Cannot write to {path}: {error.strerror}.") from None
