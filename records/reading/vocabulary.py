"""What the columns of a declared table may be called."""

import re
from contextlib import suppress
from difflib import get_close_matches
from typing import Any

from records.cells import Instant, Reference
from records.declaration import Table
from records.faults import Did, Fault
from records.reading import periods
from records.reading.headings import COMMON, keys_of, splits_of
from records.reading.layout import Heading, Layout, Match, Vocabulary
from records.reading.recipe import ACROSS, CLOCK, IGNORED
from records.spellings import read_clock
from records.spellings.units import find_unit
from records.spellings.words import squeezed

#: The unit of a percentage column whose heading says that 0.045 is 4.5 %.
FRACTION = "fraction"
_FRACTION_WORD = re.compile("frac(tion)?", re.IGNORECASE)
_PERCENT_WORD = re.compile("%|pct|percent", re.IGNORECASE)
_CODE_WORDS = ("no", "code", "id")
_QUALIFIER = re.compile(r"^(total|net|actual|monthly|material|paint)[ _]+", re.IGNORECASE)
_QUANTITY_WORD = re.compile(
    r"^(qty|quantity|usage|used)\b\W*|\W*\b(qty|quantity|usage|used)\.?$", re.IGNORECASE
)
_PER_GALLON = re.compile(r"(wt|wgt|weight)(per)?gal(lon)?|wpg")
_MONEY = re.compile(r"[$€£]|\b(usd|cad|mxn|eur)\b", re.IGNORECASE)
_NAME_WORDS = ("name", "description")


