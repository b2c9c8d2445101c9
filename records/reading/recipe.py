"""How a file is to be read, as plain data."""

from dataclasses import dataclass, field
from typing import Any

import msgspec

#: The role of a column that is not read.
IGNORED = ""
#: With a month after it, the role of a column that holds that month's quantities.
ACROSS = "quantity@"
#: With a column after it, the role of that column's time of day, where the file has it apart.
CLOCK = "clock@"


@dataclass(frozen=True)
class Recipe:
    """Whatever is left blank, the reader works out."""

    #: The name of a workbook's sheet.
    sheet: str = ""
    header_row: int | None = None
    #: By `Heading.label`, one of `Layout.roles`.
    columns: dict[str, str] = field(default_factory=dict)
    #: By `Question.key`, one of its choices.
    answers: dict[str, str] = field(default_factory=dict)
    #: By the table's column, the text for every row that has none.
    values: dict[str, str] = field(default_factory=dict)
    #: By the table's column and then by a cell's text, the code to read instead.
    names: dict[str, dict[str, str]] = field(default_factory=dict)

    def __or__(self, other: "Recipe") -> "Recipe":
        """This recipe, with whatever the other says laid over it."""
        return Recipe(
            other.sheet or self.sheet,
            other.header_row or self.header_row,
            self.columns | other.columns,
            self.answers | other.answers,
            self.values | other.values,
            {
                column: self.names.get(column, {}) | other.names.get(column, {})
                for column in self.names | other.names
            },
        )

    def as_json(self) -> dict[str, Any]:
        return dict(msgspec.to_builtins(self))

    @staticmethod
    def from_json(data: object) -> "Recipe":
        """Raises ValueError, which names the key that is wrong."""
        try:
            return msgspec.convert(data, Recipe)
        except msgspec.ValidationError as error:
            raise ValueError(str(error)) from None
