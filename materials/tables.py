from collections.abc import Callable, Hashable, Sequence
from datetime import date
from decimal import Decimal
from typing import cast

from django.core.exceptions import ValidationError
from django.db import models

from materials.cells import CasNumber, ShareByWeight, in_percent
from materials.models import Constituent, Formulation, Material, PlantHap, Recovery, Usage
from materials.usage_files import filled_in, movements, stock
from plants.models import Plant
from records.access import AnyPlant, Right
from records.cells import suggesting
from records.columns import Declared
from records.declaration import ROW_ID_ROLE, Section, Table, Values, register
from records.faults import Did
from records.lookup import Lookup
from records.models import Import
from records.reading.layout import Heading, Layout
from records.reading.rows import Row
from records.reading.vocabulary import FRACTION
from records.spellings.units import same_unit
from rules.arithmetic import HUNDRED
from rules.hap_list import HapList
from rules.periods import add_months

BUILT_IN = "Built in"
#: Every month up to the last with usage gets a stored result, so a mistyped year is refused.
MOST_MONTHS_AHEAD = 24


def coating_groups(lookup: Lookup) -> list[str]:
    return sorted({material.coating_group for material in lookup.all(Material)} - {""})


@register
class MaterialTable(Table[Material]):
    name = "materials"
    model = Material
    layout = (
        Declared("material", "code"),
        "name",
        "supplier",
        "role",
        Declared("coating_group", cell=suggesting(coating_groups)),
        "waterborne",
        "container_size",
        "container_unit",
        "aliases",
    )
    key = ("material",)
    section = Section.MATERIALS
    editors = Right.ENTER
    about = "Every coating, thinner and cleaning material. Open one to see how its HAP is counted."
    listed = ("material", "name", "role", "supplier", "coating_group", "waterborne")
    own_pages = {"detail": "materials:material"}


@register
class FormulationTable(Table[Formulation]):
    name = "formulations"
    model = Formulation
    layout = (
        "material",
        "effective",
        "source",
        "density",
        "density_unit",
        "volume_solids_pct",
        "weight_solids_pct",
        "voc_pct",
        "hap_pct",
    )
    key = ("material", "effective", "source")
    owner = "material"
    section = Section.MATERIALS
    editors = Right.ENTER
    about = (
        "What a supplier or a laboratory says of a material from a given day on. A test outranks "
        "the supplier, until the supplier reformulates."
    )
    own_pages = {"detail": "materials:formulation", "edit": "materials:edit_formulation"}

    def reshape(self, rows: list[Row], layout: Layout, lookup: Lookup) -> list[Row]:
        """No coating has so little solids, so that the file's other shares may be fractions too."""
        shares = [(row, n) for row in rows for n, text in row.cells.items() if text and "_pct" in n]
        shares = [(row, name) for row, name in shares if name not in row.faults]
        solids = [Decimal(row.cells[name]) for row, name in shares if "solids" in name]
        answer = layout.given.answers.get("shares")
        if answer != "percent" and 0 < max(solids, default=0) < 1:
            if answer != "fractions":
                choices = {"fractions": "0.45 is 45 %", "percent": "0.45 is 0.45 %"}
                layout.remarks.ask(
                    "shares", "All solids are below 1. What are its shares?", choices
                )
            for row, name in shares:
                row.cells[name] = f"{Decimal(row.cells[name]).scaleb(2):f}"
        return rows

    def check_on_page(self, record: Formulation, stored: Formulation | None) -> None:
        super().check_on_page(record, stored)
        # A data sheet's rounding can leave the two a little over the whole.
        if (record.weight_solids_pct or 0) + (record.voc_pct or 0) > HUNDRED + 2:
            raise ValidationError({"voc_pct": "Solids and VOC add up to over 100 % by weight."})


