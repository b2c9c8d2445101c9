"""The workbooks to fill in: filled in, and imported as they are or as LibreOffice saves them."""

import csv
import re
import zipfile
from datetime import date
from io import BytesIO
from xml.etree import ElementTree as ET

import pytest
from django.core.management import CommandError
from django.urls import reverse
from python_calamine import CalamineWorkbook
from xlsxwriter.utility import xl_cell_to_rowcol, xl_rowcol_to_cell

from plants.blank_workbook import SHEETS, new_plant_template
from plants.models import Plant
from records.cells import Choice
from records.declaration import TABLES
from records.lookup import Lookup
from tests.support import booth
from tests.support.files import import_file, stored
from tests.support.plants import client_for, result, run
from tests.support.spreadsheets import through_libreoffice

MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
TABLES_OF_BOOTH = {
    "operations": booth.more("operations", "REPAIR,L,G,final_repair"),
    "materials": "material,name,role\nRED,Total red,coating\n000410,=Reducer,thinner",
    "constituents": """material,effective,source,cas,name,weight_pct
        RED,2025-01-01,supplier,75-09-2,Methylene chloride,5-10""",
    "usage": booth.more("usage", "2025-04,TOP,000410,20,gal"),
}


def rows_of(content, sheet):
    return CalamineWorkbook.from_filelike(BytesIO(content)).get_sheet_by_name(sheet).to_python()


def typed_into(content, sheet, cells):
    """The workbook with these cells, by row and column, filled in and all else as it was."""
    number = CalamineWorkbook.from_filelike(BytesIO(content)).sheet_names.index(sheet) + 1
    source, part = zipfile.ZipFile(BytesIO(content)), f"xl/worksheets/sheet{number}.xml"
    root = ET.fromstring(source.read(part))
    data = root.find(f"{MAIN}sheetData")
    for (row, column), value in sorted(cells.items()):
        if (line := data.find(f"*[@r='{row + 1}']")) is None:
            line = ET.SubElement(data, f"{MAIN}row", r=str(row + 1))
        place = xl_rowcol_to_cell(row, column)
        cell = ET.Element(f"{MAIN}c", r=place, t="inlineStr" if isinstance(value, str) else "n")
        inner = ET.SubElement(cell, f"{MAIN}is" if isinstance(value, str) else f"{MAIN}v")
        (ET.SubElement(inner, f"{MAIN}t") if isinstance(value, str) else inner).text = str(value)
        others = [other for other in line if other.get("r") != place]
        line[:] = sorted([*others, cell], key=lambda each: xl_cell_to_rowcol(each.get("r")))
    filled = BytesIO()
    with zipfile.ZipFile(filled, "w") as archive:
        for name in source.namelist():
            text = ET.tostring(root).decode().replace("ns0:", "").replace(":ns0", "")
            archive.writestr(name, text if name == part else source.read(name))
    return filled.getvalue()


def filled_plant(content, code):
    for name, text in (booth.TABLES | TABLES_OF_BOOTH).items():
        headings = rows_of(content, name)[0]
        rows = csv.DictReader(re.sub(r"(?m)^ +", "", text.replace("BOOTH", code)).splitlines())
        cells = {
            (index, headings.index(column)): value
            for index, row in enumerate(rows, 1)
            for column, value in row.items()
            if value
        }
        content = typed_into(content, name, cells)
    return content


def filled_month(content, quantities):
    rows = rows_of(content, "Usage")
    places = {(row[1], row[3]): index for index, row in reversed(list(enumerate(rows)))}
    spare = len(rows) - 1
    cells = {}
    for (operation, material), quantity in quantities.items():
        if (row := places.get((operation, material))) is None:
            row = spare
            cells |= {(row, 1): operation, (row, 3): material, (row, 7): "kg"}
        cells[row, 6] = quantity
    return typed_into(content, "Usage", cells)


@pytest.fixture(scope="module")
def imported_once(module_db, module_path):
    return booth.import_booth(module_path, **TABLES_OF_BOOTH)


def of_month(plant, month):
    url = reverse("materials:month_template", args=[plant.pk, date(2025, month, 1)])
    return client_for(plant, "staff").get(url).getvalue()


def load(plant, content, folder):
    (folder / "month.xlsx").write_bytes(content)
    before = len(stored(plant, "usage"))
    said = import_file(plant, "usage", folder / "month.xlsx")
    return stored(plant, "usage")[before:], said


