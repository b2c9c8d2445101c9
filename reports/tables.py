from collections.abc import Iterator
from itertools import pairwise

from records.access import AnyPlant
from records.declaration import Conflict, Section, Table, register
from reports.models import ChangeStatement, Official, PermitDates, SourceDescription


@register
class OfficialTable(Table[Official]):
    name = "officials"
    model = Official
    layout = ("name", "title", "effective", "phone", "email")
    key = ("effective",)
    section = Section.SETUP
    about = (
        "The person who certifies the plant's reports. A report names the one in office on its "
        "date. When another takes over, add that person with the day."
    )


@register
class PermitDatesTable(Table[PermitDates]):
    name = "permit_dates"
    model = PermitDates
    layout = ("period_end", "due", "next_due", "permit")
    key = ("period_end",)
    section = Section.SETUP
    about = (
        "Only for a plant whose permit sets its own dates. Without any, periods end on June 30 "
        "and December 31, and reports are due on July 31 and January 31."
    )

    def conflicts(self, plant: AnyPlant) -> Iterator[Conflict]:
        for later, earlier in pairwise(self.rows(plant)):
            if (half := later.as_dates().first_half) == earlier.as_dates().first_half:
                yield Conflict(later, "period_end", f"Two schedules start with {half}.")


@register
class ChangeStatementTable(Table[ChangeStatement]):
    name = "report_changes"
    model = ChangeStatement
    layout = ("period", "text")
    key = ("period",)
    section = Section.SETUP
    about = (
        "What a semiannual report says has changed since the period before. Without a "
        "description here, the report prints the changes that the records show."
    )


@register
class SourceDescriptionTable(Table[SourceDescription]):
    name = "source_descriptions"
    model = SourceDescription
    layout = ("description", "owner_address", "major", "construction", "startup", "effective")
    key = ("effective",)
    section = Section.SETUP
    about = (
        "What the initial notification says about the plant, beyond its set-up (63.9(b)). A "
        "notification prints the description in force on its date."
    )
    listed = ("effective", "major", "construction", "startup")
