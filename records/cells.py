"""How each kind of value is read from text, written to a file, shown on a page and edited."""

from collections.abc import Callable, Iterable
from datetime import UTC, date, datetime
from decimal import Decimal
from functools import cached_property
from typing import Any

from django import forms
from django.db import models
from django.utils import dateformat

from records import spellings
from records.fields import PERCENT, MonthField, NumberField
from records.formatting import exact
from records.lookup import Lookup
from records.spellings.units import same_unit
from records.spellings.words import squeezed

BLANK_CHOICE = ("", "—")
_OTHER_WORDS = {
    "supplier": ("sds", "msds", "datasheet", "vendor", "manufacturer"),
    "coating": ("paint",),
    "thinner": ("reducer",),
    "cleaning": ("cleaner", "purge", "purgesolvent"),
}


class Text:
    """The plain cell, which the others refine. No method is given a blank."""

    #: Whether a spreadsheet could mistake what this writes for a formula.
    is_text = True

    def __init__(self, field: "models.Field[Any, Any]") -> None:
        self.field = field

    def read(self, text: str, lookup: Lookup) -> Any:
        return text

    def write(self, value: Any, lookup: Lookup) -> str:
        return str(value)

    def show(self, value: Any, lookup: Lookup) -> str:
        return str(value)

    def edit(self, value: Any, lookup: Lookup) -> str:
        return self.write(value, lookup)

    def widget(self, lookup: Lookup) -> forms.Widget:
        if isinstance(self.field, models.TextField):
            return forms.Textarea({"rows": 2})
        return forms.TextInput()


class Number(Text):
    is_text = False

    @property
    def is_percentage(self) -> bool:
        return PERCENT[-1] in self.field.validators or self.field.name.endswith("_pct")

    def read(self, text: str, lookup: Lookup) -> Decimal:
        if self.is_percentage:  # No percentage has thousands.
            return spellings.read_number(text.removesuffix("%"), "," if "," in text else ".")
        return spellings.read_number(text)

    def write(self, value: Decimal, lookup: Lookup) -> str:
        return f"{Decimal(value):f}"

    def show(self, value: Decimal, lookup: Lookup) -> str:
        return exact(Decimal(value))

    def widget(self, lookup: Lookup) -> forms.Widget:
        return forms.TextInput({"inputmode": "decimal", "autocomplete": "off"})


class WholeNumber(Number):
    def read(self, text: str, lookup: Lookup) -> Any:
        number = super().read(text, lookup)
        if number != int(number):
            raise ValueError(f"{spellings.quoted(text)} is not a whole number.")
        return int(number)


class Flag(Text):
    def read(self, text: str, lookup: Lookup) -> bool:
        return spellings.read_flag(text)

    def write(self, value: bool, lookup: Lookup) -> str:
        return "yes" if value else "no"

    def show(self, value: bool, lookup: Lookup) -> str:
        return self.write(value, lookup).capitalize()

    def widget(self, lookup: Lookup) -> forms.Widget:
        # Without a default, the list must not answer yes for someone who overlooked it.
        unanswered = [BLANK_CHOICE] if self.field.null or not self.field.has_default() else []
        return forms.Select(choices=[*unanswered, ("yes", "Yes"), ("no", "No")])


class Day(Text):
    def read(self, text: str, lookup: Lookup) -> date:
        return spellings.read_date(text)

    def show(self, value: date, lookup: Lookup) -> str:
        return dateformat.format(value, "M j, Y")

    def widget(self, lookup: Lookup) -> forms.Widget:
        return forms.TextInput({"type": "date"})


class Month(Text):
    def read(self, text: str, lookup: Lookup) -> date:
        return spellings.read_month(text)

    def write(self, value: date, lookup: Lookup) -> str:
        return f"{value:%Y-%m}"

    def show(self, value: date, lookup: Lookup) -> str:
        return dateformat.format(value, "F Y")

    def widget(self, lookup: Lookup) -> forms.Widget:
        return forms.TextInput({"type": "month", "placeholder": "2026-03"})


