"""The checks that keep a monitor or a bypass seal trustworthy, and when each is due (63.3168)."""

from calendar import monthrange
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from rules.monitoring.terms import Parameter
from rules.periods import DAY, add_months
from rules.terms import Term

VALIDATION_TOLERANCE_F = Decimal(30)  # 63.3168(c)(3)(v)


class CheckKind(Term):
    CALIBRATION = "calibration", "Calibration"
    VALIDATION = "validation", "Validation against a second sensor"
    INSPECTION = "inspection", "Inspection"
    TAP_PLUGGAGE = "tap_pluggage", "Pressure tap pluggage check"
    CAR_SEAL = "car_seal", "Car seal or lock inspection"
    SHUTDOWN_SYSTEM = "shutdown_system", "Automatic shutdown inspection"

    @property
    def is_on_bypass_line(self) -> bool:
        """Whether it is a check of a device's bypass line, and not of a monitor."""
        return self in {self.CAR_SEAL, self.SHUTDOWN_SYSTEM}

    @property
    def is_audit(self) -> bool:
        """Whether it tests accuracy, as the audit that 63.3120(a)(6)(v) asks the date of."""
        return self in {self.CALIBRATION, self.VALIDATION}


class Interval(Term):
    DAILY = "daily", "Daily"
    MONTHLY = "monthly", "Monthly"
    SEMIANNUAL = "semiannual", "Every six months"


_MONTHS = {Interval.MONTHLY: 1, Interval.SEMIANNUAL: 6}


@dataclass(frozen=True)
class Requirement:
    kind: CheckKind
    interval: Interval
    citation: str

    def next_due(self, last_passed: date) -> date:
        """The same day of the month one interval on, which meets every reading of the rule."""
        if self.interval == Interval.DAILY:
            return last_passed + DAY
        month = add_months(last_passed, _MONTHS[self.interval])
        return month.replace(day=min(last_passed.day, monthrange(month.year, month.month)[1]))


BYPASS_LINE = {
    CheckKind.CAR_SEAL: Requirement(CheckKind.CAR_SEAL, Interval.MONTHLY, "63.3168(b)(1)(ii)"),
    CheckKind.SHUTDOWN_SYSTEM: Requirement(
        CheckKind.SHUTDOWN_SYSTEM, Interval.MONTHLY, "63.3168(b)(1)(iv)"
    ),
}
_TEMPERATURE = (
    Requirement(CheckKind.CALIBRATION, Interval.SEMIANNUAL, "63.3168(c)(3)(v)"),
    Requirement(CheckKind.VALIDATION, Interval.SEMIANNUAL, "63.3168(c)(3)(v)"),
    Requirement(CheckKind.INSPECTION, Interval.MONTHLY, "63.3168(c)(3)(vii)"),
)
_FLOW = (
    Requirement(CheckKind.CALIBRATION, Interval.SEMIANNUAL, "63.3168(g)(1)(iii)"),
    Requirement(CheckKind.INSPECTION, Interval.MONTHLY, "63.3168(g)(1)(iv)"),
)
# A gauge may wait a quarter, but whatever sends readings to a recorder is a transducer.
_PRESSURE = (
    Requirement(CheckKind.CALIBRATION, Interval.MONTHLY, "63.3168(g)(2)(iv)"),
    Requirement(CheckKind.TAP_PLUGGAGE, Interval.DAILY, "63.3168(g)(2)(iii)"),
    Requirement(CheckKind.INSPECTION, Interval.MONTHLY, "63.3168(g)(2)(vi)"),
)
_REQUIRED = {
    Parameter.COMBUSTION_TEMPERATURE: _TEMPERATURE,
    Parameter.CATALYST_INLET_TEMPERATURE: _TEMPERATURE,
    Parameter.CATALYST_TEMPERATURE_RISE: _TEMPERATURE,
    Parameter.DESORPTION_TEMPERATURE: _TEMPERATURE,
    Parameter.DUCT_FLOW: _FLOW,
    Parameter.FACIAL_VELOCITY: _FLOW,
    Parameter.DUCT_PRESSURE: _PRESSURE,
    Parameter.ENCLOSURE_PRESSURE_DROP: _PRESSURE,
    Parameter.BYPASS_POSITION: (
        Requirement(CheckKind.INSPECTION, Interval.MONTHLY, "63.3168(b)(1)(iii)"),
    ),
}


def required_checks(parameter: Parameter) -> tuple[Requirement, ...]:
    """The rule sets no interval for an adsorber's or a condenser's monitors."""
    return _REQUIRED.get(parameter, ())


def validation_passes(reading: Decimal, reference: Decimal, *, celsius: bool) -> bool:
    difference = abs(reading - reference)
    if celsius:
        return difference * 9 <= VALIDATION_TOLERANCE_F * 5
    return difference <= VALIDATION_TOLERANCE_F
