"""`import` and `export`, as docs/files.md describes them."""

import csv
from datetime import date
from decimal import Decimal

import pytest
from django.core.management import CommandError
from django.db import transaction

from materials.models import Constituent, Material, Usage
from materials.tables import UsageTable
from monitoring.models import Event
from plants.models import Device, Plant
from records.models import Change
from tests.support.booth import TABLES, emitted, import_booth, more, write_booth
from tests.support.every_table import import_every_table
from tests.support.plants import import_folder, results, run

pytestmark = pytest.mark.django_db

HEADER = "month,date,operation,material,quantity,unit"
AWKWARD = [
    '=HYPERLINK("x")',
    "'=already marked",
    "-5 °F, “cold”",
    "@home; +1",
    'two\nlines, "quoted"',
    "carriage\rreturn",
    "back\\slash 涂料 🚗",
    "'",
]


@pytest.fixture(scope="module")
def imported_once(module_db, module_path):
    return import_booth(
        module_path, materials="material,role,aliases\nRED,coating,P-1\nBLUE,coating,"
    )


@pytest.fixture
def load(plant, tmp_path):
    def load_file(text, *options, table="usage"):
        file = tmp_path / "new.csv"
        file.write_bytes(text if isinstance(text, bytes) else text.encode())
        return run("import", file, "--plant", "booth", "--table", table, *options)

    return load_file


def counting(month="2025-03-01"):
    rows = Usage.objects.counting().filter(month=month)
    return sorted(rows.values_list("material__code", "quantity"))


def refusal(action, *arguments, **options):
    """Its message, once it is shown to have stored nothing."""
    changes = Change.objects.count()
    with pytest.raises(CommandError) as caught:
        action(*arguments, **options)
    assert Change.objects.count() == changes
    return str(caught.value)


def test_the_same_folder_again_changes_nothing(plant, module_path):
    changes = Change.objects.count()
    run("import", module_path / "booth")
    assert Change.objects.count() == changes


def test_a_changed_folder_replaces_only_the_usage_that_it_covers(plant, tmp_path):
    import_booth(tmp_path, usage=f"{HEADER}\n2025-03,,TOP,BLUE,5,L\n2025-03,,TOP,BLUE,5,L")
    assert counting() == [("BLUE", 5), ("BLUE", 5)]
    assert counting("2025-04-01") == [("RED", 1000)]
    assert Usage.objects.get(voided=True).quantity == 1000


def test_a_files_rows_all_count_keep_their_import_and_count_once(load):
    for _ in range(2):
        load(f"{HEADER}\n2025-03,,TOP,BLUE,5,L\n2025-03,,top,blue,5,L")
    assert counting() == [("BLUE", 5), ("BLUE", 5), ("RED", 1000)]
    assert Usage.objects.first().source.name == "new.csv"


@pytest.mark.parametrize("row", ["2025-03,,TOP,RED,1000,L", ",2025-03-04,TOP,p-1,7,L"])
def test_other_usage_for_the_same_month_is_refused(load, row):
    message = refusal(load, f"{HEADER}\n2025-05,,TOP,RED,1,L\n{row}")
    assert "new.csv, row 3" in message
    assert "--add" in message


def test_another_days_usage_is_no_clash(load):
    load(f"{HEADER}\n,2025-05-01,TOP,RED,1,L")
    load(f"{HEADER}\n,2025-05-02,TOP,RED,2,L")
    assert Usage.objects.exclude(date=None).count() == 2
    assert "--replace" in refusal(load, f"{HEADER}\n,2025-05-02,TOP,RED,3,L")


def test_a_file_meets_only_the_usage_of_its_own_accounting_months(plant, load):
    load("month,start,end\n2025-05,2025-05-01,2025-06-02", table="months")
    load(f"{HEADER}\n,2025-06-02,TOP,RED,1,L\n,2025-06-03,TOP,RED,2,L")
    rivals = UsageTable().rivals(plant, [Usage(month=date(2025, 5, 1))])
    assert [row.quantity for row in rivals] == [1]
    assert "--replace" in refusal(load, f"{HEADER}\n2025-05,,TOP,RED,3,L")


def test_a_quoted_line_break_far_down_a_file_stays_in_its_cell(load):
    load("material,name" + "\n" * 20_000 + 'RED,"two\nlines"\nBLUE,Sky', table="materials")
    assert set(Material.objects.values_list("name", flat=True)) == {"two\nlines", "Sky"}


def test_add_keeps_both_and_replace_voids_the_operations_month(plant, load):
    for _ in range(2):
        load(f"{HEADER}\n2025-03,,TOP,RED,1000,L", "--add")
    assert emitted(plant) == 29  # twice the booth's 14.5 kg
    load(f"{HEADER}\n2025-03,,TOP,BLUE,5,L", "--replace")
    assert (counting(), counting("2025-04-01")) == ([("BLUE", 5)], [("RED", 1000)])
    assert Usage.objects.filter(voided=True).count() == 2


