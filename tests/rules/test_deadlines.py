"""The dates of 63.3110 and 63.3160, counted by hand."""

from datetime import date

import pytest

from rules import deadlines
from rules.periods import Calendar
from rules.terms import SourceStatus

EXISTING, NEW = SourceStatus.EXISTING, SourceStatus.NEW


@pytest.mark.parametrize(
    ("status", "compliance_date", "due"),
    [
        (EXISTING, date(2007, 4, 26), date(2005, 4, 26)),
        # 29 days of March, 30, 31 and 30.
        (NEW, date(2025, 3, 2), date(2025, 6, 30)),
        # It became a major source on February 28, 2023: 31, 30, 31 and 28 days of June.
        (EXISTING, date(2024, 2, 29), date(2023, 6, 28)),
    ],
)
def test_the_initial_notification(status, compliance_date, due):
    assert deadlines.initial_notification_due(status, compliance_date) == due


@pytest.mark.parametrize(
    ("status", "tested", "due"),
    [
        # The initial period ends on April 30.
        (EXISTING, [date(2025, 3, 20)], date(2025, 5, 30)),
        # July is the first full month after the tests. The retest is no first test.
        (NEW, [date(2025, 4, 2), date(2025, 6, 1), date(2030, 4, 1)], date(2025, 8, 30)),
        # The 180 days end on August 29.
        (NEW, [], date(2025, 10, 31)),
    ],
)
def test_the_notification_of_compliance_status(status, tested, due):
    calendar = Calendar("America/Detroit", date(2025, 3, 2), date(2025, 3, 1))

    assert deadlines.compliance_status_due(status, calendar, tested) == due
