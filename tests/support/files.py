"""Files in the formats that plants save, and their import."""

from io import StringIO
from pathlib import Path

import xlsxwriter
from django.core.management import call_command

FIELD_FILES = Path(__file__).parents[1] / "field-files"


def import_file(plant, table, path, *options):
    """All that the command says, its notices first."""
    said = StringIO()
    arguments = (path, "--plant", plant.code, "--table", table, *options)
    call_command("import", *map(str, arguments), stdout=said, stderr=said)
    return said.getvalue()


def write_xlsx(path, **sheets):
    """A cell is a value, or a value and its number format."""
    with xlsxwriter.Workbook(path) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    value, shown = cell if isinstance(cell, tuple) else (cell, "General")
                    sheet.write(row, column, value, book.add_format({"num_format": shown}))
    return path
