"""What people write in the deviation log. The log itself is worked out, so it is in no file."""

import secrets
from collections.abc import Sequence
from typing import TypeVar

from compliance.models import EnteredDeviation, ExcessEstimate, Explanation, PermitLimit
from compliance.models.writing import CAUSE_AND_ACTIONS, SUBJECT_FIELDS, AboutDeviation
from plants.models import Facility
from records.access import Right
from records.columns import Declared
from records.declaration import Section, Table, Values, register
from records.lookup import Lookup

WHICH_DEVIATION = ("kind", *SUBJECT_FIELDS.values(), "start", "end")

About = TypeVar("About", bound=AboutDeviation)


@register
class EnteredDeviationTable(Table[EnteredDeviation]):
    name = "entered_deviations"
    model = EnteredDeviation
    layout = (
        Declared("reference", "code"),
        "kind",
        "equipment",
        "start",
        "end",
        "description",
        *CAUSE_AND_ACTIONS,
        "withdrawn",
    )
    key = ("reference",)
    section = Section.DEVIATIONS
    editors = Right.ENTER
    about = (
        "Deviations that no result or reading shows, such as a lapse in a work practice. Log a "
        "bypass, a malfunction or time outside an operating limit as an event, which costs credit."
    )
    listed = ("start", "end", "kind", "description", "withdrawn")
    file_only = ("reference", "withdrawn")
    removal = "Withdraw"
    past_column, counted_column = "start", "end"

    def fill(self, record: EnteredDeviation, values: Values, lookup: Lookup) -> None:
        super().fill(record, values, lookup)
        record.code = record.code or f"D-{secrets.token_hex(4).upper()}"

    def remove(self, record: EnteredDeviation) -> None:
        record.withdrawn = True
        record.save()

    def take_back(self, record: EnteredDeviation) -> None:
        # Left as withdrawn, it would stay so when its file is imported again.
        record.delete()


class AboutDeviationTable(Table[About]):
    """These are written on a deviation's own page."""

    key = WHICH_DEVIATION
    unique = False
    section = Section.DEVIATIONS
    file_only = WHICH_DEVIATION
    can_add = False

    def unused_columns(self, lookup: Lookup) -> Sequence[str]:
        optional = {"facility": Facility, "permit_limit": PermitLimit}
        return [name for name, model in optional.items() if not lookup.all(model)]


@register
class ExplanationTable(AboutDeviationTable[Explanation]):
    name = "explanations"
    model = Explanation
    layout = (*WHICH_DEVIATION, *CAUSE_AND_ACTIONS)
    editors = Right.ENTER
    about = "Causes and actions, each with the times that its deviation had when it was written."
    listed = ("start", "end", "kind", "cause_category", "cause")
    removal = ""


@register
class ExcessEstimateTable(AboutDeviationTable[ExcessEstimate]):
    name = "estimates"
    model = ExcessEstimate
    layout = (*WHICH_DEVIATION, "quantity", "unit", "method", "justification")
    about = "Managers' estimates of the mass over a limit, which replace the proposed ones."
    listed = ("start", "end", "kind", "quantity", "unit", "justification")
