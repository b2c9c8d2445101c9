"""Finds a plant's records by the codes that people write."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from difflib import get_close_matches
from typing import Any

from django.db import models

from records.access import AnyPlant
from records.spellings import quoted
from records.spellings.words import plain

MOST_SUGGESTED = 3


def without_zeros(code: str) -> str:
    """A code in figures, as a spreadsheet leaves it. Blank for any other."""
    match = re.fullmatch(r"0*([0-9]+?)(\.0+)?", code)
    return match[1] if match else ""


def _loosely(code: str) -> str:
    """The same for codes that differ only in their zeros, or in the signs between their parts."""
    return without_zeros(code) or re.sub(r"[-_ ]+", " ", code)


def _aliases(record: Any) -> list[str]:
    return list(getattr(record, "aliases", "").split("|"))


_LOOK_ALIKE = str.maketrans("oil", "011")
# What a record may be called. Each kind outranks those after it.
_NAMES: tuple[Callable[[Any], Iterable[str]], ...] = (
    lambda record: [record.code],
    _aliases,
    lambda record: [getattr(record, "name", "")],
    lambda record: [f"{record.code}{gap}{getattr(record, 'name', '')}" for gap in (" ", " - ")],
    lambda record: [
        form.format(code=record.code, name=record.name)
        for form in ("{name} ({code})", "{code} ({name})", "{name} - {code}", "{code}: {name}")
        if getattr(record, "name", "")
    ],
)


class Repair(str):
    """A notice that a value was mended, where others only say what was assumed."""

    __slots__ = ()


class UnknownCodeError(ValueError):
    def __init__(self, model: type[models.Model], code: str, suggestions: list[str]) -> None:
        self.model, self.code, self.suggestions = model, code, tuple(suggestions)
        message = f"This plant has no {model._meta.verbose_name} {quoted(code)}."
        if suggestions:
            message += f" Did you mean {suggestions[0]}?"
        super().__init__(message)


class Lookup:
    """One reading of a form or of some files: its plant, and what it assumed along the way."""

    def __init__(self, plant: AnyPlant) -> None:
        self.plant = plant
        self.notices: list[str] = []
        self._records: dict[type[models.Model], list[Any]] = {}
        self._indexes: dict[type[models.Model], _Index] = {}

    def all(self, model: type[models.Model]) -> list[Any]:
        if model not in self._records:
            self._records[model] = list(model._default_manager.filter(plant_id=self.plant.pk))
        return self._records[model]

    def matching(self, model: type[models.Model], code: str) -> list[Any]:
        """The records with this code, alias or name, in any letter case and with any zeros."""
        index, text = self._index(model), plain(code)
        return index.by_name.get(text) or index.by_likeness.get(_loosely(text), [])

    def find(self, model: type[models.Model], code: str) -> Any:
        found, index = self.matching(model, code), self._index(model)
        if not found:
            raise UnknownCodeError(model, code, index.near(plain(code)))
        if len(found) > 1:
            codes = " and ".join(sorted(record.code for record in found))
            raise ValueError(f"{quoted(code)} is another name for {codes}. Leave it on only one.")
        if plain(code) not in index.by_name:
            text = f"{quoted(code)} was taken as {found[0].code}."
            self.notices.append(Repair(text))
        return found[0]

    def forget(self) -> None:
        """Call it after a write, which may have added records of other kinds too."""
        self._records.clear()
        self._indexes.clear()

    def _index(self, model: type[models.Model]) -> "_Index":
        if model not in self._indexes:
            self._indexes[model] = _Index(self.all(model))
        return self._indexes[model]


class _Index:
    def __init__(self, records: list[Any]) -> None:
        self.by_name: dict[str, list[Any]] = {}
        for names in reversed(_NAMES):
            self.by_name |= _grouped(records, names, plain)
        self.by_likeness: dict[str, list[Any]] = {}
        for names in reversed(_NAMES[:2]):
            self.by_likeness |= _grouped(records, names, lambda name: _loosely(plain(name)))
        self._near: dict[str, list[str]] = {}

    def near(self, text: str) -> list[str]:
        if text not in self._near:
            names = get_close_matches(text[:200], self.by_name, n=MOST_SUGGESTED)
            shape = text.translate(_LOOK_ALIKE)
            names[:0] = [name for name in self.by_name if name.translate(_LOOK_ALIKE) == shape]
            names += [name for name in self.by_name if text in name.split()]
            codes = dict.fromkeys(record.code for name in names for record in self.by_name[name])
            self._near[text] = list(codes)[:MOST_SUGGESTED]
        return self._near[text]


def _grouped(
    records: list[Any], names: Callable[[Any], Iterable[str]], spell: Callable[[str], str]
) -> dict[str, list[Any]]:
    groups = defaultdict(list)
    for record in records:
        for name in set(map(spell, names(record))) - {""}:
            groups[name].append(record)
    return groups
