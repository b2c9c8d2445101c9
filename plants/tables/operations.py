from collections.abc import Iterator, Sequence

from django.core.exceptions import ValidationError

from plants.ducts import facilities_served
from plants.models import (
    Device,
    Facility,
    Group,
    Line,
    Operation,
    OptionChange,
)
from records.access import AnyPlant
from records.cells import Reference
from records.columns import OPTIONAL_NAME, Declared
from records.declaration import Conflict, Section, Table, register
from records.lookup import Lookup, UnknownCodeError
from rules.terms import OperationKind


@register
class LineTable(Table[Line]):
    name = "lines"
    model = Line
    layout = (Declared("line", "code"), "name")
    key = ("line",)
    section = Section.SETUP
    about = "A line's operations run and stand together, and share its running time."


@register
class GroupTable(Table[Group]):
    name = "groups"
    model = Group
    layout = (Declared("group", "code"), OPTIONAL_NAME, "option", "electrocoat_option")
    key = ("group",)
    section = Section.SETUP
    about = (
        "A group's operations share one emission rate. Editing a group changes every month: to "
        "take another option from now on, open the group and add a change of option."
    )

    def conflicts(self, plant: AnyPlant) -> Iterator[Conflict]:
        groups = self.rows(plant).filter(
            operation__kind=OperationKind.ELECTROCOAT, operation__end=None
        )
        for group in groups.distinct().prefetch_related("changes"):
            # Only the latest option: an earlier one may date from before the electrocoat.
            latest: Group | OptionChange = next(iter(group.changes.all()), group)
            if latest.leaves_electrocoat_unjudged:
                message = (
                    f"Group {group.code} has electrocoat that is judged separately, so it needs an "
                    "electrocoat standard: content or oven."
                )
                yield Conflict(latest, "electrocoat_option", message)


@register
class OptionChangeTable(Table[OptionChange]):
    name = "option_changes"
    model = OptionChange
    layout = ("group", "month", "option", "electrocoat_option")
    key = ("group", "month")
    owner = "group"
    section = Section.SETUP
    about = "A group's option from a given month on. Earlier months keep theirs."


@register
class FacilityTable(Table[Facility]):
    name = "nsps"
    model = Facility
    layout = (
        Declared("facility", "code"),
        OPTIONAL_NAME,
        "kind",
        "tank_volume",
        "unit",
        Declared("first_month", kept=True),
    )
    key = ("facility",)
    section = Section.SETUP
    about = (
        "Only for a prime coat, guide coat or topcoat operation that was built, modified or "
        "reconstructed after May 18, 2022, and so has a VOC limit under 40 CFR 60 subpart MMa. "
        "Add the facility here, then name it in each of its operations."
    )

    def conflicts(self, plant: AnyPlant) -> Iterator[Conflict]:
        for device in Device.objects.filter(plant_id=plant.pk, allowance=True):
            if facility := facilities_served(device).first():
                message = (
                    f"{device.code} serves the subpart MMa facility {facility.code}, so it cannot "
                    "have the 50 °F allowance (60.394a)."
                )
                yield Conflict(device, "allowance", message)


class LineOrNew(Reference):
    """Naming a line in an operation is all it takes to have that line."""

    def read(self, text: str, lookup: Lookup) -> Line:
        try:
            return lookup.find(Line, text)  # type: ignore[no-any-return]
        except UnknownCodeError:
            line = Line(plant_id=lookup.plant.pk, code=text)
        try:
            line.clean_fields(exclude=["plant"])
        except ValidationError as error:
            raise ValueError(error.messages[0]) from None
        return line


@register
class OperationTable(Table[Operation]):
    name = "operations"
    model = Operation
    layout = (
        Declared("operation", "code"),
        "name",
        Declared("line", cell=LineOrNew),
        "group",
        "kind",
        "specialty",
        "applicator",
        Declared("nsps_facility", "facility"),
        "start",
        "end",
        "aliases",
    )
    key = ("operation",)
    section = Section.SETUP
    about = "Each booth, tank or deck where materials are used. Each needs usage every month."
    listed = ("operation", "name", "kind", "line", "group", "applicator")

    def unused_columns(self, lookup: Lookup) -> Sequence[str]:
        return () if lookup.all(Facility) else ("nsps_facility",)

    def check_on_page(self, record: Operation, stored: Operation | None) -> None:
        if record.facility and record.kind == OperationKind.CLEANING:
            raise ValidationError({"nsps_facility": "Cleaning counts in no facility's rate."})

    def before_writing(self, record: Operation) -> None:
        if record.line and not record.line.pk:
            record.line, _ = Line.objects.get_or_create(
                plant=record.plant,
                code__iexact=record.line.code,
                defaults={"code": record.line.code},
            )
