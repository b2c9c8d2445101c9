from collections import defaultdict
from collections.abc import Hashable, Iterator
from decimal import Decimal

from plants.models import (
    CreditChange,
    Device,
    Route,
    Zone,
)
from records.access import AnyPlant
from records.columns import OPTIONAL_NAME, Declared
from records.declaration import Conflict, Section, Table, register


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
