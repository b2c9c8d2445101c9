"""A monitor's operating limits, and how each was derived (63.3167, Table 1)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from rules.arithmetic import ZERO, precise, total
from rules.equations import Equation, carried, given
from rules.findings import Ref
from rules.inputs import PerformanceTest
from rules.monitoring.inputs import Monitor
from rules.monitoring.table_1 import APPROVED, TABLE_1, is_plausible, unit_label
from rules.monitoring.terms import Basis, Parameter
from rules.performance import effective_day
from rules.plant import Plant
from rules.refs import ref
from rules.results import Step
from rules.terms import TestKind

SHARE_OF_THE_RISE = Decimal("0.8")  # 63.3167(b)(2)
FEWEST_READINGS = 12  # One every 15 minutes, in three runs of an hour.
ALWAYS = date.min

_CAPTURE_RUNS = {TestKind.LIQUID_TO_GAS, TestKind.GAS_TO_GAS, TestKind.ALTERNATIVE_CAPTURE}


@dataclass(frozen=True, kw_only=True)
class OperatingLimit:
    value: Decimal
    effective: date
    source: str
    ref: Ref | None = None
    steps: tuple[Step, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Derivation:
    """What one test's readings of one monitor come to."""

    test: PerformanceTest
    monitor: Monitor
    left_out: int
    """How many of the readings lie outside the monitor's range."""
    steps: tuple[Step, ...] = ()
    limit: Decimal | None = None
    remark: str = ""
    """Why the readings set no limit, if they set none."""

    @property
    def readings(self) -> Sequence[Decimal]:
        return self.monitor.test_readings[self.test.code]

    @property
    def is_sparse(self) -> bool:
        """Whether a mean rests on fewer readings than the shortest valid test yields."""
        is_a_mean = bool(self.steps) and TABLE_1[self.monitor.parameter].basis == Basis.BLOCKS
        return is_a_mean and len(self.readings) - self.left_out < FEWEST_READINGS


def fixed_limit(monitor: Monitor) -> Decimal | None:
    """The limit that the rule itself sets, which is always in force."""
    row = TABLE_1[monitor.parameter]
    return ZERO if row.basis == Basis.POSITION else row.fixed.get(monitor.unit)


def derivations(plant: Plant, monitor: Monitor) -> list[Derivation]:
    tests = sorted(plant.inputs.tests, key=lambda test: (effective_day(test), test.date, test.code))
    return [_derive(plant, monitor, test) for test in tests if test.code in monitor.test_readings]


def schedule(plant: Plant, monitor: Monitor) -> list[OperatingLimit]:
    """Every limit in order of precedence: on any day, the last that has taken effect."""
    row, fixed = TABLE_1[monitor.parameter], fixed_limit(monitor)
    if fixed is None:
        limits = [*_tested(plant, monitor), *_entered(monitor)]
    else:
        # A permit may ask for more than Table 1, but never for less.
        limits = [OperatingLimit(value=fixed, effective=ALWAYS, source=row.citation)]
        if row.basis != Basis.POSITION:
            limits += [
                limit
                if limit.value >= fixed
                else OperatingLimit(value=fixed, effective=limit.effective, source=row.citation)
                for limit in _entered(monitor)
            ]
    return sorted(limits, key=lambda limit: limit.effective)


def in_force(limits: list[OperatingLimit], day: date) -> OperatingLimit | None:
    return next((limit for limit in reversed(limits) if limit.effective <= day), None)


def unconfirmed_retests(
    plant: Plant, monitor: Monitor, limits: list[OperatingLimit]
) -> Iterator[tuple[PerformanceTest, date | None]]:
    """Each test that left an older limit standing, and the day of the next limit, if any.

    63.3163(c)(3) has every periodic test confirm or re-establish the limits.
    """
    if fixed_limit(monitor) is not None or monitor.parameter in APPROVED:
        return
    tests = plant.destruction_tests(monitor.device)
    if zone := plant.zones.get(monitor.zone):
        tests = [test for test in plant.zone_tests(zone) if test.kind in _CAPTURE_RUNS]
    for test in tests:
        day = effective_day(test)
        standing = in_force(limits, day)
        if standing and standing.effective < min(day, test.date):
            yield test, next((limit.effective for limit in limits if limit.effective > day), None)


