from collections.abc import Iterator
from itertools import pairwise

from django.core.exceptions import ValidationError

from records.access import AnyPlant
from records.declaration import Conflict, Section, Table, register
from reports.due.sources import items_of
from reports.models import (
    ChangeStatement,
    FacilityMilestone,
    Official,
    OutsideFiling,
    PermitDates,
    SourceDescription,
)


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


@register
class OutsideFilingTable(Table[OutsideFiling]):
    name = "outside_filings"
    model = OutsideFiling
    layout = ("item", "day", "note")
    key = ("item",)
    section = Section.DUE
    about = (
        "Reports and notices that were submitted without Paintledger, or that the plant does not "
        "need. The calendar shows each as done."
    )

    def check_on_page(self, record: OutsideFiling, stored: OutsideFiling | None) -> None:
        if record.day > record.plant.today():
            raise ValidationError({"day": "This is still in the future."})
        known = {item.key.casefold() for item in items_of(record.plant) if item.is_filing}
        if record.item.casefold() not in known:
            message = "The calendar has no such report or notice. Start from its line there."
            raise ValidationError({"item": message})


@register
class FacilityMilestoneTable(Table[FacilityMilestone]):
    name = "nsps_milestones"
    model = FacilityMilestone
    layout = ("facility", "kind", "date", "sent")
    key = ("facility", "kind", "date")
    owner = "facility"
    section = Section.SETUP
    about = (
        "Construction, startup, tests and the other days that the agency must be told of under "
        "60.395a(a) and (b). Each notice is listed as due until you say when it was sent."
    )
