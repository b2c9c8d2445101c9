"""Every list leaves as CSV and xlsx, and comes back without changing anything."""

import csv
import zipfile
from datetime import date
from io import BytesIO, StringIO

import pytest
from django.core.management import CommandError
from django.urls import reverse
from python_calamine import CalamineWorkbook

from materials.models import Material, PlantHap, Usage
from monitoring.models import Monitor
from plants.models import Plant
from records import exporting
from records.declaration import TABLES, table_names
from records.lookup import Lookup
from records.models import Change
from records.reading.proposing import propose
from records.reading.sheets import read_sheet
from records.reading.source import Source
from tests.support import every_table
from tests.support.files import import_file, stored
from tests.support.plants import client_for, results, run

imported_once = every_table.imported_once
either_format = pytest.mark.parametrize("kind", ["csv", "xlsx"])
AWKWARD = ["=1+1", "+1 thinner", "-5", "@home", "'=quoted", '="kept"', "000410", "Café, “x”"]


@pytest.fixture
def fetch(plant, tmp_path):
    client = client_for(plant, "auditor")

    def download(page, kind, *args, **query):
        where = ("records:list", [page]) if page in TABLES else (page, args)
        response = client.get(
            reverse(where[0], args=[plant.pk, *where[1]]), query | {"export": kind}
        )
        assert "attachment" in response["Content-Disposition"]
        path = tmp_path / f"export.{kind}"
        path.write_bytes(response.getvalue())
        return path

    return download


def cells_of(path):
    if path.suffix == ".csv":
        return list(csv.reader(StringIO(path.read_text("utf-8-sig"))))
    return CalamineWorkbook.from_path(str(path)).get_sheet_by_index(0).to_python()


def add(plant, table, text, folder, *options):
    (folder / "added.csv").write_text(text)
    return import_file(plant, table, folder / "added.csv", *options)


def changes():
    """But for the record that there was an import."""
    return list(Change.objects.exclude(table__endswith="import").values_list("table", flat=True))


def assert_changes_nothing(plant, table, path, *options):
    before = changes(), stored(plant, table)
    import_file(plant, table, path, *options)
    assert (changes(), stored(plant, table)) == before, table


@either_format
def test_every_list_reads_back_equal_and_changes_nothing(plant, fetch, kind):
    lookup = Lookup(plant)
    for name, table in TABLES.items():
        path = fetch(name, kind)
        sheet = read_sheet(propose(Source.at(path), name, plant), table, lookup)
        read = [
            [c.read(row.cells[n], lookup) for n, c in table.columns.items()] for row in sheet.rows
        ]
        wanted = [
            [c.read(c.write(record, lookup), lookup) for c in table.columns.values()]
            for record in table.rows(plant)
        ]
        assert read == wanted != [], name
        if name != "plant":  # It comes back with the whole plant.
            assert_changes_nothing(plant, name, path)


@either_format
def test_usage_comes_back_once_but_a_further_look_alike_row_is_not_lost(
    plant, fetch, tmp_path, kind
):
    head = "month,operation,material,quantity,unit\n"
    twins = "2025-06,TOP,RED,10.50,L\n" * 2 + "2025-06,TOP,RED,0.1234567890123456789,L\n"
    add(plant, "usage", head + twins, tmp_path)
    path = fetch("usage", kind, month="2025-06")
    assert len(cells_of(path)) == 4
    assert_changes_nothing(plant, "usage", path, "--add")
    assert_changes_nothing(plant, "usage", path, "--replace")

    first, *_ = rows = fetch("usage", "csv", month="2025-06").read_text("utf-8-sig").splitlines()
    copied = "\n".join([*rows, next(row for row in rows if "10.5" in row)])
    assert first.endswith("paintledger_id")
    with pytest.raises(CommandError, match="row 5: There are other rows"):
        add(plant, "usage", copied, tmp_path)
    add(plant, "usage", copied, tmp_path, "--add")
    assert Usage.objects.filter(month=date(2025, 6, 1), voided=False).count() == 4


@either_format
def test_text_stays_text(plant, fetch, tmp_path, kind):
    text = StringIO()
    rows = ([f"X{i}", f"'{n}" if n[0] in "='" else n, "thinner"] for i, n in enumerate(AWKWARD))
    csv.writer(text).writerows([["material", "name", "role"], *rows])
    add(plant, "materials", text.getvalue(), tmp_path)
    assert set(AWKWARD) <= set(Material.objects.values_list("name", flat=True))
    path = fetch("materials", kind, role="thinner", q="X")
    names = [row[1] for row in cells_of(path)[1:]]
    assert len(names) == len(AWKWARD)
    if kind == "csv":
        assert not [name for name in names if name[0] in "=+-@"]
    else:
        assert {"=1+1", "-5", "@home", "000410"} <= set(names)
        assert b"<f>" not in zipfile.ZipFile(path).read("xl/worksheets/sheet1.xml")
    assert_changes_nothing(plant, "materials", path)