def _tested(plant: Plant, monitor: Monitor) -> list[OperatingLimit]:
    """Of two tests on one day, the stricter limit comes last."""
    sign = -1 if TABLE_1[monitor.parameter].is_maximum else 1
    found = [(d.test, d.limit, d.steps) for d in derivations(plant, monitor) if d.limit is not None]
    return [
        OperatingLimit(
            value=limit,
            effective=effective_day(test),
            source=f"Test {test.code}",
            ref=ref(test),
            steps=steps,
        )
        for test, limit, steps in sorted(found, key=lambda f: (f[0].date, sign * f[1]))
    ]


def _entered(monitor: Monitor) -> list[OperatingLimit]:
    is_a_size = monitor.inward_negative or monitor.parameter == Parameter.DUCT_PRESSURE
    return [
        OperatingLimit(
            value=abs(row.limit) if is_a_size else row.limit,
            effective=row.effective,
            source=row.reference or "Entered",
            ref=Ref("limits", row.record, row.reference or "Entered"),
        )
        for row in monitor.entered
    ]


@precise
def _derive(plant: Plant, monitor: Monitor, test: PerformanceTest) -> Derivation:
    readings = monitor.test_readings[test.code]
    sign = -1 if monitor.inward_negative else 1
    values = [sign * value for value in readings if is_plausible(monitor, value)]
    steps: tuple[Step, ...] = ()
    limit, remark = fixed_limit(monitor), ""
    if limit is not None:
        remark = "The rule itself sets this limit, whatever a test's readings show."
    elif monitor.parameter in APPROVED:
        remark = "The limit of an approved parameter is the one in the agency's letter. Enter it."
    elif not values:
        remark = "None of the readings lies within the monitor's range."
    else:
        steps = _steps(monitor, values)
        if plant.assessments[test.code].valid:
            limit = steps[-1].value
        else:
            remark = "The test is not valid, so its readings set no limit."
    return Derivation(
        test=test,
        monitor=monitor,
        left_out=len(readings) - len(values),
        steps=steps,
        limit=limit,
        remark=remark,
    )


def _steps(monitor: Monitor, values: list[Decimal]) -> tuple[Step, ...]:
    row, unit = TABLE_1[monitor.parameter], unit_label(monitor.unit)
    count = given("n", "Readings", Decimal(len(values)), "")

    def limit(formula: str) -> Equation:
        name = "Maximum" if row.is_maximum else "Minimum"
        return Equation("L", f"{name} operating limit", formula, unit, row.citation)

    if row.basis == Basis.CYCLES:
        word, value = ("Highest", max(values)) if row.is_maximum else ("Lowest", min(values))
        return (limit("x").step(value, given("x", f"{word} reading", value, unit)),)

    mean = Equation("M", "Mean during the test", "Σx / n", unit, row.citation).step(
        total(values) / len(values), given("Σx", "Sum of the readings", total(values), unit), count
    )
    if monitor.parameter == Parameter.CATALYST_TEMPERATURE_RISE:
        return mean, limit("0.8 × M").step(SHARE_OF_THE_RISE * mean.value, carried(mean))
    if monitor.parameter == Parameter.DUCT_PRESSURE:
        return mean, limit("|M|").step(abs(mean.value), carried(mean))
    is_allowed = monitor.allowance or monitor.parameter == Parameter.DESORPTION_TEMPERATURE
    if is_allowed and (below := row.allowance.get(monitor.unit)):
        allowance = given("A", "Allowance", below, unit)
        return mean, limit("M − A").step(mean.value - below, carried(mean), allowance)
    return mean, limit("M").step(mean.value, carried(mean))
