"""Files in the formats that plants save, and their import."""

from decimal import Decimal
from io import StringIO
from pathlib import Path

import pytest
import xlsxwriter
from django.core.management import CommandError, call_command

from records.declaration import BULK_TABLES, TABLES
from records.lookup import Lookup
from records.models import Change
from tests.support.plants import import_folder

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


def stored(plant, table):
    """The table's rows as an export writes them, joined by commas."""
    if table in BULK_TABLES:
        return [
            ",".join(f"{cell:f}" if isinstance(cell, Decimal) else cell for cell in row).rstrip(",")
            for row in BULK_TABLES[table].rows(plant)
        ]
    records, lookup = TABLES[table].rows(plant).order_by("pk"), Lookup(plant)
    return [",".join(TABLES[table].cells(record, lookup)).strip(",") for record in records]


@pytest.fixture(scope="module")
def field_plants(module_db):
    """UNC has no usage, and MON no readings. A module's tests share one import of them."""
    return {code: import_folder(FIELD_FILES / f"plant-{code}") for code in ("UNC", "MON")}


@pytest.fixture
def load(field_plants, db, tmp_path):
    """Imports text, bytes or a path. Gives the rows that it added, and what the command said."""

    def load_file(table, content, *options):
        plant = field_plants["MON" if table in {"readings", "events"} else "UNC"]
        path = content if isinstance(content, Path) else tmp_path / "file.csv"
        if path is not content:
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        before = stored(plant, table)
        said = import_file(plant, table, path, *options)
        return [row for row in stored(plant, table) if row not in before], said

    return load_file


@pytest.fixture
def refused(load):
    """The message, once the file is shown to have stored nothing."""

    def refuse(*arguments):
        changes = Change.objects.count()
        with pytest.raises(CommandError) as caught:
            load(*arguments)
        assert Change.objects.count() == changes
        return str(caught.value)

    return refuse
