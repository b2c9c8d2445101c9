"""A plant's months (63.3176) and its initial compliance period (63.3150, 63.3160).

A month is named by the `date` of the first day of the calendar month whose name it bears.
"""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from functools import cached_property
from zoneinfo import ZoneInfo

DAY = timedelta(days=1)
DAYS_IN_A_MONTH = range(28, 36)


def add_months(month: date, count: int) -> date:
    year, index = divmod(month.year * 12 + month.month - 1 + count, 12)
    return date(year, index + 1, 1)


def add_years(day: date, count: int) -> date:
    """February 29 becomes the 28th."""
    return date(day.year + count, day.month, 28 if (day.month, day.day) == (2, 29) else day.day)


@dataclass(frozen=True)
class AccountingMonth:
    month: date
    start: date
    end: date
    """The last day, included."""
    record: int | None = None


@dataclass(frozen=True)
class Calendar:
    time_zone: str
    compliance_date: date
    first_month: date
    accounting_months: tuple[AccountingMonth, ...] = ()

    def first_day(self, month: date) -> date:
        """The month's first day. An unlisted month starts where the one before it ended."""
        if listed := self._listed.get(month):
            return listed.start
        if before := self._listed.get(add_months(month, -1)):
            return before.end + DAY
        return month

    def last_day(self, month: date) -> date:
        return self.first_day(add_months(month, 1)) - DAY

    def first_judged_day(self, month: date) -> date:
        """As `first_day`, but the month of the compliance date is judged from that date on."""
        return self.compliance_date if month == self.initial_months[0] else self.first_day(month)

    def month_of(self, day: date) -> date:
        month = day.replace(day=1)
        if not self._listed:
            return month
        while day < self.first_day(month):
            month = add_months(month, -1)
        while day > self.last_day(month):
            month = add_months(month, 1)
        return month

    @cached_property
    def initial_months(self) -> tuple[date, ...]:
        """The initial compliance period: two months, unless it starts on a month's first day."""
        month = self.month_of(self.compliance_date)
        if self.compliance_date == self.first_day(month):
            return (month,)
        return (month, add_months(month, 1))

    def filed_under(self, month: date) -> date:
        """The month whose result holds this month's usage."""
        return self.initial_months[-1] if month in self.initial_months else month

    def months_of_result(self, month: date) -> tuple[date, ...]:
        """The months that are pooled in the result that holds `month`."""
        return self.initial_months if month in self.initial_months else (month,)

    def result_months(self, through: date) -> list[date]:
        """The months that have a result, up to the one that holds `through`.

        No limit applies before the compliance date, so earlier months have none.
        """
        month = self.filed_under(max(self.first_month, self.initial_months[0]))
        months = []
        while month <= self.filed_under(through):
            months.append(month)
            month = add_months(month, 1)
        return months

    def midnight(self, day: date) -> datetime:
        """The moment, in UTC, at which `day` starts at the plant."""
        return datetime.combine(day, time(), ZoneInfo(self.time_zone)).astimezone(UTC)

    def bounds(self, first_day: date, last_day: date) -> tuple[datetime, datetime]:
        """The start and the (excluded) end of a run of days, in UTC."""
        return self.midnight(first_day), self.midnight(last_day + DAY)

    def month_bounds(self, month: date) -> tuple[datetime, datetime]:
        return self.bounds(self.first_day(month), self.last_day(month))

    def day_of(self, moment: datetime) -> date:
        return moment.astimezone(ZoneInfo(self.time_zone)).date()

    def has_ended(self, month: date, as_of: datetime) -> bool:
        return self.day_of(as_of) > self.last_day(month)

    @cached_property
    def _listed(self) -> dict[date, AccountingMonth]:
        return {listed.month: listed for listed in self.accounting_months}


def check_accounting_months(months: tuple[AccountingMonth, ...]) -> None:
    """Raise ValueError unless each has 28 to 35 days and starts where the one before it ends."""
    listed = {month.month: month for month in months}
    for name, month in sorted(listed.items()):
        days = (month.end - month.start).days + 1
        if days not in DAYS_IN_A_MONTH:
            raise ValueError(f"{name:%B %Y} has {days} days. An accounting month has 28 to 35.")
        if month.end < name or month.start >= add_months(name, 1):
            raise ValueError(f"The dates given for {name:%B %Y} include no day of that month.")
        before = listed.get(add_months(name, -1))
        if before and month.start != before.end + DAY:
            raise ValueError(
                f"{name:%B %Y} must start on {before.end + DAY}, "
                f"the day after {before.month:%B %Y} ends."
            )
        if not before and (earlier := listed.get(add_months(name, -2))):
            between = (month.start - earlier.end).days - 1
            if between not in DAYS_IN_A_MONTH:
                raise ValueError(
                    f"These dates leave {max(between, 0)} days for {add_months(name, -1):%B %Y}. "
                    "An accounting month has 28 to 35."
                )
