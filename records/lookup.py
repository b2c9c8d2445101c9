"""Finds a plant's records by the codes that people write."""

from difflib import get_close_matches
from typing import Any

from django.db import models

from records.access import AnyPlant
from records.spellings import quoted


class UnknownCodeError(ValueError):
    def __init__(self, model: type[models.Model], code: str, known: list[str]) -> None:
        self.model, self.code = model, code
        message = f"This plant has no {model._meta.verbose_name} {quoted(code)}."
        if near := get_close_matches(code.upper(), known, n=1):
            message += f" Did you mean {near[0]}?"
        super().__init__(message)


class Lookup:
    """One reading of a form or of some files: its plant, and what it assumed along the way."""

    def __init__(self, plant: AnyPlant) -> None:
        self.plant = plant
        self.notices: list[str] = []
        self._records: dict[type[models.Model], list[Any]] = {}
        self._by_code: dict[type[models.Model], dict[str, list[Any]]] = {}

    def all(self, model: type[models.Model]) -> list[Any]:
        if model not in self._records:
            self._records[model] = list(model._default_manager.filter(plant_id=self.plant.pk))
        return self._records[model]

    def find(self, model: type[models.Model], code: str) -> Any:
        """The record with this code or alias, in any letter case. A code outranks an alias."""
        records = self.all(model)
        if model not in self._by_code:
            self._by_code[model] = _by_name(records)
        found = self._by_code[model].get(code.casefold())
        if not found:
            raise UnknownCodeError(model, code, [record.code for record in records])
        if len(found) > 1:
            codes = " and ".join(sorted(record.code for record in found))
            raise ValueError(f"{quoted(code)} is another name for {codes}. Leave it on only one.")
        return found[0]

    def forget(self) -> None:
        """Call it after a write, which may have added records of other kinds too."""
        self._records.clear()
        self._by_code.clear()


def _by_name(records: list[Any]) -> dict[str, list[Any]]:
    names: dict[str, list[Any]] = {}
    for record in records:
        for alias in {
            name.strip().casefold() for name in getattr(record, "aliases", "").split("|")
        }:
            names.setdefault(alias, []).append(record)
    return names | {record.code.casefold(): [record] for record in records}