def test_a_file_corrects_only_the_columns_that_it_has(load):
    load("material,name\nred,Signal red", table="materials")
    assert Material.objects.filter(name="Signal red", role="coating", aliases="P-1").exists()


def test_a_name_that_two_records_share_picks_neither(load):
    Material.objects.filter(code="BLUE").update(aliases="B-1 | p-1")
    assert "another name for BLUE and RED" in refusal(load, f"{HEADER}\n2025-05,,TOP,P-1,1,L")


def test_a_device_may_come_before_the_one_that_it_feeds(load):
    load("device,kind,feeds\nWHEEL,concentrator,RTO\nRTO,thermal_oxidizer,", table="devices")
    assert Device.objects.get(code="WHEEL").feeds.code == "RTO"


@pytest.mark.parametrize(
    ("table", "text", "message"),
    [
        ("usage", more("usage", "2025-05,TOP,REDD,1,L"), "row 4, column material: This plant has"),
        ("usage", more("usage", "2025-05,TOP,RED,n/a,L"), "row 4, column quantity: “n/a” is not"),
        ("usage", more("usage", "2025-05,TOP,RED,,L"), "row 4, column quantity: This is required"),
        ("usage", more("usage", "2025-05,TOP,RED,1,"), "row 4, column unit: A quantity needs"),
        ("usage", more("usage", "2025-05,TOP,RED,1,000,L"), "row 4: It has a value under no"),
        ("usage", more("usage", '2025-05,TOP,"RED,1,L'), "row 4: It cannot be read as CSV"),
        ("usage", TABLES["usage"].replace("quantity", "qantity"), "row 1, column qantity:"),
        ("materials", more("materials", "red,thinner"), "row 3, column material: Row 2 already"),
        (
            "formulations",
            TABLES["formulations"].replace("kg/L", "lb/gal"),
            "row 2, column density:",
        ),
        ("devices", "device,kind,feeds\nA,other,A\nB,other,", "row 2, column feeds:"),
        ("plant", TABLES["plant"].replace("Detroit", "Motown"), "row 2, column time_zone:"),
        (
            "events",
            "kind,device,start,end\nbypass,A,2025-03-03 08:00,2025-03-03 07:00",
            "row 2, column end:",
        ),
        (
            "constituents",
            "material,effective,source,cas,weight_pct\nRED,2025-01-01,supplier,1330-20-8,1",
            "row 2, column cas:",
        ),
    ],
)
def test_a_fault_names_its_file_row_and_column_and_nothing_is_stored(
    tmp_path, table, text, message
):
    folder = write_booth(tmp_path, **{table: text})
    assert f"{table}.csv, {message}" in refusal(run, "import", folder)
    assert not Plant.objects.exists()


def test_a_file_that_might_be_a_table_is_not_passed_over(tmp_path):
    assert "Did you mean events?" in refusal(run, "import", write_booth(tmp_path, event="kind"))


@pytest.mark.parametrize(
    "content",
    [
        f"\ufeff{HEADER}\r\n2025-05,,TOP,RED,1234.5,gal\r\n".encode(),
        f"{HEADER}\n2025-05,,TOP,RED,1234.5,gal".encode("utf-16"),
        b'\nUnit ,Quantity,MATERIAL,Operation,Month,\n\nGAL,"1,234.5", red ,Top,2025-05-01,\n,,',
    ],
)
def test_a_file_reads_the_same_however_a_spreadsheet_saved_it(load, content):
    load(content)
    assert counting("2025-05-01") == [("RED", Decimal("1234.5"))]


def test_an_export_keeps_awkward_text_and_gives_the_same_results(tmp_path):
    with transaction.atomic():
        plant = import_every_table(tmp_path)
        event = Event.objects.get()
        for number, text in enumerate(AWKWARD):
            Material.objects.create(plant=plant, code=f"00{number}", name=text, role="thinner")
        Material.objects.filter(code="RED").update(code="=RED")
        Constituent.objects.update(weight_pct="<0.1")
        verdicts = results(plant)
        run("export", "booth", tmp_path / "out")
        transaction.set_rollback(True)

    with (tmp_path / "out" / "materials.csv").open(encoding="utf-8-sig", newline="") as file:
        assert not [cell for row in csv.reader(file) for cell in row if cell[:1] in set("=+-@")]
    plant = import_folder(tmp_path / "out")
    names = Material.objects.filter(code__startswith="00").values_list("code", "name")
    assert list(names) == [(f"00{number}", text) for number, text in enumerate(AWKWARD)]
    assert Event.objects.filter(start=event.start, cause=event.cause).exists()
    assert results(plant) == verdicts
