"""Sending a file, and saying how it is to be read."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, cast

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict

from compliance.importing.report import WHOLE_PLANT, Part, Report, Trouble, title_of
from compliance.importing.uploads import tables_for
from compliance.models import Upload
from records.access import Right
from records.declaration import TABLES
from records.faults import Fault, Question, RefusedError
from records.forms import reason_field
from records.merging import Mode
from records.reading.grid import TOP_ROWS
from records.reading.recipe import IGNORED, Recipe
from records.reading.source import Source
from records.spellings import quoted

MODES = {
    Mode.CAUTIOUS.name: "Stop and tell me",
    Mode.ADD.name: "Add: keep the rows on record, and count this file's as well",
    Mode.REPLACE.name: "Replace: put this file's rows in their place",
}
REPLACING_USAGE = "Replacing voids all usage of the operations and months that the file covers."


def table_choices(right: Right) -> list[tuple[str, str]]:
    titles = {name: title_of(name) for name in tables_for(right)}
    whole = [(WHOLE_PLANT, "The whole plant")] if titles.pop(WHOLE_PLANT, None) else []
    return [*sorted(titles.items(), key=lambda choice: choice[1]), *whole]


class SendForm(forms.Form):
    file = forms.FileField(label="Drop a file here, or choose one", max_length=255)
    table = forms.ChoiceField(label="What it holds", required=False)

    def __init__(self, right: Right | None, *args: Any, **kwargs: Any) -> None:
        """Without a right, the file is a new plant's."""
        super().__init__(*args, **kwargs)
        if right:
            choices = [("", "Tell from its headings"), *table_choices(right)]
            cast(forms.ChoiceField, self.fields["table"]).choices = choices
        else:
            del self.fields["table"]

    def clean_file(self) -> Source:
        try:
            return Source.sent(self.cleaned_data["file"])
        except RefusedError as refusal:
            raise ValidationError(refusal.faults[0].message) from None


@dataclass(frozen=True)
class Click:
    """A button that lays a little over one table's recipe."""

    key: str
    label: str
    table: str
    recipe: Recipe


