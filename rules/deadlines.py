"""When notifications and test reports are due: 63.3110, 63.3120(b), 63.7, 63.9."""

from collections.abc import Iterable
from datetime import date, timedelta

from rules import routing
from rules.inputs import PerformanceTest
from rules.performance import DAYS_FOR_A_NEW_SOURCE_TO_TEST
from rules.periods import Calendar, add_months, add_years
from rules.plant import Plant
from rules.terms import DeviceKind, SourceStatus, TestKind

SIXTY_DAYS = timedelta(days=60)
#: 63.3083(b). An existing source with a later date was an area source until a year before it.
EXISTING_COMPLIANCE_DATE = date(2007, 4, 26)
EXISTING_NOTIFICATION_DUE = date(2005, 4, 26)


def initial_notification_due(status: SourceStatus, compliance_date: date) -> date:
    """63.3110(b): 120 days from a new source's start-up, or from becoming a major source."""
    if status != SourceStatus.EXISTING:
        return compliance_date + timedelta(days=120)
    if compliance_date <= EXISTING_COMPLIANCE_DATE:
        return EXISTING_NOTIFICATION_DUE
    became_major = add_years(compliance_date, -1)  # 63.3083(c)(2)
    return became_major + timedelta(days=120)


def first_tests_due(status: SourceStatus, compliance_date: date) -> date:
    """63.3160(a)(1) and (b)(1)."""
    days = 0 if status == SourceStatus.EXISTING else DAYS_FOR_A_NEW_SOURCE_TO_TEST
    return compliance_date + timedelta(days=days)


def first_tests_through(status: SourceStatus, calendar: Calendar) -> date:
    """Tests up to this day are in the first Notification of Compliance Status."""
    initial_period_end = calendar.last_day(calendar.initial_months[-1])
    return max(first_tests_due(status, calendar.compliance_date), initial_period_end)


def compliance_status_due(status: SourceStatus, calendar: Calendar, tested: Iterable[date]) -> date:
    """63.3110(c). `tested` are the days, past or planned, of all the plant's tests."""
    last_day = first_tests_through(status, calendar)
    if status == SourceStatus.EXISTING:
        return last_day + timedelta(days=30)
    completed = max((day for day in tested if day <= last_day), default=last_day)
    return add_months(max(completed, calendar.compliance_date), 1) + SIXTY_DAYS


def notice_due(tested_on: date) -> date:
    """63.7(b)(1), 63.9(e)."""
    return tested_on - SIXTY_DAYS


def results_due(tested_on: date) -> date:
    """For the test's report (63.3120(b)), and the notification after it (63.9(h)(2)(ii))."""
    return tested_on + SIXTY_DAYS


def needs_notice(kind: TestKind) -> bool:
    """Table 2 applies 63.9(e) to capture systems and control devices only."""
    return kind != TestKind.TRANSFER


def is_relied_on(plant: Plant, test: PerformanceTest, day: date) -> bool:
    """Whether it tests transfer efficiency, or controls that the plant takes credit for."""
    if test.kind == TestKind.TRANSFER:
        return True
    codes = routing.routes_on(plant.zones[test.zone], day) if test.zone else [test.device]
    credited = (device for device in plant.devices.values() if routing.is_credited(device, day))
    return any(each.code in codes for device in credited for each in routing.train(plant, device))


def devices_tested(plant: Plant, code: str) -> set[str]:
    """By a test of this device. A concentrator's spans its train (63.3166(c))."""
    if not (device := plant.devices.get(code)):
        return set()
    spanned = routing.train(plant, device) if device.kind == DeviceKind.CONCENTRATOR else [device]
    return {each.code for each in spanned}
