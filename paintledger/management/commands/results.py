import json
from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from compliance.inventory.permits import standings
from compliance.recalculation import current_states
from compliance.results_document import results_document
from compliance.verdicts import CHANGED, Verdict, verdicts_of
from paintledger.management.arguments import plant_called
from records.formatting import digits_to_tell_apart, figure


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
            if state.differs_from_closed:
                self.stdout.write(f"{state.month:%Y-%m}  {CHANGED.word}")
            for verdict in verdicts_of(plant, state):
                self.stdout.write(_line(verdict))
                for finding in (*verdict.result.problems, *verdict.result.failures):
                    self.stdout.write(f"{'':9}- {finding.text}")
        for each in (each for months in standings(plant, states).values() for each in months):
            line = f"{each.result.month:%Y-%m}  {'Permit limit':<32} {each.record.code:<12}"
            known = " ".join(filter(None, [each.figure, each.qualifier, f"(limit {each.limit})"]))
            self.stdout.write(f"{line} {each.badge.word:<12} {' '.join(known.split())}")


def _line(verdict: Verdict) -> str:
    result, status = verdict.result, verdict.badge.word
    line = f"{result.month:%Y-%m}  {result.standard.label:<32} {result.subject:<12} {status:<12}"
    if result.value is None:
        return line.rstrip()
    if result.limit is None:
        return f"{line} {figure(result.value)} {result.unit} (no limit)"
    digits = digits_to_tell_apart(result.value, result.limit.value)
    limit = figure(result.limit.value, digits) if result.limit_steps else result.limit.value
    return f"{line} {figure(result.value, digits)} {result.unit} (limit {limit})"