@register
class ConstituentTable(Table[Constituent]):
    name = "constituents"
    model = Constituent
    layout = (
        Declared("material", "formulation__material"),
        Declared("effective", "formulation__effective"),
        Declared("source", "formulation__source"),
        Declared("cas", cell=CasNumber),
        "name",
        Declared("weight_pct", cell=ShareByWeight),
        "blend",
    )
    key = ("material", "effective", "source", "cas", "name")
    unique = False
    owner = "formulation"
    section = Section.MATERIALS
    editors = Right.ENTER
    about = "The compounds in each formulation, from its data sheet or its test report."
    other_headings = {
        "name": "chemical name, ingredient name, ingredient, ingredients, component, components, "
        "component name, constituent, chemical, compound, substance, substance name, "
        "hazardous ingredients, hazardous components, chemical identity",
        "weight_pct": "%, concentration, concentration %, conc, conc %, content, content %, "
        "% range, range, weight, share",
        "least": "min, min %, % min, minimum, minimum %, low, low %, lower, lower %",
        "most": "max, max %, % max, maximum, maximum %, high, high %, upper, upper %",
    }
    extra_roles = {"least": "Least % by weight", "most": "Most % by weight"}

    def reshape(self, rows: list[Row], layout: Layout, lookup: Lookup) -> list[Row]:
        for role in ("weight_pct", *self.extra_roles):
            for heading in layout.having(role):
                self._to_percent(rows, heading, layout)
        for row in rows:
            least, most = (row.cells.pop(role, "") for role in self.extra_roles)
            if (least or most) and not row.cells.get("weight_pct"):
                # A share with no upper end could be anything above its lower one.
                row.cells["weight_pct"] = f"{least or 0} - {most}" if most else f">={least}"
        return rows

    def _to_percent(self, rows: list[Row], heading: Heading, layout: Layout) -> None:
        if heading.unit == FRACTION:
            layout.remarks.note(Did.REPAIRED, f"{heading.label} was turned into percent.")
            for row in rows:
                row.cells[heading.role] = in_percent(row.cells[heading.role])
        elif same_unit(heading.unit or "%") != "%":
            message = f"It is in {heading.unit}, and must be in percent."
            layout.remarks.fault(message, layout.header_row, heading.label)

    def fill(self, record: Constituent, values: Values, lookup: Lookup) -> None:
        super().fill(record, values, lookup)
        if "material" not in values:
            return  # Edited together with its formulation, which may not be stored yet.
        named = {name: values[name] for name in ("material", "effective", "source")}
        try:
            record.formulation = Formulation.objects.select_related("material").get(**named)
        except Formulation.DoesNotExist:
            message = "{material.code} has no {source} formulation in force from {effective}."
            raise ValidationError({"effective": message.format(**named)}) from None

    def coverage(self, plant: AnyPlant) -> Callable[[Constituent], Hashable]:
        return lambda constituent: constituent.formulation_id


@register
class PlantHapTable(Table[PlantHap]):
    name = "haps"
    model = PlantHap
    layout = (Declared("cas", cell=CasNumber), "name", "table_5")
    key = ("cas",)
    section = Section.MATERIALS
    about = (
        "Compounds that the built-in list lacks, such as another glycol ether, and corrections to "
        "its Table 5 marks."
    )
    own_pages = {"list": "materials:hap_list"}
    extra_roles = {"origin": "Where it comes from"}

    def reshape(self, rows: list[Row], layout: Layout, lookup: Lookup) -> list[Row]:
        """The exported list has the built-in compounds too. Unchanged, they are no additions."""
        built_in = {
            (hap.cas, hap.name, "yes" if hap.table_5 else "no", BUILT_IN) for hap in HapList()
        }
        kept = []
        for row in rows:
            if tuple(row.cells.get(name) for name in (*self.columns, "origin")) in built_in:
                layout.remarks.note(Did.SKIPPED, "It is on the built-in list.", row.number)
            else:
                kept.append(row)
        return kept


