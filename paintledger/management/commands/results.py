import json
from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from compliance.document import results_document
from compliance.months import MonthState
from compliance.recalculation import current_states
from paintledger.management.plants import plant_called
from records.formatting import digits_to_tell_apart, figure
from rules.results import Result


class Command(BaseCommand):
    help = "Bring a plant's stale months up to date, and print its results."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("code", help="the plant's code")
        parser.add_argument("--json", action="store_true", help="print the results document")

    def handle(self, *args: Any, code: str, **options: Any) -> None:
        plant = plant_called(code)
        states = current_states(plant)
        if options["json"]:
            self.stdout.write(json.dumps(results_document(plant, states), indent=2))
            return
        for state in states:
            if not state.is_entered:
                self.stdout.write(f"{state.month:%Y-%m}  Not yet entered")
            for result in state.results:
                self.stdout.write(_line(state, result))
                for finding in (*result.problems, *result.failures):
                    self.stdout.write(f"{'':9}- {finding.text}")


def _line(state: MonthState, result: Result) -> str:
    status = result.status.label + ("" if state.has_ended else " so far")
    line = f"{state.month:%Y-%m}  {result.standard.label:<32} {result.subject:<12} {status:<12}"
    if result.value is None or result.limit is None:
        return line.rstrip()
    value = figure(result.value, digits_to_tell_apart(result.value, result.limit.value))
    return f"{line} {value} {result.limit.unit} (limit {result.limit.value})"
