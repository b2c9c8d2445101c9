"""The month's grid as a workbook to fill in. `materials.usage_files.filled_in` reads it back."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from materials.grid.cells import Section
from materials.grid.layout import Grid
from materials.models import Material
from materials.usage_files.filled_in import COMPARISON, ROLES
from plants.models import Plant
from records import blanks, xlsx
from rules.periods import add_months
from rules.terms import QuantityUnit

SPARE_ROWS = 15
COLUMNS = (
    xlsx.Column("Month", 10),
    xlsx.Column("Operation", 14),
    xlsx.Column("Operation name", 28),
    xlsx.Column("Material", 16),
    xlsx.Column("Material name", 34),
    xlsx.Column(ROLES[COMPARISON], 20),
    xlsx.Column("Quantity", 13),
    xlsx.Column("Unit", 8),
    xlsx.Column("Already on record", 18),
)
INSTRUCTIONS = (
    "Type each quantity, check its unit, and import this file as usage.",
    "A blank is not a zero: that row is left out. Type 0 for a material that was not used.",
    "If an operation did not run at all, type idle in place of one of its quantities.",
    "Use the spare rows at the end for other materials. Leave blank what is already on record.",
)
_OPERATION, _MATERIAL, _UNIT = 1, 3, 7
_FIXED = replace(xlsx.BODY, num_format="@")
_CODE_TO_FILL = replace(blanks.TO_FILL, num_format="@")


def filename(plant: Plant, month: date) -> str:
    return f"{plant.code}-usage-{month:%Y-%m}.xlsx"


def month_template(plant: Plant, month: date) -> bytes:
    grid, title = Grid(plant, month), f"{plant}: usage in {month:%B %Y}"
    book = xlsx.Book(title)
    sheet = book.add_sheet("Usage", [column.width for column in COLUMNS])
    sheet.add_paragraph(title, xlsx.TITLE)
    if not grid.is_calendar_month:
        sheet.add_paragraph(f"From {grid.first_day:%B %-d} through {grid.last_day:%B %-d}.")
    for text in INSTRUCTIONS:
        sheet.add_paragraph(text, xlsx.NOTE)
    sheet.add_headings(COLUMNS, freeze=True)

    lists = blanks.DropDowns(book)
    operations = [section.operation.code for section in grid.sections if section.operation]
    materials = list(Material.objects.filter(plant=plant).values_list("code", flat=True))
    units = [unit.value for unit in QuantityUnit]
    for column, choices in {_OPERATION: operations, _MATERIAL: materials, _UNIT: units}.items():
        blanks.guide(sheet, column, lists.offering(choices))

    when, usual = f"{month:%Y-%m}", QuantityUnit.L if plant.is_metric else QuantityUnit.GAL
    styles = [*[_FIXED] * 6, blanks.TO_FILL, blanks.TO_FILL, _FIXED]
    for section in grid.sections:
        for row in _rows(section, month, usual.value):
            sheet.add_row(zip([when, *row], styles, strict=True))
    styles[_OPERATION] = styles[_MATERIAL] = _CODE_TO_FILL
    for _ in range(SPARE_ROWS):
        sheet.add_row(zip([when, *[""] * (len(COLUMNS) - 1)], styles, strict=True))
    return lists.finish()


def _rows(section: Section, month: date, usual_unit: str) -> Iterator[list[str]]:
    """An operation with no usage so far lists every material that it could use."""
    if not section.operation:
        return
    operation = [section.operation.code, section.operation.name]
    idle = "Idle" if section.is_idle else ""
    is_older = section.previous_month != add_months(month, -1)
    since = f" in {section.previous_month:%b %Y}" if is_older else ""
    for cell in section.cells:
        previous = "" if cell.previous is None else f"{cell.previous}{since}"
        material = [cell.subject.code, cell.subject.name]
        yield [*operation, *material, previous, "", cell.unit, str(cell.amount) or idle]
    if not section.cells:
        for code, name in [(each.code, each.name) for each in section.others] or [("", "")]:
            yield [*operation, code, name, "", "", usual_unit, idle]
