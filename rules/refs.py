"""Links from the working to the rows behind it."""

from rules import inputs
from rules.findings import Ref

_Coded = (
    inputs.PlantInputs
    | inputs.Group
    | inputs.Facility
    | inputs.Operation
    | inputs.Material
    | inputs.Device
    | inputs.Zone
    | inputs.PerformanceTest
)
_TABLES: dict[type, str] = {
    inputs.PlantInputs: "plant",
    inputs.Group: "groups",
    inputs.Facility: "nsps",
    inputs.Operation: "operations",
    inputs.Material: "materials",
    inputs.Device: "devices",
    inputs.Zone: "zones",
    inputs.PerformanceTest: "tests",
}


def ref(row: _Coded) -> Ref:
    return Ref(_TABLES[type(row)], row.record, row.code)


def formulation_ref(material: inputs.Material, row: inputs.Formulation) -> Ref:
    return Ref("formulations", row.record, f"{material.code}: {row.source.label}, {row.effective}")


def usage_ref(row: inputs.Usage) -> Ref:
    return Ref("usage", row.record, f"{row.material}: {row.quantity:f} {row.unit}")


def event_ref(event: inputs.Event) -> Ref:
    subject = event.zone or event.device or event.monitor
    return Ref("events", event.record, f"{event.kind.label}, {subject}")


def monitor_ref(period: inputs.MonitorPeriod) -> Ref:
    return Ref("monitors", period.record, period.monitor)


def approval_ref(approval: inputs.Approval) -> Ref:
    return Ref("approvals", approval.record, approval.reference or "Agency approval")


def recovery_ref(row: inputs.Recovery) -> Ref:
    return Ref("recovery", row.record, f"{row.device}: {row.quantity:f} {row.unit}")