def test_the_month_lists_what_was_used_and_takes_only_what_is_filled_in(plant, tmp_path):
    content = of_month(plant, 5)
    listed = [row for row in rows_of(content, "Usage") if row[1] == "TOP"]
    assert [row[3:8] for row in listed] == [
        ["000410", "=Reducer", "20 gal", "", "gal"],
        ["RED", "Total red", "1,000 L", "", "L"],
    ]
    assert load(plant, content, tmp_path)[0] == []

    both = filled_month(content, {("TOP", "RED"): 5, ("TOP", "000410"): "idle"})
    with pytest.raises(CommandError, match="says idle, but"):
        load(plant, both, tmp_path)
    with pytest.raises(CommandError, match="column Quantity"):
        load(plant, filled_month(content, {("TOP", "RED"): "some"}), tmp_path)

    filled = filled_month(content, {("TOP", "RED"): 900.5, ("REPAIR", "RED"): "Idle"})
    rows, said = load(plant, filled, tmp_path)
    assert sorted(rows) == ["2025-05,,REPAIR,,0", "2025-05,,TOP,RED,900.5,L"]
    assert "000410 in TOP had a figure before" in said


def test_a_blank_quantity_is_still_a_fault_in_any_other_file(plant, tmp_path):
    (tmp_path / "u.csv").write_text("month,operation,material,quantity,unit\n2025-05,TOP,RED,,L")
    with pytest.raises(CommandError, match="required"):
        import_file(plant, "usage", tmp_path / "u.csv")


def test_both_import_when_filled_in_and_after_libreoffice_saved_them(plant, tmp_path):
    run("template", "-o", tmp_path / "new.xlsx")
    run("template", plant.code, "--month", "2025-05", "-o", tmp_path / "may.xlsx")
    new, may = ((tmp_path / name).read_bytes() for name in ("new.xlsx", "may.xlsx"))
    figures = {("TOP", "RED"): 900, ("TOP", "000410"): 0, ("REPAIR", "RED"): "idle"}
    books = {"plant": filled_plant(new, "SAVED"), "month": filled_month(may, figures)}
    saved = through_libreoffice(books, tmp_path)
    assert sorted(load(plant, saved["month"], tmp_path)[0]) == [
        "2025-05,,REPAIR,,0",
        "2025-05,,TOP,000410,0,gal",
        "2025-05,,TOP,RED,900,L",
    ]
    for code, content in {"TYPED": filled_plant(new, "TYPED"), "SAVED": saved["plant"]}.items():
        (tmp_path / "filled.xlsx").write_bytes(content)
        run("import", tmp_path / "filled.xlsx")
        made = Plant.objects.get(code=code)
        for name in set(SHEETS) - {"plant", "usage"}:
            assert stored(made, name) == stored(plant, name), name
        assert stored(made, "usage") == stored(plant, "usage")[:3]
        assert result(made, "2025-03")["status"] == result(plant, "2025-03")["status"]


def test_a_spare_row_takes_another_material(plant, tmp_path):
    content = of_month(plant, 4)
    assert ["RED", "1,000 L"] in [[row[3], row[8]] for row in rows_of(content, "Usage")]
    run("template", plant.code, "--month", "2025-03", "-o", tmp_path / "march.xlsx")
    filled = filled_month((tmp_path / "march.xlsx").read_bytes(), {("TOP", "000410"): 7})
    assert load(plant, filled, tmp_path)[0] == ["2025-03,,TOP,000410,7,kg"]


def test_the_new_plants_codes_are_text_and_its_choices_read_back(db):
    book = zipfile.ZipFile(BytesIO(new_plant_template()))
    formats = ET.fromstring(book.read("xl/styles.xml"))
    text = {"49", *(f.get("numFmtId") for f in formats.iter() if f.get("formatCode") == "@")}
    for number, name in enumerate(SHEETS, 2):
        sheet = ET.fromstring(book.read(f"xl/worksheets/sheet{number}.xml"))
        style = int(sheet.find(f"{MAIN}cols")[0].get("style"))
        assert formats.find(f"{MAIN}cellXfs")[style].get("numFmtId") in text, name
        assert sheet.findall(".//*[@type='list']") or name == "running", name
        for column in TABLES[name].columns.values():
            labels = column.cell.labels if isinstance(column.cell, Choice) else {}
            assert [column.read(x, Lookup(Plant())) for x in labels.values()] == list(labels)
