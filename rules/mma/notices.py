"""What the agency must be told about an affected facility, and by when: 60.395a(a), (b)."""

from dataclasses import dataclass
from datetime import date, timedelta

from rules.terms import Term


class Milestone(Term):
    CONSTRUCTION = "construction", "Start of construction or reconstruction"
    STARTUP = "startup", "Initial startup"
    FULL_PRODUCTION = "full_production", "Maximum production rate reached"
    CHANGE = "change", "Change that may raise the VOC rate"
    MONITOR_DEMONSTRATION = "monitor_demonstration", "Demonstration of a monitoring system"
    TEST = "test", "Performance test"


@dataclass(frozen=True)
class Notice:
    name: str
    #: From the milestone to the notice's last day; below zero if the notice comes first.
    days: int
    citation: str


NOTICES = {
    Milestone.CONSTRUCTION: Notice("notice of construction", 30, "60.395a(a)(1)"),
    Milestone.STARTUP: Notice("notice of startup", 15, "60.395a(a)(2)"),
    Milestone.CHANGE: Notice("notice of a change", -60, "60.395a(a)(3)"),
    Milestone.MONITOR_DEMONSTRATION: Notice("notice of a demonstration", -30, "60.395a(a)(4)"),
    Milestone.TEST: Notice("notice of a test", -30, "60.395a(a)(5)"),
    Milestone.FULL_PRODUCTION: Notice("initial performance test report", 60, "60.395a(b)"),
}
_TESTED_AFTER_STARTUP = timedelta(days=180)


def notice_due(milestone: Milestone, day: date, startup: date | None) -> date:
    due = day + timedelta(days=NOTICES[milestone].days)
    if milestone == Milestone.FULL_PRODUCTION and startup:
        return min(due, latest_initial_test(startup))
    return due


def latest_initial_test(startup: date) -> date:
    """However long the facility takes to reach its maximum production."""
    return startup + _TESTED_AFTER_STARTUP