class MendForm(forms.Form):
    """Its fields follow the last check's report. Only what the user changed enters a recipe."""

    turn = forms.IntegerField(widget=forms.HiddenInput)
    reason = reason_field()

    def __init__(self, upload: Upload, right: Right, data: QueryDict | None) -> None:
        super().__init__(data, initial={"turn": upload.turn, "reason": upload.reason})
        self.upload, self.report = upload, Report.from_json(upload.report)
        if upload.plant:
            choices = table_choices(right)
            self._choice("table", "What it holds", choices, upload.table)
        table = TABLES.get(upload.table)
        if table and not table.unique:
            label = "Where there are rows on record already"
            self._choice("mode", label, list(MODES.items()), upload.mode, widget=forms.RadioSelect)
            self.fields["mode"].help_text = REPLACING_USAGE if table.name == "usage" else ""
        for number, question in enumerate(self.report.questions):
            self.fields[f"answer-{number}"] = _answer_field(question)
        for part in self.report.parts:
            self._add_fields_of(part)

    def _choice(self, name: str, label: str, choices: Any, initial: str, **more: Any) -> None:
        self.fields[name] = forms.ChoiceField(
            label=label, choices=choices, initial=initial, required=False, **more
        )

    def _add_fields_of(self, part: Part) -> None:
        name = part.table
        if len(part.sheets) > 1 and self.upload.table != WHOLE_PLANT:
            self._choice(f"{name}-sheet", "Sheet", [(s, s) for s in part.sheets], part.sheet)
        self.fields[f"{name}-header"] = forms.IntegerField(
            label="Row of the headings",
            initial=part.header_row or part.given.header_row,
            required=False,
            min_value=1,
            help_text=f"Among the first {TOP_ROWS} rows.",
        )
        for heading in part.headings:
            roles = list(part.roles.items())
            self._choice(f"{name}-column-{heading.index}", heading.label, roles, heading.role)
        for role in part.lacking:
            self.fields[f"{name}-value-{role}"] = forms.CharField(
                label=part.roles[role], initial=part.given.values.get(role), required=False
            )

    # What the page shows

    def questions(self) -> list[tuple[Question, forms.BoundField]]:
        return [(q, self[f"answer-{n}"]) for n, q in enumerate(self.report.questions)]

    def troubles(self) -> Iterator[tuple[Trouble, str, list[Click]]]:
        """Each with its column in the plant's words, and its near matches."""
        for number, trouble in enumerate(self.report.troubles):
            fault, part = trouble.fault, self.report.part_for(trouble.fault.file)
            is_own = not part or any(h.label == fault.column for h in part.headings)
            column = part.roles.get(fault.column) if part and fault.column and not is_own else ""
            clicks = [
                Click(f"take-{number}-{index}", label, part.table, recipe)
                for part in filter(None, [part])
                for index, (label, recipe) in enumerate(_offers(fault, part))
            ]
            yield trouble, column or fault.column, clicks

    def settled(self) -> Iterator[Click]:
        """What was answered or taken up, now or for an earlier file. A click opens it again."""
        for part in self.report.parts:
            undoings = [
                (
                    self.upload.answered.get(f"{key}={answer}", f"{key}: {answer}"),
                    Recipe(answers={key: ""}),
                )
                for key, answer in part.given.answers.items()
                if answer
            ] + [
                (f"{quoted(text)} is {code}.", Recipe(names={role: {text: ""}}))
                for role, codes in part.given.names.items()
                for text, code in codes.items()
                if code
            ]
            for index, (label, recipe) in enumerate(undoings):
                yield Click(f"reopen-{part.table}-{index}", label, part.table, recipe)

    def mappings(self) -> Iterator[dict[str, Any]]:
        for part in self.report.parts:
            name = part.table
            faults = [
                t.fault for t in self.report.troubles if self.report.part_for(t.fault.file) is part
            ]
            yield {
                "part": part,
                "has_faults": bool(faults),
                "place": [self[n] for n in (f"{name}-sheet", f"{name}-header") if n in self.fields],
                "columns": [(h, self[f"{name}-column-{h.index}"]) for h in part.headings],
                "values": [self[f"{name}-value-{role}"] for role in part.lacking],
                "wants_values": part.given.values or any(f.role in part.lacking for f in faults),
            }

    # What the user chose

    def apply(self) -> bool:
        """Puts the choices into the unsaved upload. True if the file is now read otherwise."""
        upload, chosen = self.upload, self.cleaned_data
        before = (upload.table, upload.mode, upload.recipes)
        upload.reason = chosen["reason"]
        if chosen.get("table") not in {None, "", upload.table}:
            upload.table, upload.mode, upload.recipes = chosen["table"], Mode.CAUTIOUS.name, {}
            return True
        upload.mode = chosen.get("mode") or upload.mode
        recipes = {part.table: self._recipe_of(part) for part in self.report.parts}
        for number, question in enumerate(self.report.questions):
            part, answer = self.report.part_for(question.file), chosen[f"answer-{number}"]
            if part and answer:
                keys = answer if question.takes_several else [answer]
                text = ",".join(keys)
                recipes[part.table] |= Recipe(answers={question.key: text})
                upload.answered[f"{question.key}={text}"] = f"{question.text} {', '.join(keys)}"
        for click in (*(c for _, _, clicks in self.troubles() for c in clicks), *self.settled()):
            if click.key in self.data:
                recipes[click.table] |= click.recipe
        upload.recipes = upload.recipes | {
            table: recipe.as_json()
            for table, recipe in recipes.items()
            if recipe != Recipe() or table in upload.recipes
        }
        return before != (upload.table, upload.mode, upload.recipes)

    def _recipe_of(self, part: Part) -> Recipe:
        name, chosen = part.table, self.cleaned_data
        recipe = Recipe.from_json(self.upload.recipes.get(name, {}))
        # Another sheet or header row has other columns.
        if f"{name}-sheet" in self.changed_data:
            return Recipe(sheet=chosen[f"{name}-sheet"])
        if f"{name}-header" in self.changed_data:
            return replace(recipe, header_row=chosen[f"{name}-header"], columns={})
        columns = {
            heading.label: chosen[field]
            for heading in part.headings
            if (field := f"{name}-column-{heading.index}") in self.changed_data
        }
        values = {role: text for role in part.lacking if (text := chosen[f"{name}-value-{role}"])}
        kept = {role: text for role, text in recipe.values.items() if role not in part.lacking}
        return replace(recipe, columns=recipe.columns | columns, values=kept | values)


def _answer_field(question: Question) -> forms.Field:
    asked: dict[str, Any] = {"label": question.text, "required": False}
    if question.is_typed:
        return forms.CharField(max_length=100, **asked)
    choices = [(key, f"{key}: {meaning}") for key, meaning in question.choices.items()]
    if question.takes_several:
        widget = forms.CheckboxSelectMultiple
        return forms.MultipleChoiceField(choices=choices, widget=widget, **asked)
    return forms.ChoiceField(choices=choices, widget=forms.RadioSelect, **asked)


def _offers(fault: Fault, part: Part) -> list[tuple[str, Recipe]]:
    if fault.role:
        return [
            (f"Take {code}", Recipe(names={fault.role: {fault.text: code}}))
            for code in fault.suggestions
        ]
    if not fault.text:
        return []
    # It is the heading that is in doubt.
    read_as = {role: f"Read as {part.roles.get(role, role)}" for role in fault.suggestions}
    return [
        (label, Recipe(columns={fault.column: role}))
        for role, label in (read_as | {IGNORED: "Leave it out"}).items()
    ]
