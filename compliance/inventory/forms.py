from typing import Any

from django import forms
from django.http import QueryDict

from compliance.inventory.selection import Selection, Span
from compliance.inventory.storing import Books
from plants.models import Plant


class SelectionForm(forms.Form):
    """For books that have a month. It starts on the whole plant's latest twelve."""

    span = forms.ChoiceField(label="Period", choices=Span.choices())
    month = forms.ChoiceField()
    operation = forms.ChoiceField(required=False)

    def __init__(self, plant: Plant, books: Books, query: QueryDict) -> None:
        self._plant, self._books = plant, books
        self._months = {f"{month:%Y-%m}": month for month in reversed(books.months)}
        latest = max(books.inventory.by_month, default=books.months[-1])
        super().__init__({"span": Span.ROLLING, "month": f"{latest:%Y-%m}", **query.dict()})
        operations = (each.operation.label for each in books.inventory.operations(books.months))
        fields: dict[str, Any] = self.fields
        fields["month"].choices = [(key, f"{month:%B %Y}") for key, month in self._months.items()]
        fields["operation"].choices = [("", "The whole plant"), *((c, c) for c in operations)]

    def selection(self) -> Selection | None:
        if not self.is_valid():
            return None
        chosen = self.cleaned_data
        span, month = Span(chosen["span"]), self._months[chosen["month"]]
        return Selection(self._plant, self._books, span, month, chosen["operation"])
