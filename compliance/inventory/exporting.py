"""The inventory as flat tables: a row for each period, operation and pollutant."""

from collections.abc import Iterable, Iterator
from decimal import Decimal

from compliance.inventory.selection import Selection
from records import exporting, xlsx

_PLACES = 9


def as_csv(selection: Selection) -> bytes:
    """The period's rows, then each month's."""
    months = selection.by_month() if len(selection.months) > 1 else []
    rows = _rows(part for each in (selection, *months) for part in _with_operations(each))
    export = exporting.Export("emissions", [c.heading for c in _columns(selection)], rows)
    return b"".join(exporting.as_csv(export, for_excel=True))


def as_workbook(selection: Selection) -> bytes:
    book = xlsx.Book(f"Emissions of {selection.plant}, {selection.period}")
    columns, months = _columns(selection), selection.by_month()
    book.add_table("Totals", columns, _rows([selection]))
    book.add_table("By operation", columns, _rows(each for _, each in selection.by_operation()))
    book.add_table("By month", columns, _rows(p for each in months for p in _with_operations(each)))
    book.add_table("Rolling twelve months", columns, _rows(each.rolling for each in months))
    if problems := selection.figures.problems:
        missing = [xlsx.Column("What is missing", 110)]
        book.add_table("Missing", missing, ([problem.text] for problem in problems))
    return book.finish()


def _with_operations(selection: Selection) -> list[Selection]:
    operations = [] if selection.operation else selection.by_operation()
    return [selection, *(each for _, each in operations)]


def _columns(selection: Selection) -> list[xlsx.Column]:
    small, large = selection.small_unit, selection.large_unit
    return [
        xlsx.Column("First month", 10),
        xlsx.Column("Last month", 10),
        xlsx.Column("Operation"),
        xlsx.Column("Pollutant", 40),
        xlsx.Column("CAS number"),
        xlsx.Column(f"Before control, {small}", 15, "#,##0.00"),
        xlsx.Column(f"After control, {small}", 15, "#,##0.00"),
        xlsx.Column(f"Before control, {large}", 15, "#,##0.0000"),
        xlsx.Column(f"After control, {large}", 15, "#,##0.0000"),
        xlsx.Column("Status"),
    ]


def _rows(selections: Iterable[Selection]) -> Iterator[list[str | Decimal]]:
    for each in selections:
        which = [f"{each.months[0]:%Y-%m}", f"{each.months[-1]:%Y-%m}", each.scope]
        for line in each.figures.lines:
            amounts: list[str | Decimal] = [""] * 4
            if (before := line.before) and (after := line.after):
                figures = (before.small, after.small, before.large, after.large)
                amounts = [round(figure, _PLACES).normalize() for figure in figures]
            yield [*which, line.name, line.cas, *amounts, line.badge.word]
