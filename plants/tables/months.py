from collections.abc import Iterator
from itertools import pairwise

from plants.models import (
    AccountingMonth,
)
from records.access import AnyPlant
from records.declaration import Conflict, Section, Table, register
from rules.periods import check_accounting_months


@register
class AccountingMonthTable(Table[AccountingMonth]):
    name = "months"
    model = AccountingMonth
    layout = ("month", "start", "end")
    key = ("month",)
    section = Section.SETUP
    about = (
        "Only for a plant that keeps its books by periods of 28 to 35 days. Without any, a month "
        "is the calendar month."
    )

    def conflicts(self, plant: AnyPlant) -> Iterator[Conflict]:
        months = list(self.rows(plant).order_by("month"))
        for before, month in pairwise(months):
            try:
                check_accounting_months((before.as_rule_input(), month.as_rule_input()))
            except ValueError as error:
                yield Conflict(month, "start", str(error))
