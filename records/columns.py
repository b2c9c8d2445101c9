"""A table's column: a name in files, tied to a model's field."""

from dataclasses import dataclass
from typing import Any

from django.db import models
from django.utils.text import capfirst

from records.cells import Text, cell_for
from records.lookup import Lookup


@dataclass(frozen=True)
class Declared:
    """A column that needs more said than its name.

    `path` is its field, perhaps through a foreign key (`formulation__source`). A `kept` column
    holds its stored value when a plant's files leave it out: it is for columns beyond the public
    contract, which people fill in on the pages.
    """

    name: str
    path: str = ""
    cell: type[Text] | None = None
    kept: bool = False


OPTIONAL_NAME = Declared("name", kept=True)


class Column:
    def __init__(self, model: type[models.Model], declared: Declared) -> None:
        self.name, self.kept = declared.name, declared.kept
        self.path = (declared.path or declared.name).split("__")
        owner: Any = model
        for step in self.path:
            self.field: models.Field[Any, Any] = owner._meta.get_field(step)
            owner = self.field.related_model
        self.cell = declared.cell(self.field) if declared.cell else cell_for(self.field)
        self.label = capfirst(str(self.field.verbose_name))
        self.required = not self.field.blank and not self.field.has_default()

    def value_of(self, record: models.Model) -> Any:
        value: Any = record
        for step in self.path:
            value = getattr(value, step, None)
        return value

    def read(self, text: str, lookup: Lookup) -> Any:
        """The value that this text stands for. Raises ValueError with a sentence for the user."""
        if text := text.strip():
            return self.cell.read(text, lookup)
        if self.required:
            raise ValueError("This is required.")
        return self.field.get_default()

    def write(self, record: models.Model, lookup: Lookup) -> str:
        value = self.value_of(record)
        return "" if value in (None, "") else self.cell.write(value, lookup)

    def show(self, record: models.Model, lookup: Lookup) -> str:
        value = self.value_of(record)
        return "" if value in (None, "") else self.cell.show(value, lookup)

    def edit(self, record: models.Model, lookup: Lookup) -> str:
        value = self.value_of(record)
        return "" if value in (None, "") else self.cell.edit(value, lookup)