class TableVocabulary(Vocabulary):
    def __init__(self, table: Table[Any]) -> None:
        self.table, self._table = table.name, table
        self._units = table.unit_columns
        self._goes_across = {"month", "quantity"} <= table.columns.keys()
        self._instants = [n for n, c in table.columns.items() if isinstance(c.cell, Instant)]
        self.roles = {name: column.label for name, column in table.columns.items()}
        self.roles |= table.extra_roles
        self.roles |= {CLOCK + n: f"{self.roles[n]}: time of day" for n in self._instants}
        if "month" in table.columns:
            self.roles["year"] = "Year of the month"
        if len(self._instants) > 1:
            self.roles.setdefault("date", "Day of the start and the end")
        self._known: dict[str, Match] = {}
        ranked = (
            (rank, role, h) for role in self.roles for rank, h in enumerate(self._called(role))
        )
        for rank, role, heading in sorted(ranked):
            for key in keys_of(heading):
                self._known.setdefault(key, Match(role, rank))

    def match(self, heading: str) -> Match | None:
        if "density" in self.roles and _PER_GALLON.fullmatch(squeezed(heading)):
            return Match("density", 1, "lb/gal")
        if found := self._named(heading):
            return found
        if (rest := _QUALIFIER.sub("", heading, count=1)) != heading:
            found = self.match(rest)
            if found and found.role == "quantity":
                return Match(found.role, found.rank + 1, found.unit)
        if month := self._period(_QUANTITY_WORD.sub("", heading)):
            return Match(ACROSS + month, is_weak=True)
        if (found := self._named(_FRACTION_WORD.sub("%", heading))) and "_pct" in found.role:
            return Match(found.role, found.rank, self.unit_in(heading))
        for name, unit in splits_of(heading):
            if find_unit(unit) or unit in self._unit_choices():
                if month := self._period(_QUANTITY_WORD.sub("", name)):
                    return Match(ACROSS + month, unit=unit, is_weak=True)
                found = self._named(name or "quantity")
                if found and found.role in self._units and (name or unit != "%"):
                    return Match(found.role, found.rank + 1, unit, is_weak=not name)
        return None

    def unit_in(self, heading: str) -> str:
        units = (unit for _, unit in splits_of(heading) if find_unit(unit))
        is_fraction = _FRACTION_WORD.search(heading) and not _PERCENT_WORD.search(heading)
        return next(units, FRACTION if is_fraction else "")

    def shape_of(self, heading: str) -> str:
        found = self.match(heading) if heading else None
        return ACROSS + found.unit if found and ACROSS in found.role else squeezed(heading)

    def allows(self, role: str) -> bool:
        period = role.removeprefix(ACROSS).replace(periods.NO_YEAR, "2000")
        return role in self.roles or (role.startswith(ACROSS) and self._period(period) == period)

    def complete(self, layout: Layout) -> None:
        for name in layout.values.keys() - self._table.columns.keys():
            message = f"The {self.table} table has no such column to set."
            layout.remarks.fault(message, layout.header_row, name)
        self._table.recognize(layout)
        periods.settle_across(layout)
        self._settle_clocks(layout)
        self._settle_quantity(layout)
        for role in dict.fromkeys(heading.role for heading in layout.headings if heading.role):
            layout.keep_one(role)
        self._doubt_near_misses(layout)
        timed = ("month", "date", "posted")
        is_timed = any(h.role in timed or ACROSS in h.role for h in layout.headings)
        if self._goes_across and not is_timed and layout.values.keys().isdisjoint(timed):
            periods.take_month_from_title(layout)

    def _called(self, role: str) -> list[str]:
        column = self._table.columns.get(role)
        lists = (self._table.other_headings.get(role, ""), COMMON.get(role, ""))
        others = [heading for text in lists for heading in text.split(", ") if heading]
        names = [role, *([column.label] if column else []), *others]
        if role == "month" and "date" not in self.roles:
            names.append("date")
        if role == "name":
            own = [self._table.key[0], *COMMON.get(self._table.key[0], "").split(", ")]
            names += [f"{name} {word}" for name in own for word in _NAME_WORDS]
        is_reference = column and isinstance(column.cell, Reference)
        if is_reference or (column and column.path == ["code"]):
            coded = [f"{name} {word}".strip() for name in names for word in ("", *_CODE_WORDS)]
            named = [f"{name} {word}" for name in names for word in _NAME_WORDS]
            return [*coded, *(named if is_reference else ["code", "id"])]
        return names

    def _named(self, heading: str) -> Match | None:
        found = [self._known[key] for key in keys_of(heading) if key in self._known]
        return min(found, key=lambda match: (match.rank, match.role), default=None)

    def _unit_choices(self) -> set[str]:
        fields = (self._table.columns[unit].field for unit in self._units.values())
        return {str(value) for field in fields for value, _ in field.flatchoices}

    def _period(self, heading: str) -> str:
        return periods.period_in(heading) if self._goes_across else ""

    def _settle_clocks(self, layout: Layout) -> None:
        """`Start date` and `Start time` are the halves of one column."""
        for name in self._instants:
            named = [h for h in layout.headings if (m := self._named(h.text)) and m.role == name]
            clocks = [heading for heading in named if _holds_clocks(heading)]
            if len(named) == 2 and len(clocks) == 1 and not any(h.is_chosen for h in named):
                for heading in named:
                    heading.role = CLOCK + name if heading in clocks else name

    def _settle_quantity(self, layout: Layout) -> None:
        """Of several columns of quantities, none is passed over on the strength of its rank."""
        amounts, units = (self._claimants(layout, role) for role in ("quantity", "unit"))
        for price in [h for h in amounts if not h.is_chosen and any(map(_MONEY.search, h.samples))]:
            price.role = IGNORED
            amounts.remove(price)
        # SAP gives a quantity in the base unit, and again in the unit of entry.
        pairs = [(a, u) for a in amounts for u in units if _is_of_entry(a) == _is_of_entry(u)]
        pairs = [pair for pair in pairs if pair[1].role] or pairs
        kept = [amount for amount, _ in pairs] or amounts
        kept = [amount for amount in kept if squeezed(amount.text) == "quantity"] or kept
        for heading in amounts:
            heading.role = "quantity" if heading in kept else IGNORED
        if pairs and not pairs[0][1].role:
            for heading in units:
                heading.role = "unit" if heading is pairs[0][1] else IGNORED
        elif amounts and units and not pairs:
            text = f"{units[0].label} is the unit of {kept[0].label}."
            layout.remarks.note(Did.ASSUMED, text)

    def _claimants(self, layout: Layout, role: str) -> list[Heading]:
        """The columns that could have a role. If the user chose one, only that."""
        having = layout.having(role)
        if (len(having) == 1 and having[0].is_chosen) or not having:
            return having
        free = (h for h in layout.headings if h.samples and not (h.role or h.is_chosen))
        return having + [h for h in free if (found := self.match(h.text)) and found.role == role]

    def _doubt_near_misses(self, layout: Layout) -> None:
        """A mistyped heading must not pass for a column of no interest."""
        free = {squeezed(name): name for name in self._table.columns if not layout.having(name)}
        for heading in layout.headings:
            if heading.role or heading.is_chosen or not heading.samples or self.match(heading.text):
                continue
            if near := get_close_matches(squeezed(heading.text), free, n=1, cutoff=0.8):
                name = free[near[0]]
                message = f"The {self.table} table has no such column. Did you mean {name}?"
                flags = (
                    f"Say so with --column '{heading.label}={name}', "
                    f"or skip it with --column '{heading.label}='."
                )
                place = (layout.header_row, heading.label)
                layout.remarks.faults.append(
                    Fault(layout.grid.name, message, *place, heading.text, (name,), flags=flags)
                )


def _is_of_entry(heading: Heading) -> bool:
    return bool(re.search(r"entry|^eun$|une$|^erf", squeezed(heading.text)))


def _holds_clocks(heading: Heading) -> bool:
    with suppress(ValueError):
        return bool([read_clock(sample) for sample in heading.samples])
    return False