@either_format
def test_the_hand_written_lists(plant, fetch, tmp_path, kind):
    path = fetch("materials:hap_list", kind)
    assert len(cells_of(path)) > 100
    assert_changes_nothing(plant, "haps", path)
    assert [row[0] for row in cells_of(fetch("materials:hap_list", kind, q="1330-20-7"))[1:]] == [
        "1330-20-7"
    ]

    path = fetch("plants:running", kind, date(2025, 4, 1))
    assert len(cells_of(path)) == 1 + 10
    assert_changes_nothing(plant, "running", path)

    readings = "T,2025-03-03 07:00,1500.50\nT,2025-03-03 07:15,=bad\nT,2025-04-03 07:00,1400"
    add(plant, "readings", f"monitor,time,value\n{readings}", tmp_path)
    window = {"start": "2025-03-03 00:00", "end": "2025-03-04 00:00"}
    path = fetch("monitoring:monitor", kind, Monitor.objects.get(code="T").pk, **window)
    assert len(cells_of(path)) == 1 + 2
    before = stored(plant, "readings")
    assert "differ" not in import_file(plant, "readings", path)
    assert stored(plant, "readings") == before


def test_a_mark_changed_in_the_exported_hap_list_is_taken(plant, fetch, tmp_path):
    text = fetch("materials:hap_list", "csv", q="108-88-3").read_text("utf-8-sig")
    add(plant, "haps", text.replace(",no,", ",yes,"), tmp_path)
    assert PlantHap.objects.get(cas="108-88-3").table_5


@either_format
def test_results_and_the_log_say_when_they_are_out_of_date(plant, fetch, kind):
    march = [row for row in cells_of(fetch("compliance:results", kind)) if row[0] == "2025-03"]
    assert [row[3:5] for row in march] == [["Waiting for recalculation", ""]]
    assert cells_of(fetch("compliance:deviations", kind))[1][0].startswith("Out of date")

    figures = [r["value"] or r["provisional"] for r in results(plant)["results"]]
    figures = [float(figure) for figure in figures if figure]
    rows = cells_of(fetch("compliance:results", kind))[1:]
    exported = [float(cell) for row in rows for cell in row[4:6] if cell != ""]
    assert sorted(exported) == pytest.approx(sorted(figures)) != []
    log = fetch("compliance:deviations", kind, first_day="2025-03-03", last_day="2025-03-03")
    starts = [str(row[2])[:16] for row in cells_of(log)[1:]]
    assert "2025-03-03 07:00" in starts
    assert "2025-03-04 07:00" not in starts


@pytest.mark.parametrize("kind", ["zip", "xlsx"])
def test_a_whole_plant_comes_back_unchanged(plant, tmp_path, kind):
    add(plant, "readings", "monitor,time,value\nT,2025-03-03 07:00,1500.5", tmp_path)
    client = client_for(plant, "auditor")
    before = changes(), [stored(plant, name) for name in table_names()]
    run("export", plant.code, path := tmp_path / f"plant.{kind}")
    run("import", path)
    plant = Plant.objects.get(pk=plant.pk)
    assert (changes(), [stored(plant, name) for name in table_names()]) == before

    content = BytesIO(
        client.get(reverse("records:export", args=[plant.pk]), {"as": kind}).getvalue()
    )
    if kind == "zip":
        assert zipfile.ZipFile(content).namelist() == [f"{name}.csv" for name in table_names()]
    else:
        assert CalamineWorkbook.from_filelike(content).sheet_names == table_names()


def test_too_many_rows_for_a_workbook_are_refused_and_not_cut(plant, tmp_path, monkeypatch):
    monkeypatch.setattr(exporting, "MOST_IN_A_WORKBOOK", 2)
    with pytest.raises(CommandError, match="up to 2 rows"):
        run("export", plant.code, tmp_path / "plant.xlsx")
    assert not (tmp_path / "plant.xlsx").exists()
    url = reverse("records:list", args=[plant.pk, "usage"])
    assert (
        "up to 2 rows" in client_for(plant, "staff").get(url, {"export": "xlsx"}, follow=True).text
    )
