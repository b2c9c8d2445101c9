"""Months and days that stand in a file's headings or its title, rather than in its rows."""

import re
from contextlib import suppress
from datetime import date, timedelta

from records.faults import Did, Question
from records.reading.layout import Heading, Layout
from records.reading.recipe import ACROSS, IGNORED
from records.spellings import YEARS, quoted, read_date, read_month
from records.spellings.dates import MONTHS, Order, dates_in, usual_order
from records.spellings.words import plain

NO_YEAR = "????"
#: Marks a line that says when the file was made, which is not when its rows were.
WHEN_MADE = re.compile(r"print|creat|generat|export|\brun\b", re.IGNORECASE)
_MONTH_IN_TITLE = re.compile(
    r"(?<![\d/.-])(?<!\d )\b"
    r"([a-zä]{3,10}(?:,? |-)\d{4}|[a-zä]{3,10}(?:-| ?['’])\d\d(?!,? ?\d)|\d{4}-\d\d|\d\d?[/.]\d{4})"
    r"(?![\d/.-]\d)"
)
_DATE = r"\d+[-/.]\w+[-/.]\d+"
_DAYS_IN_TITLE = re.compile(rf"({_DATE}) ?(?:-|to|through|thru|bis):? ?({_DATE})")


def period_in(heading: str) -> str:
    """Its day or month in figures, or nothing."""
    if (name := plain(heading).rstrip(".")) in MONTHS:
        return f"{NO_YEAR}-{MONTHS[name]:02}"
    with suppress(ValueError):
        return read_date(heading).isoformat()
    with suppress(ValueError):
        return f"{read_month(heading):%Y-%m}"
    return ""


def settle_across(layout: Layout) -> None:
    if not (across := [h for h in layout.headings if h.role.startswith(ACROSS)]):
        return
    if _where_quantities_are(layout, across) != "across":
        for heading in across:
            heading.role = IGNORED
        return
    for heading in layout.headings:
        if heading.role in {"quantity", "month", "date"}:
            heading.role = IGNORED
    _settle_dates(layout, [h for h in across if h.role.count("-") == 2 and not h.is_chosen])
    if not layout.having("year"):
        _settle_year(layout, [heading for heading in across if NO_YEAR in heading.role])
    layout.roles |= {h.role: f"Quantity in {h.role.removeprefix(ACROSS)}" for h in across}


def take_month_from_title(layout: Layout) -> None:
    months: dict[date, str] = {}
    for text in _MONTH_IN_TITLE.findall(_title(layout)):
        with suppress(ValueError):
            months[read_month(text)] = text
    for span in _DAYS_IN_TITLE.finditer(_title(layout)):
        with suppress(ValueError):
            first, last = map(read_date, span.groups())
            after = last + timedelta(days=1)
            if first.day == after.day == 1 and last.replace(day=1) == first:
                months[first] = span[0]
    if len(months) == 1:
        month, text = months.popitem()
        layout.values["month"], layout.rests_on_title = f"{month:%Y-%m}", True
        layout.remarks.note(Did.ASSUMED, f"The month is {quoted(text)}, as its title says.")
    elif layout.grid.top[-1][0] > layout.header_row:
        layout.lacks("month")


def _where_quantities_are(layout: Layout, across: list[Heading]) -> str:
    """Beside a quantity, dated columns are its parts, or else counts of stock. Blank if it asks."""
    amounts = [
        heading
        for heading in layout.having("quantity")
        if heading.is_chosen or (heading.samples and "total" not in plain(heading.text))
    ]
    if not amounts:
        return "across"
    is_chosen = any(heading.is_chosen for heading in amounts)
    if is_chosen != any(heading.is_chosen for heading in across):
        return "column" if is_chosen else "across"
    choices = {
        "column": f"in {amounts[0].label}",
        "across": f"under {across[0].label} and the like",
    }
    if (answer := layout.given.answers.get("quantities", "")) in choices:
        return answer
    layout.remarks.ask(
        "quantities", "It also has dated columns. Where are its quantities?", choices
    )
    return ""


def _settle_dates(layout: Layout, dated: list[Heading]) -> None:
    """Dates that are all the first or the last of their months stand for those months."""
    texts = [heading.text.partition(" (")[0] for heading in dated]
    orders = [
        order
        for order in (Order.MONTH_FIRST, Order.DAY_FIRST)
        if all(order in dates for dates in map(dates_in, texts) if dates)
    ]
    days = {
        order: [
            dates_in(text).get(order) or date.fromisoformat(heading.role.removeprefix(ACROSS))
            for heading, text in zip(dated, texts, strict=True)
        ]
        for order in orders or [Order.MONTH_FIRST]
    }
    monthly = [order for order in days if _are_months(days[order])]
    answer = layout.given.answers.get("dates")
    wanted = (answer, usual_order(texts[0]) if texts else None, *days)
    order = next(Order(order) for order in wanted if order in days)
    if monthly and order not in monthly and answer != order:
        choices = {str(order): "its columns are days", str(monthly[0]): "its columns are months"}
        layout.remarks.ask("dates", f"{quoted(texts[-1])} reads two ways. Which is it?", choices)
    elif len({tuple(read) for read in days.values()}) > 1:
        layout.remarks.note(Did.ASSUMED, f"The dates in its headings are {order}.")
    for heading, day in zip(dated, days[order], strict=True):
        heading.role = ACROSS + (f"{day:%Y-%m}" if order in monthly else day.isoformat())


def _are_months(days: list[date]) -> bool:
    at_ends = all(1 in {day.day, (day + timedelta(days=1)).day} for day in days)
    return at_ends and len({day.replace(day=1) for day in days}) == len(set(days))


def _settle_year(layout: Layout, yearless: list[Heading]) -> None:
    if not yearless:
        return
    title, year = _title(layout), layout.given.answers.get("year", "")
    years = {text for text in re.findall(r"\b[0-9]{4}\b", title) if int(text) in YEARS}
    if [heading.role for heading in yearless] != sorted(heading.role for heading in yearless):
        message = "Its months run into another year. Write the year beside each."
        layout.remarks.fault(message, layout.header_row)
    elif not year and len(years) == 1 and not re.search(r"\d[/.-]\d|fy|fiscal", title):
        year, layout.rests_on_title = years.pop(), True
        layout.remarks.note(Did.ASSUMED, f"The months are of {year}, as its title says.")
    elif not re.fullmatch(r"[0-9]{4}", year):
        choices = dict.fromkeys(sorted(years) or ["YYYY"], "the year")
        text, remarks = "Its months have no year. Which is it?", layout.remarks
        remarks.questions.append(Question(remarks.file, "year", text, choices, is_typed=True))
        return
    for heading in yearless:
        heading.role = heading.role.replace(NO_YEAR, year or NO_YEAR)


def _title(layout: Layout) -> str:
    lines = (plain(" ".join(cells)) for _, cells in layout.titles)
    return " | ".join([plain(layout.grid.sheet), *(t for t in lines if not WHEN_MADE.search(t))])
