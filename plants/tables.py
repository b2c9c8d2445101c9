from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from datetime import time
from decimal import Decimal
from itertools import pairwise

from django import forms
from django.core.exceptions import ValidationError
from django.db import models
from django.utils import timezone

from plants.ducts import facilities_served
from plants.models import (
    AccountingMonth,
    CreditChange,
    Device,
    Facility,
    Group,
    Line,
    Operation,
    OptionChange,
    Plant,
    Route,
    Running,
    RunningCheck,
    Shift,
    Zone,
)
from plants.models.plant import time_zones
from plants.shifts.hours import read_time_of_day
from records.access import AnyPlant, Right
from records.cells import Reference, Text, suggesting
from records.columns import Declared
from records.declaration import Conflict, Section, Table, register
from records.lookup import Lookup, UnknownCodeError
from records.models import Import
from rules.periods import check_accounting_months
from rules.terms import HapCounting, OperationKind

OPTIONAL_NAME = Declared("name", kept=True)
US_TIME_ZONES = sorted(
    time_zones()
    & {
        f"America/{place}"
        for place in (
            "New_York",
            "Detroit",
            "Indiana/Indianapolis",
            "Kentucky/Louisville",
            "Chicago",
            "Denver",
            "Phoenix",
            "Los_Angeles",
        )
    }
)


@register
class PlantTable(Table[Plant]):
    name = "plant"
    model = Plant
    layout = (
        Declared("plant", "code"),
        "name",
        "company",
        "address",
        Declared("time_zone", cell=suggesting(lambda _: US_TIME_ZONES)),
        "source_status",
        "compliance_date",
        "first_month",
        "hap_counting",
        Declared("table_5_confirmed", kept=True),
        Declared("units", kept=True),
        Declared("warn_at_pct", kept=True),
    )
    key = ("plant",)
    section = Section.SETUP
    about = "Who the plant is, and which limits apply to it."
    listed = ("plant", "name", "company", "source_status", "first_month")
    file_only = ("table_5_confirmed",)
    removal = ""
    can_add = False

    def __init__(self) -> None:
        super().__init__()
        self.title = "Plant"

    def on_record(self, plant: AnyPlant) -> models.QuerySet[Plant]:
        return Plant.objects.filter(pk=plant.pk)

    def blank(self, plant: AnyPlant) -> Plant:
        return Plant()

    def check_on_page(self, record: Plant, stored: Plant | None) -> None:
        if Plant.objects.filter(code__iexact=record.code).exclude(pk=record.pk).exists():
            raise ValidationError({"plant": "Another plant has this code."})
        was_chosen = stored and stored.hap_counting == HapCounting.THRESHOLDS
        is_allowed = was_chosen or record.table_5_confirmed
        if record.hap_counting == HapCounting.THRESHOLDS and not is_allowed:
            message = "First check and confirm the Table 5 marks, under Materials, HAP list."
            raise ValidationError({"hap_counting": message})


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


@register
class DeviceTable(Table[Device]):
    name = "devices"
    model = Device
    layout = (
        Declared("device", "code"),
        *("name", "kind", "feeds", "credited", "allowance"),
        Declared("retest_exemption", kept=True),
    )
    listed = ("device", "name", "kind", "feeds", "credited", "allowance")
    key = ("device",)
    section = Section.SETUP
    about = (
        "Oxidizers, concentrators and other add-on controls. To start or stop claiming credit "
        "from a given day, open the device and add a change of credit."
    )

    def conflicts(self, plant: AnyPlant) -> Iterator[Conflict]:
        devices = {device.pk: device for device in self.rows(plant)}
        for device in devices.values():
            downstream = device.feeds_id
            for _ in devices:
                if downstream in {None, device.pk}:
                    break
                downstream = devices[downstream].feeds_id
            if downstream == device.pk:
                yield Conflict(device, "feeds", f"The exhaust of {device.code} comes back to it.")


@register
class CreditChangeTable(Table[CreditChange]):
    name = "credit_changes"
    model = CreditChange
    layout = ("device", "effective", "credited")
    key = ("device", "effective")
    owner = "device"
    section = Section.SETUP
    about = "Whether credit is claimed for a device from a given day on."


