from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from paintledger.management.arguments import month_called, plant_called, writing_to
from reports.audit.package import write_package
from reports.audit.period import NoMonthsError


class Command(BaseCommand):
    help = "Write a period's records as one zip, and list the required ones that are missing."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("code", help="the plant's code")
        for flag, name in (("--from", "first"), ("--through", "last")):
            text = f"the {name} month, such as 2026-03"
            parser.add_argument(flag, dest=name, required=True, metavar="MONTH", help=text)
        parser.add_argument("-o", "--output", required=True, type=Path, metavar="FILE")

    def handle(
        self, *args: Any, code: str, first: str, last: str, output: Path, **options: Any
    ) -> None:
        plant = plant_called(code)
        calendar = plant.calendar()
        days = calendar.first_day(month_called(first)), calendar.last_day(month_called(last))
        if days[1] < days[0]:
            raise CommandError("The last month comes before the first.")
        # Half a package never takes the place of a whole one.
        partial = output.parent / f"{output.name}.partial"
        try:
            with writing_to(output):
                with partial.open("wb") as file:
                    missing = write_package(plant, *days, file)
                partial.replace(output)
        except NoMonthsError as error:
            raise CommandError(str(error)) from None
        finally:
            if partial.is_file():
                partial.unlink()
        for each in missing:
            self.stdout.write(f"Missing, 63.3130({each.paragraph}): {each.text}")
        self.stdout.write(f"The audit package is in {output}. Unpack it, and open index.html.")
