"""A file's decimal mark and order of dates, found from all of its cells.

Cells are read by what is assumed so far, and each is evidence. `settle` then says whether the
assumption was wrong, in which case the file must be read once more. Mostly it need not.
"""

import re
from collections import Counter
from collections.abc import Mapping
from datetime import UTC, date, datetime, timedelta, tzinfo
from decimal import Decimal

from records.faults import Did, Remarks
from records.reading.grid import Typed, serial_text
from records.spellings import quoted, read_date, read_month, read_number
from records.spellings.dates import Order, dates_in, order_as_month, usual_order
from records.spellings.numbers import COMMA, POINT, numbers_in
from records.spellings.times import read_stamp

_MARKS = {"point": POINT, "comma": COMMA}
_EITHER = "either"
# In a column of months, 5/1/2026 is May. 1/5/2026 is a day of January, or May from abroad.
_A_FIRST, _PERHAPS_A_FIRST = "a first", "perhaps a first"
_PLAIN = re.compile(r"(-?)(\d{1,14})(?:([.,])(\d{1,14}))?", re.ASCII)
_PRICE = re.compile(r"-?\d{1,3}(?:[.,]?\d{3})*([.,])\d\d-?", re.ASCII)
_SERIAL = re.compile(r"[3-6]\d{4}([.,]\d+)?", re.ASCII)
_UNIX_TIME = re.compile(r"(1\d{9})(\d{3}|\.\d+)?", re.ASCII)
_MOST_DAYS_KEPT = 400


