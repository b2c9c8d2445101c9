"""When each control device's periodic performance test is due, 63.3163(c)(3)."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta

from rules import routing
from rules.findings import Ref
from rules.inputs import Device, PerformanceTest
from rules.periods import add_years
from rules.plant import Plant
from rules.refs import ref
from rules.terms import DeviceKind, Term

YEARS_BETWEEN_TESTS = 5
#: A test from before the amendment of this day is no periodic test ...
AMENDED = date(2020, 7, 8)
#: ... and the first periodic test had to come before July 8, 2023.
FIRST_TEST_DUE = date(2023, 7, 7)
#: Our own margin, for booking a tester and giving the 60 days' notice of 63.7(b)(1).
WARNING = timedelta(days=180)


class Exemption(Term):
    MATERIAL_BALANCE = "material_balance", "Solvent recovery with a monthly balance"
    CATALYST_PLAN = "catalyst_plan", "Catalyst maintenance plan of 63.3167(b)(6)"
    CONTINUOUS_MONITOR = "continuous_monitor", "Organic emissions are measured continuously"


#: The material balance follows from the device's kind. The plant must claim the others.
CLAIMABLE = (Exemption.CATALYST_PLAN, Exemption.CONTINUOUS_MONITOR)


class RetestStatus(Term):
    CURRENT = "current", "Up to date"
    DUE_SOON = "due_soon", "Retest due soon"
    OVERDUE = "overdue", "Retest overdue"
    UNTESTED = "untested", "No valid test"
    EXEMPT = "exempt", "Exempt"


@dataclass(frozen=True, kw_only=True)
class Retest:
    device: Ref
    status: RetestStatus
    test: Ref | None = None
    """The last valid test."""
    tested_on: date | None = None
    due: date | None = None
    """The last day for the next one."""
    exemption: Exemption | None = None


def next_test_due(tested_on: date) -> date:
    due = add_years(tested_on, YEARS_BETWEEN_TESTS)
    return min(due, FIRST_TEST_DUE) if tested_on < AMENDED else due


def may_claim(kind: DeviceKind, exemption: Exemption) -> bool:
    if exemption == Exemption.CATALYST_PLAN:
        return kind == DeviceKind.CATALYTIC_OXIDIZER
    return exemption in CLAIMABLE


def retests(
    plant: Plant, day: date, claimed: Mapping[str, Exemption] | None = None
) -> tuple[Retest, ...]:
    """One for each device that credit rests on that day. `claimed` is by the device's code."""
    devices: dict[str, Device] = {}
    ducted_to: set[Device] = set()
    for operation in plant.operations:
        if (operation.start or day) <= day <= (operation.end or day):
            (controls,) = routing.controls(plant, operation, day, day)
            devices |= {d.code: d for d in (*controls.devices, controls.recovery) if d}
            ducted_to |= {device for zone in controls.zones for device, _ in zone.shares}
    return tuple(
        _retest(
            device,
            _tests_of(plant, device, is_ducted_to=device in ducted_to),
            day,
            _exemption(device, (claimed or {}).get(code)),
        )
        for code, device in sorted(devices.items())
    )


def _exemption(device: Device, claimed: Exemption | None) -> Exemption | None:
    if device.kind == DeviceKind.SOLVENT_RECOVERY:
        return Exemption.MATERIAL_BALANCE
    return claimed if claimed and may_claim(device.kind, claimed) else None


def _retest(
    device: Device, valid: list[PerformanceTest], day: date, exemption: Exemption | None
) -> Retest:
    tests = [test for test in valid if test.date <= day]
    last = max(tests, key=lambda test: (test.date, test.code), default=None)
    due = next_test_due(last.date) if last and not exemption else None
    if due:
        status = RetestStatus.DUE_SOON if day >= due - WARNING else RetestStatus.CURRENT
        status = RetestStatus.OVERDUE if day > due else status
    else:
        # The other exemptions lift the retest, but not the first test.
        needs_test = not last and exemption != Exemption.MATERIAL_BALANCE
        status = RetestStatus.UNTESTED if needs_test else RetestStatus.EXEMPT
    return Retest(
        device=ref(device),
        status=status,
        test=ref(last) if last else None,
        tested_on=last.date if last else None,
        due=due,
        exemption=exemption,
    )


def _tests_of(plant: Plant, device: Device, *, is_ducted_to: bool) -> list[PerformanceTest]:
    """A concentrator's test spans its train (63.3166(c)), but not a zone ducted past it."""
    if is_ducted_to:
        return plant.destruction_tests(device.code)
    ahead = [
        other
        for other in plant.devices.values()
        if other.kind == DeviceKind.CONCENTRATOR and device in routing.train(plant, other)
    ]
    return [test for each in (device, *ahead) for test in plant.destruction_tests(each.code)]
