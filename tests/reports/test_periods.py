"""63.3120(a)(1)."""

from datetime import date

import pytest

from reports.periods import Dates, Half, Schedule
from rules.periods import DAY, AccountingMonth, Calendar


def schedule(compliance_date=date(2007, 4, 26), first=date(2025, 1, 1), months=(), permits=()):
    return Schedule(Calendar("America/Detroit", compliance_date, first, months), permits)


def dates_of(period):
    return [str(day) for day in (period.first_day, period.last_day, period.due)]


def months_of(period):
    return [month.month for month in period.months]


def test_the_rules_own_dates():
    first, second = schedule().periods(date(2025, 7, 1))
    assert dates_of(first) == ["2025-01-01", "2025-06-30", "2025-07-31"]
    assert dates_of(second) == ["2025-07-01", "2025-12-31", "2026-01-31"]
    assert months_of(second) == [7, 8, 9, 10, 11, 12]


@pytest.mark.parametrize(
    ("compliance_date", "name", "first_day", "months"),
    [
        # From a month's first day, the initial period is that month.
        (date(2025, 3, 1), "2025-H1", "2025-04-01", [3, 4, 5, 6]),
        # From any other day, it takes in the next month too, and has that month's name.
        (date(2025, 3, 2), "2025-H1", "2025-05-01", [4, 5, 6]),
        # It ends on June 30, so the first period that follows ends on December 31.
        (date(2025, 5, 15), "2025-H2", "2025-07-01", [6, 7, 8, 9, 10, 11, 12]),
        (date(2025, 6, 15), "2025-H2", "2025-08-01", [7, 8, 9, 10, 11, 12]),
    ],
)
def test_the_first_period_follows_the_initial_period(compliance_date, name, first_day, months):
    first, second, *_ = schedule(compliance_date).periods(date(2026, 1, 1))
    assert (str(first), str(first.first_day), months_of(first)) == (name, first_day, months)
    assert (first.is_first, second.is_first, len(second.months)) == (True, False, 6)


def test_an_accounting_month_goes_by_its_name():
    june = AccountingMonth(date(2025, 6, 1), date(2025, 6, 1), date(2025, 7, 5))
    first, second = schedule(months=(june,)).periods(date(2025, 7, 1))
    assert (first.last_day, months_of(first)[-1], months_of(second)[0]) == (date(2025, 6, 30), 6, 7)


def test_a_permit_moves_the_due_dates_from_its_first_period_on():
    permit = Dates(date(2025, 12, 31), date(2026, 3, 15), date(2026, 9, 15), "Permit 1")
    periods = schedule(permits=(permit,)).periods(date(2026, 7, 1))
    assert [(str(period.due), period.permit) for period in periods] == [
        ("2025-07-31", ""),
        ("2026-03-15", "Permit 1"),
        ("2026-09-15", "Permit 1"),
        ("2027-03-15", "Permit 1"),
    ]


@pytest.mark.parametrize("end", [date(2025, 9, 30), date(2025, 8, 31), date(2025, 10, 14)])
def test_a_permits_own_periods_leave_out_no_day_and_no_month(end):
    permit = Dates(end, date(2025, 11, 15), date(2026, 5, 15))
    periods = schedule(permits=(permit,)).periods(date(2028, 3, 1))
    assert periods[1].last_day == end
    assert [p.first_day for p in periods[1:]] == [p.last_day + DAY for p in periods[:-1]]
    months = [month for period in periods for month in period.months]
    assert months == [date(2025 + n // 12, n % 12 + 1, 1) for n in range(len(months))]
    assert all(len(period.months) == 6 for period in periods[2:])


@pytest.mark.parametrize("text", ["2026", "2026-H3", "2026-Q1", "0000-H1", ""])
def test_what_is_no_period_is_refused(text):
    with pytest.raises(ValueError, match="Write it like 2026-H1"):
        Half.read(text)