@register
class ZoneTable(Table[Zone]):
    name = "zones"
    model = Zone
    layout = (Declared("zone", "code"), OPTIONAL_NAME, "operation", "kind", "device")
    key = ("zone",)
    section = Section.SETUP
    about = "The booths, flash-off areas and ovens whose exhaust goes to a control device."


@register
class RouteTable(Table[Route]):
    name = "routes"
    model = Route
    layout = ("zone", "effective", "device", "share_pct")
    key = ("zone", "effective", "device")
    owner = "zone"
    section = Section.SETUP
    about = (
        "Where a zone's exhaust goes from a given day on, with a row for each device that shares "
        "it. That day's rows replace all earlier routing. A share with no row is uncontrolled."
    )

    def conflicts(self, plant: AnyPlant) -> Iterator[Conflict]:
        shares: dict[Hashable, Decimal] = defaultdict(Decimal)
        for route in self.rows(plant):
            shares[route.zone_id, route.effective] += route.share_pct
            if (total := shares[route.zone_id, route.effective]) > 100:
                message = f"The shares of {route.zone.code}'s exhaust add up to {total} %."
                yield Conflict(route, "share_pct", message)


@register
class AccountingMonthTable(Table[AccountingMonth]):
    name = "months"
    model = AccountingMonth
    layout = ("month", "start", "end")
    key = ("month",)
    section = Section.SETUP
    about = (
        "Only for a plant that keeps its books by periods of 28 to 35 days. Without any, a month "
        "is the calendar month."
    )

    def conflicts(self, plant: AnyPlant) -> Iterator[Conflict]:
        months = list(self.rows(plant).order_by("month"))
        for before, month in pairwise(months):
            try:
                check_accounting_months((before.as_rule_input(), month.as_rule_input()))
            except ValueError as error:
                yield Conflict(month, "start", str(error))


@register
class RunningTable(Table[Running]):
    name = "running"
    model = Running
    layout = ("line", "start", "end")
    key = ("line", "start")
    unique = False
    section = Section.MONTH
    editors = Right.ENTER
    about = "When each line painted, oven clear-out included. Overlaps count once."

    def check_on_page(self, record: Running, stored: Running | None) -> None:
        if record.end > timezone.now():
            raise ValidationError({"end": "This has not happened yet. Enter it once it is over."})

    def add(self, records: Sequence[Running], source: Import | None = None) -> None:
        for record in records:
            record.source = source
        super().add(records)

    def change(self, record: Running, source: Import | None = None) -> Running:
        if source:
            record.source = source
        return super().change(record)

    def coverage(self, plant: AnyPlant) -> Callable[[Running], Hashable]:
        return lambda row: (row.line_id, f"{row.start.astimezone(plant.tzinfo):%Y-%m}")


class TimeOfDay(Text):
    def read(self, text: str, lookup: Lookup) -> time:
        return read_time_of_day(text)

    def write(self, value: time, lookup: Lookup) -> str:
        return f"{value:%H:%M}"

    show = write

    def widget(self, lookup: Lookup) -> forms.Widget:
        return forms.TextInput({"type": "time"})


@register
class ShiftTable(Table[Shift]):
    name = "shifts"
    model = Shift
    layout = ("line", "weekday", Declared("start", cell=TimeOfDay), Declared("end", cell=TimeOfDay))
    key = ("line", "weekday", "start")
    owner = "line"
    section = Section.MONTH
    editors = Right.ENTER
    about = (
        "Each line's usual week. It fills in the days of a month's running time, and changes none "
        "that is on record."
    )


@register
class RunningCheckTable(Table[RunningCheck]):
    name = "running_checks"
    model = RunningCheck
    layout = ("line", "month", "through")
    key = ("line", "month")
    section = Section.MONTH
    editors = Right.ENTER
    about = (
        "How far each month's running time has been entered. Up to that day, a day without running "
        "time is one on which the line stood, and the usual week no longer fills it in."
    )
