from django import forms

from compliance.models.inventory import SEPARATOR, PermitLimit, PurgeRecovery, VehicleCount
from plants.models import Operation
from records.access import Right
from records.cells import ListingBoxes, Text
from records.columns import Declared
from records.declaration import Section, Table, register
from records.lookup import Lookup


class OperationCodes(Text):
    def read(self, text: str, lookup: Lookup) -> str:
        names = filter(None, map(str.strip, text.split(SEPARATOR)))
        return SEPARATOR.join(sorted({lookup.find(Operation, name).code for name in names}))

    def show(self, value: str, lookup: Lookup) -> str:
        return value.replace(SEPARATOR, ", ")

    def widget(self, lookup: Lookup) -> forms.Widget:
        return ListingBoxes(SEPARATOR, [(each.code, str(each)) for each in lookup.all(Operation)])


@register
class PurgeRecoveryTable(Table[PurgeRecovery]):
    name = "purge_recovery"
    model = PurgeRecovery
    layout = ("month", "operation", "material", "quantity", "unit", "material_pct")
    key = ("month", "operation", "material")
    unique = False
    section = Section.MONTH
    editors = Right.ENTER
    about = (
        "Cleaning material that was collected, and so not emitted. It comes off the emissions by "
        "compound, and never enters a subpart IIII rate. Rows add up."
    )


@register
class VehicleCountTable(Table[VehicleCount]):
    name = "vehicles"
    model = VehicleCount
    layout = ("month", "vehicles")
    key = ("month",)
    section = Section.MONTH
    editors = Right.ENTER
    about = "The vehicles coated in each month, for a permit's limits per vehicle."


@register
class PermitLimitTable(Table[PermitLimit]):
    name = "permit_limits"
    model = PermitLimit
    layout = (
        Declared("permit_limit", "code"),
        "name",
        "reference",
        "pollutant",
        "compound",
        Declared("limit", "value"),
        "unit",
        "period",
        "start",
        "end",
        "counted_from",
        Declared("operations", cell=OperationCodes),
    )
    key = ("permit_limit",)
    section = Section.SETUP
    about = (
        "The limits that your permit sets on VOC and HAP. They are judged each month under "
        "Results, and are in no federal report."
    )
    listed = ("permit_limit", "name", "pollutant", "limit", "unit", "period", "start", "end")