@register
class UsageTable(Table[Usage]):
    name = "usage"
    model = Usage
    layout = ("month", "date", "operation", "material", "quantity", "unit")
    key = ("operation", "material", "month", "date")
    unique = False
    section = Section.MONTH
    editors = Right.ENTER
    about = "Every quantity as it was entered or imported. Rows add up."
    removal = "Void"
    other_headings = stock.HEADINGS | filled_in.HEADINGS
    extra_roles = stock.ROLES | filled_in.ROLES | ROW_ID_ROLE

    def recognize(self, layout: Layout) -> None:
        movements.find_column(layout)

    def reshape(self, rows: list[Row], layout: Layout, lookup: Lookup) -> list[Row]:
        return stock.as_usage(filled_in.filled_rows(rows, layout), layout, lookup)

    def rows(self, plant: AnyPlant) -> models.QuerySet[Usage]:
        return self.on_record(plant).filter(voided=False)

    def check_on_page(self, record: Usage, stored: Usage | None) -> None:
        calendar = record.plant.calendar()
        month = record.month_in(calendar)
        if not calendar.first_month <= month <= calendar.month_of(record.plant.today()):
            message = f"Usage runs from {calendar.first_month:%B %Y} to the current month."
            raise ValidationError({"date" if record.date else "month": message})

    def untimely(self, plant: AnyPlant) -> Callable[[Usage], str]:
        calendar = plant.calendar()
        first, current = calendar.first_month, calendar.month_of(plant.today())
        furthest = add_months(max(first, current), MOST_MONTHS_AHEAD)

        def remark(row: Usage) -> str:
            month = row.month_in(calendar)
            if month > furthest:
                raise ValueError(f"{month:%B %Y} is years away. Check the year.")
            if month < first:
                return f"This is before the first month, {first:%B %Y}, and counts in no result."
            return "This month has not begun. Check its date." if month > current else ""

        return remark

    def add(self, records: Sequence[Usage], source: Import | None = None) -> None:
        for record in records:
            record.source = source
        super().add(records)

    def change(self, record: Usage, source: Import | None = None) -> Usage:
        self.remove(record)
        fields = {name: getattr(record, name) for name in self.columns}
        return Usage.objects.create(
            plant=record.plant, replaces_id=record.pk, source=source, **fields
        )

    def remove(self, record: Usage) -> None:
        Usage.objects.filter(pk=record.pk).update(voided=True)

    def rivals(self, plant: AnyPlant, incoming: Sequence[Usage] | None) -> list[Usage]:
        rows = Usage.objects.filter(plant_id=plant.pk).counting()
        if incoming is not None:
            calendar = cast(Plant, plant).calendar()
            months = {row.month_in(calendar) for row in incoming}
            rows = rows.in_months(calendar, min(months), max(months)) if months else rows.none()
        # A join would give each row a plant, an operation and a material of its own to hold.
        return list(rows.prefetch_related("plant", "operation", "material"))

    def coverage(self, plant: AnyPlant) -> Callable[[Usage], Hashable]:
        calendar = cast(Plant, plant).calendar()
        return lambda row: (row.operation_id, row.month_in(calendar))

    def already_there(self, stored: Sequence[Usage], lookup: Lookup) -> Callable[[Usage], bool]:
        # Two deliveries can look alike, so a repeat is for `clashing` to ask about.
        return lambda _: False

    def clashing(self, stored: Sequence[Usage], plant: AnyPlant) -> Callable[[Usage], bool]:
        """A month's total overlaps every day of that month; two days do not overlap."""
        covered = self.coverage(plant)
        days: dict[Hashable, set[date | None]] = {}
        for row in stored:
            if row.quantity:
                days.setdefault((covered(row), row.material_id), set()).add(row.date)

        def clashes(row: Usage) -> bool:
            taken = days.get((covered(row), row.material_id), set())
            return bool(taken & {row.date, None} if row.date else taken)

        return clashes


@register
class RecoveryTable(Table[Recovery]):
    name = "recovery"
    model = Recovery
    layout = ("month", "device", "quantity", "unit")
    key = ("month", "device")
    unique = False
    section = Section.MONTH
    editors = Right.ENTER
    about = "What each solvent recovery system collected in a month. Rows add up."
