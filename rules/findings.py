"""What the calculation has to say about a plant's records, and where each thing is mended."""

from collections.abc import Iterable
from datetime import date

from rules.terms import Term
from rules.values import Value


class Ref(Value, frozen=True):
    """A stored row. `table` is its table's name in the plant files."""

    table: str
    record: int | None
    label: str


class FindingKind(Term):
    """Each label says what to do. The comments name the table of a finding's first `Ref`."""

    # Problems, which make a result incomplete.
    MISSING_USAGE = "missing_usage", "Enter the usage"  # operations
    NEGATIVE_USAGE = "negative_usage", "Correct the usage"  # operations
    MISSING_PROPERTY = "missing_property", "Complete the material's data"  # materials
    INEXACT_HAP = "inexact_hap", "Ask the supplier for exact figures"  # materials
    MISSING_TRANSFER = "missing_transfer", "Enter a transfer efficiency test"  # operations
    NO_SOLIDS = "no_solids", "Enter the coatings used"  # groups
    MISSING_RUNNING_TIME = "missing_running_time", "Enter the running time"  # operations
    CAPTURE_OVER_100 = "capture_over_100", "Check the capture tests"  # tests
    RECOVERY_OVER_100 = "recovery_over_100", "Check the solvent recovered"  # devices
    MISSING_RECOVERY = "missing_recovery", "Enter the solvent recovered"  # devices
    READINGS_AWAITED = "readings_awaited", "Load the monitor's readings"  # monitors
    OVEN_NOT_SHOWN = "oven_not_shown", "Complete the oven's records"  # operations, zones, devices
    UNDATED_USAGE = "undated_usage", "Date the usage"  # usage
    PURGE_OVER_USE = "purge_over_use", "Check the purge recovered"  # purge_recovery
    MISSING_VEHICLES = "missing_vehicles", "Enter the vehicle count"  # vehicles, or none
    NOT_KEPT = "not_kept", "Note the first month"  # none
    SET_UP = "set_up", "Correct the set-up"  # the row at fault

    # What makes an electrocoat standard a deviation.
    OVER_CONTENT_LIMIT = "over_content_limit", "Review the material"  # materials
    LOW_DESTRUCTION = "low_destruction", "Review the destruction test"  # tests
    OVEN_UNCONTROLLED = "oven_uncontrolled", "Review the events"  # operations

    # Warnings, which leave the verdict as it is. Where credit is claimed, OUT_OF_SERVICE does not.
    PROVISIONAL_OVER = "provisional_over", "Review the figure so far"  # groups, plant
    MARGINAL = "marginal", "Review the margin"  # groups, plant
    ELECTROCOAT_CONDITION = "electrocoat_condition", "Review the electrocoat standard"  # groups
    NO_CAPTURE_CREDIT = "no_capture_credit", "Enter a capture test"  # zones
    NO_DESTRUCTION_CREDIT = "no_destruction_credit", "Enter a destruction test"  # devices
    PANEL_PROPERTY = "panel_property", "Complete the material's data"  # materials
    REVIEW_TEST = "review_test", "Review the test"  # tests
    REVIEW_MATERIAL = "review_material", "Review the material"  # materials
    TABLE_5_UNVERIFIED = "table_5_unverified", "Check the Table 5 marks"  # none
    OUT_OF_SERVICE = "out_of_service", "Check the days in service"  # operations
    EVENT_AFTER_RUNNING = "event_after_running", "Check the running time"  # events
    ACCOUNTING_MONTH = "accounting_month", "Note the accounting month"  # operations
    METERED = "metered", "Check the metered quantities"  # metered
    OPEN_EVENT = "open_event", "Enter the event's end"  # events
    HELD_VALUES = "held_values", "Note the held values"  # monitors
    LONG_CHECK = "long_check", "Review the monitor's check"  # events
    ATTESTATION = "attestation", "Review the monitoring records"  # devices, zones


class Finding(Value, frozen=True):
    kind: FindingKind
    text: str
    refs: tuple[Ref, ...] = ()
    month: date | None = None
    """The month whose entries need mending, where the fault lies in one month."""


def distinct(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(dict.fromkeys(findings))
