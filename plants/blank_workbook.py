"""The empty workbook in which a new plant is described."""

from dataclasses import replace
from typing import Any

from plants.models import Plant
from records import blanks, xlsx
from records.cells import Choice, Day, Flag, Instant, Month, Number, Reference
from records.columns import Column
from records.declaration import TABLES, Table, table_of
from records.lookup import Lookup

FILENAME = "new-plant.xlsx"
#: In the order in which they are filled in.
SHEETS = {
    "plant": "One row: who the plant is, and which limits apply. Only this sheet is required.",
    "groups": "The operations that share one emission rate, and their compliance option.",
    "operations": "Each coating operation, with its paint line and its group.",
    "materials": "Every coating, thinner and cleaning material.",
    "formulations": "Each material's density, solids and VOC, from a given day on.",
    "constituents": "The compounds in each formulation, from section 3 of its data sheet.",
    "devices": "Oxidizers and other control devices, if you claim credit for any.",
    "zones": "Booths, flash-off areas and ovens, and the device that each is ducted to.",
    "tests": "The results of transfer, capture and destruction tests.",
    "monitors": "The instruments that watch the devices and zones.",
    "limits": "Each monitor's operating limit.",
    "nsps": "The facilities that subpart MMa covers, if there are any.",
    "usage": "What each operation used, by month or by day.",
    "running": "When each line painted. Control credit rests on this.",
}
INSTRUCTIONS = (
    "Fill in the sheets from left to right, one row for each thing.",
    "Leave a sheet empty if it does not apply, or if you will enter it on the pages later.",
    "A dark heading marks a column that every row needs. Click a cell to see what belongs in it.",
    "Keep the headings and the names of the sheets.",
    "Give each thing a short code of your own, such as TOP-1. Other sheets name it by that code.",
    "Leave blank what you do not know: a blank is never taken as zero. Write 45 for 45 %.",
    "Then import this file. Either all of it is stored, or nothing is and each fault is listed.",
)
_OPTIONAL = replace(xlsx.HEADING, font_color="#14253D", bg_color="#DDE2EA")
_EXAMPLES = {Day: "2026-03-09", Month: "2026-03", Instant: "2026-03-09 06:00"}


def new_plant_template() -> bytes:
    book = xlsx.Book("A new plant")
    sheet = book.add_sheet("Instructions", [18, 90])
    sheet.add_paragraph("A new plant for Paintledger", xlsx.TITLE)
    for text in INSTRUCTIONS:
        sheet.add_paragraph(text)
    sheet.add_row()
    sheet.add_headings([xlsx.Column("Sheet"), xlsx.Column("What goes in it")], freeze=False)
    for name, about in SHEETS.items():
        sheet.add_row([(name, xlsx.BODY), (about, xlsx.BODY)])
    lists = blanks.DropDowns(book)
    for name in SHEETS:
        _add_table(book, TABLES[name], lists)
    return lists.finish()


def _add_table(book: xlsx.Book, table: Table[Any], lists: blanks.DropDowns) -> None:
    # The Table 5 marks are confirmed on their own page, by someone who has seen them.
    columns = [column for column in table.columns.values() if column.name != "table_5_confirmed"]
    widths = [_width(column) for column in columns]
    sheet = book.add_sheet(table.name, widths)
    sheet.worksheet.hide_gridlines(0)
    sheet.worksheet.freeze_panes(1, 1)
    sheet.add_row((c.name, xlsx.HEADING if c.required else _OPTIONAL) for c in columns)
    for index, column in enumerate(columns):
        style = xlsx.PLAIN if isinstance(column.cell, Number) else blanks.TEXT
        sheet.worksheet.set_column(index, index, widths[index], book.format_for(style))
        example = _EXAMPLES.get(type(column.cell))
        tip = f"{column.field.help_text} {f'Such as {example}.' if example else ''}".strip()
        need = "Required." if column.required else "May be blank."
        blanks.guide(sheet, index, _source(table, column, lists), column.label, f"{need} {tip}")


def _width(column: Column) -> int:
    is_long = column.name in {"name", "address"} or (
        isinstance(column.cell, Choice) and max(map(len, column.cell.labels.values())) > 16
    )
    return 34 if is_long else max(len(column.name) + 4, 17)


def _source(table: Table[Any], column: Column, lists: blanks.DropDowns) -> str:
    cell = column.cell
    if isinstance(cell, Reference):
        other = table_of(cell.model)
        is_here = other and other.name in SHEETS
        return f"={other.name}!$A$2:$A${blanks.LAST_ROW}" if other and is_here else ""
    if isinstance(cell, Choice):
        is_unit = column.name in table.unit_columns.values()
        return lists.offering(list(cell.labels if is_unit else cell.labels.values()))
    if isinstance(cell, Flag):
        return lists.offering(["yes", "no"])
    if column.name == "time_zone":
        return lists.offering(getattr(cell.widget(Lookup(Plant())), "suggestions", []))
    return ""