class Conventions:
    def __init__(self, answers: Mapping[str, str], separator: str) -> None:
        self._answered_mark = _MARKS.get(answers.get("decimal", ""))
        self._answered_order = next((o for o in Order if o == answers.get("dates")), None)
        self.mark, self.order = self._answered_mark or POINT, self._answered_order
        self._separator = separator
        self._counts: Counter[str] = Counter()
        #: For each kind of evidence, its first cell.
        self._first: dict[str, tuple[str, int]] = {}
        self._hints: dict[str, tuple[str, int]] = {}
        self._days: dict[str, dict[Order, date]] = {}

    def plain_number(self, text: str, row: int) -> str | None:
        """The quick way for the usual number, which it gives with a point. None for any other."""
        if not (match := _PLAIN.fullmatch(text)):
            return None
        sign, whole, mark, part = match.groups()
        if not mark or isinstance(text, Typed):
            return text
        if len(part) == 3 and len(whole) <= 3 and whole[0] != "0":
            self._see(_EITHER, text, row)
            return f"{sign}{whole}{POINT if mark == self.mark else ''}{part}"
        if self._answered_mark and mark != self.mark:
            return None
        self._see(mark, text, row)
        return f"{sign}{whole}.{part}"

    def number(self, text: str, row: int, *, can_be_thousands: bool = True) -> Decimal:
        if isinstance(text, Typed):
            return read_number(text)
        numbers = numbers_in(text)
        if len(set(numbers.values())) > 1 and not can_be_thousands:
            mark = min(numbers, key=lambda mark: abs(numbers[mark]))
            self._see(mark, text, row)
            return numbers[mark]
        if len(numbers) == 1:
            (mark,) = numbers
            self._see(mark, text, row)
            if self._answered_mark not in {None, mark}:
                raise OtherConventionError(
                    f"{quoted(text)} has not the decimal mark that was given."
                )
        elif len(set(numbers.values())) > 1:
            self._see(_EITHER, text, row)
        return read_number(text, self.mark)

    def hint(self, text: str, row: int) -> None:
        """A cell that is not read, such as a price. It counts only if no other shows the mark."""
        if not isinstance(text, Typed) and (price := _PRICE.fullmatch(text.strip())):
            self._hints.setdefault(price[1], (text.strip(), row))

    def day(self, text: str, row: int) -> date:
        self._see_date(text, row)
        return read_date(self._unless_serial(text, row), self.order)

    def month(self, text: str, row: int) -> date:
        self._see_date(text, row)
        if order := order_as_month(text):
            self._see(_A_FIRST if order is usual_order(text) else _PERHAPS_A_FIRST, text, row)
        return read_month(self._unless_serial(text, row), self.order)

    def instant(self, text: str, row: int, zone: tzinfo) -> datetime:
        if unix := _UNIX_TIME.fullmatch(text):
            self._see("unix", text, row)
            return datetime.fromtimestamp(int(unix[1]), UTC)
        stamp = read_stamp(self._unless_serial(text, row))
        return stamp.on(self.day(stamp.day, row), zone)

    def settle(self, remarks: Remarks, *, is_series: bool = False) -> bool:
        """Says what was assumed, or asks. Whether what has been read so far was read right."""
        before = (self.mark, self.order)
        if not self._answered_mark:
            self._settle_mark(remarks)
        if not self._answered_order and self._days:
            self._settle_order(remarks, is_series)
        for kind, meaning in (("serial", "a spreadsheet's count of days"), ("unix", "Unix time")):
            if kind in self._first:
                remarks.note(Did.ASSUMED, f"Dates such as {self._cell(kind)} are {meaning}.")
        return (self.mark == before[0] or _EITHER not in self._first) and self.order == before[1]

    def _see(self, kind: str, text: str, row: int) -> None:
        self._counts[kind] += 1
        if kind not in self._first:
            self._first[kind] = (text, row)

    def _cell(self, kind: str) -> str:
        text, row = self._first[kind]
        return f"{quoted(text)} in row {row}"

    def _unless_serial(self, text: str, row: int) -> str:
        if not _SERIAL.fullmatch(text):
            return text
        self._see("serial", text, row)
        return serial_text(float(text.replace(COMMA, POINT)))

    def _see_date(self, text: str, row: int) -> None:
        if not (dates := dates_in(text)):
            return
        if self._answered_order and self._answered_order not in dates:
            raise OtherConventionError(
                f"{quoted(text)} is no date if it is {self._answered_order}."
            )
        if len(self._days) < _MOST_DAYS_KEPT:
            self._days[text] = dates
        possible = [order for order in (Order.MONTH_FIRST, Order.DAY_FIRST) if order in dates]
        if len(possible) == 1:
            self._see(possible[0], text, row)
        elif len({dates[order] for order in possible}) > 1:
            self._see("unclear date", text, row)

    def _settle_mark(self, remarks: Remarks) -> None:
        if self._first.keys() & {POINT, COMMA, _EITHER} == {_EITHER}:
            for mark, cell in self._hints.items():
                self._see(mark, *cell)
        points, commas, unclear = (self._counts[kind] for kind in (POINT, COMMA, _EITHER))
        is_foreign = self._separator == ";" or any("." in day for day in self._days)
        # One slip, such as 10,00 for 10,000, must not turn all the other thousands into units.
        is_shown = commas >= unclear or is_foreign or "." in self._first.get(COMMA, ("",))[0]
        if points and commas:
            doubt = f"It has both {self._cell(POINT)} and {self._cell(COMMA)}."
        elif unclear and not points and (not is_shown if commas else is_foreign):
            text = self._first[_EITHER][0]
            doubt = (
                f"{self._cell(_EITHER)} could be {read_number(text, POINT):f} "
                f"or {read_number(text, COMMA):f}."
            )
        else:
            self.mark = COMMA if commas else POINT
            if commas:
                remarks.note(
                    Did.ASSUMED, f"The decimal mark is a comma, as {self._cell(COMMA)} shows."
                )
            elif unclear and not points:
                text = self._first[_EITHER][0]
                remarks.note(
                    Did.ASSUMED,
                    f"The decimal mark is a point: {self._cell(_EITHER)} is {read_number(text):f}.",
                )
            return
        choices = {"point": "as in 1,234.5", "comma": "as in 1.234,5"}
        remarks.ask("decimal", f"{doubt} Which is its decimal mark?", choices)

    def _settle_order(self, remarks: Remarks, is_series: bool) -> None:
        shown = [order for order in Order if order in self._first]
        unclear = self._first.get("unclear date")
        example = next(iter(self._days))
        order = shown[0] if shown else usual_order(example)
        if len(shown) > 1:
            doubt = f"It has both {self._cell(shown[0])} and {self._cell(shown[1])}."
        elif self._may_start_with_years():
            doubt = f"{quoted(example)} could start with the day or with the year."
        elif _PERHAPS_A_FIRST in self._first and not shown:
            unclear = self._first[_PERHAPS_A_FIRST]
            doubt = f"{self._cell(_PERHAPS_A_FIRST)} could start with the month or with the day."
        elif (
            unclear
            and not shown
            and _A_FIRST not in self._first
            and order is Order.MONTH_FIRST
            and (self.mark == COMMA or (is_series and self._is_unbroken_only_day_first()))
        ):
            doubt = f"{self._cell('unclear date')} could start with the month or with the day."
        else:
            if unclear:
                if order is not usual_order(unclear[0]):
                    self.order = order
                day = read_date(unclear[0], order)
                text = f"Dates are {order}: {self._cell('unclear date')} is {day:%B %-d, %Y}."
                remarks.note(Did.ASSUMED, text)
            return
        dates = self._days.get(unclear[0] if unclear else example, {})
        choices = {
            str(o): f"it is {dates[o]:%B %-d, %Y}" if o in dates else o.replace("-", " ")
            for o in Order
            if o in dates or len(shown) > 1
        }
        remarks.ask("dates", f"{doubt} In which order are its dates?", choices)

    def _may_start_with_years(self) -> bool:
        """Some recorders write 26/07/06 for July 6, 2026."""
        days = [dates.get(Order.YEAR_FIRST) for dates in self._days.values()]
        years = {day.year if day else 0 for day in days}
        return min(years) >= 2020 and max(years) - min(years) <= 1

    def _is_unbroken_only_day_first(self) -> bool:
        """Readings on 1/7, 2/7 and 3/7 are more likely of three days than of three months."""
        month_first, day_first = (
            [dates[order] for dates in self._days.values() if order in dates]
            for order in (Order.MONTH_FIRST, Order.DAY_FIRST)
        )
        return (
            max(day_first) - min(day_first)
            < timedelta(days=12)
            < (max(month_first) - min(month_first))
        )


class OtherConventionError(ValueError):
    """The cell is a number or a date, but not by the convention that the user gave."""