class Instant(Text):
    def read(self, text: str, lookup: Lookup) -> datetime:
        instant = spellings.read_time(text, lookup.plant.tzinfo)
        if spellings.is_unclear(instant):
            lookup.notices.append(
                f"The clocks changed at {text}, which was taken as {instant.tzname()}."
            )
        return instant.astimezone(UTC)

    def write(self, value: datetime, lookup: Lookup) -> str:
        return spellings.write_time(value, lookup.plant.tzinfo)

    def show(self, value: datetime, lookup: Lookup) -> str:
        local = value.astimezone(lookup.plant.tzinfo)
        zone = f" {local.tzname()}" if spellings.is_unclear(local) else ""
        return dateformat.format(local, "M j, Y H:i") + zone

    def edit(self, value: datetime, lookup: Lookup) -> str:
        return f"{value.astimezone(lookup.plant.tzinfo):%Y-%m-%dT%H:%M}"

    def widget(self, lookup: Lookup) -> forms.Widget:
        return forms.TextInput({"type": "datetime-local"})


class Choice(Text):
    @property
    def labels(self) -> dict[str, str]:
        return {str(value): str(label) for value, label in self.field.flatchoices}

    def read(self, text: str, lookup: Lookup) -> str:
        if text in self._plain_values:
            return self._plain_values[text]
        return self._match(text)

    @cached_property
    def _plain_values(self) -> dict[str, str]:
        """What each value reads as, worked out once, since most cells spell one just so."""
        return {value: self._match(value) for value in self.labels if squeezed(value)}

    def _match(self, text: str) -> str:
        written = {squeezed(text), squeezed(same_unit(text))} - {""}
        for value, label in self.labels.items():
            if written & {squeezed(value), squeezed(label), *_OTHER_WORDS.get(value, ())}:
                return value
        raise ValueError(f"{spellings.quoted(text)} is not one of: {', '.join(self.labels)}.")

    def show(self, value: str, lookup: Lookup) -> str:
        return self.labels.get(value, value)

    def widget(self, lookup: Lookup) -> forms.Widget:
        unanswered = [] if self.field.has_default() else [BLANK_CHOICE]
        return forms.Select(choices=[*unanswered, *self.labels.items()])


class Reference(Text):
    """Another of the plant's records, written as its code."""

    @property
    def model(self) -> type[models.Model]:
        return self.field.related_model  # type: ignore[return-value]

    def read(self, text: str, lookup: Lookup) -> Any:
        return lookup.find(self.model, text)

    def write(self, value: Any, lookup: Lookup) -> str:
        return str(value.code)

    def widget(self, lookup: Lookup) -> forms.Widget:
        records = lookup.all(self.model)
        return forms.Select(choices=[BLANK_CHOICE, *((r.code, str(r)) for r in records)])


class SuggestingInput(forms.TextInput):
    """A text box that offers what is already known, and takes anything."""

    template_name = "records/widgets/suggesting.html"

    def __init__(self, suggestions: Iterable[str]) -> None:
        super().__init__({"autocomplete": "off"})
        self.suggestions = list(suggestions)

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        context = super().get_context(name, value, {**(attrs or {}), "list": f"{name}-known"})
        context["widget"]["suggestions"] = self.suggestions
        return context


class ListingBoxes(forms.CheckboxSelectMultiple):
    """Check boxes that stand for one text, which lists the values of those that are checked."""

    def __init__(self, separator: str, choices: Iterable[tuple[str, str]]) -> None:
        super().__init__(choices=list(choices))
        self.separator = separator

    def format_value(self, value: str | None) -> Any:
        return (value or "").split(self.separator)

    def value_from_datadict(self, data: Any, files: Any, name: str) -> str:
        return self.separator.join(super().value_from_datadict(data, files, name) or ())


def suggesting(suggestions: Callable[[Lookup], Iterable[str]]) -> type[Text]:
    """A text cell whose box offers these suggestions."""

    class Suggesting(Text):
        def widget(self, lookup: Lookup) -> forms.Widget:
            return SuggestingInput(suggestions(lookup))

    return Suggesting


# A subclass comes before its parent.
_BY_FIELD: tuple[tuple[type, type[Text]], ...] = (
    (models.ForeignKey, Reference),
    (NumberField, Number),
    (models.IntegerField, WholeNumber),
    (models.BooleanField, Flag),
    (models.DateTimeField, Instant),
    (MonthField, Month),
    (models.DateField, Day),
)


def cell_for(field: "models.Field[Any, Any]") -> Text:
    if field.choices:
        return Choice(field)
    return next((cell for kind, cell in _BY_FIELD if isinstance(field, kind)), Text)(field)
