"""The same rows come out of every encoding, separator and kind of workbook."""

import csv
import quopri
import zipfile
from datetime import datetime

import pytest
import xlsxwriter
from django.core.management import CommandError

from plants.models import Plant
from tests.support.cases import assert_as_expected
from tests.support.files import FIELD_FILES, write_xlsx
from tests.support.plants import CASES, results, run

TEXT = "material,name,role,container_size,container_unit\nN-1,Grün 5°,coating,1250.5,L\n"
ROW = ["N-1,Grün 5°,,coating,,no,1250.5,L"]
HTML = "<html><body><table>{}</table>".format(
    "".join("<tr><td>" + line.replace(",", "&nbsp;<td>") for line in TEXT.splitlines())
)
MHTML = (
    b"MIME-Version: 1.0\nContent-Type: multipart/related; boundary=b\n\n--b\n"
    b"Content-Type: text/html; charset=utf-8\nContent-Transfer-Encoding: quoted-printable\n\n"
    + quopri.encodestring(HTML.encode())
    + b"\n--b--"
)
USAGE = ["Month", "Operation", "Material", "Quantity", "Unit"]


@pytest.mark.parametrize(
    "content",
    [
        *(TEXT.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        TEXT.replace("\n", "\r").encode(),
        TEXT.replace(",", "\t").encode("utf-16"),
        f"sep=~\r\n{TEXT.replace(',', '~')}\x1a".encode(),
        f"Paints, thinners, others\n{TEXT.replace(',', ';').replace('1250.5', '1.250,5')}".encode(),
        HTML.encode("utf-16"),
        MHTML,
    ],
    ids=range(11),
)
def test_text_reads_the_same_however_it_was_saved(load, content):
    assert load("materials", content)[0] == ROW


def test_a_file_that_mixes_encodings_is_refused_at_its_line(refused):
    content = TEXT.encode() + "N-2,Grün,coating,,\n".encode("cp1252")
    assert "row 3: The file is in UTF-8, but this line" in refused("materials", content)


def test_another_code_page_is_asked_about_once(load, refused):
    assert "--answer encoding=cp850  (MS-DOS: “Grün 5°”)" in refused(
        "materials", TEXT.encode("cp850")
    )
    assert load("materials", TEXT.encode("cp850"), "--answer", "encoding=cp850")[0] == ROW
    later = TEXT.replace("N-1", "N-2").encode("cp850")
    assert load("materials", later)[0] == [ROW[0].replace("N-1", "N-2")]


def test_a_list_that_sap_printed_in_pages(load):
    rule = "-" * 70
    top = [
        "02/03/2026        Material Document List        {}",
        rule,
        "| |Material|Description|MvT|Pstng Date|  Quantity |BUn|Qty in UnE|EUn|Cost Ctr|",
        f"|{rule}|",
    ]
    lines = [
        "\n".join(top).format(1),
        "| |410     |Resin      |261|01/13/2026|1,000.000- |L  |  264.172-|GAL|41000   |",
        "| |CC-1    |Clear|2K   |201|01/31/2026|   20.000- |L  |   20.000-|L  |41030   |",
        "\f" + "\n".join(top).format(2),
        "| |CC-1    |Clear      |311|02/01/2026|   50.000- |L  |   50.000-|L  |        |",
        "|*|        |           |   |          |1,070.000- |L  |          |   |        |",
        rule,
    ]
    rows, said = load("usage", "\r\n".join(lines))
    assert rows == ["2026-01,,ECOAT,000410,1000.000,L", "2026-01,,TOP,CC-1,20.000,L"]
    assert "row 11: Movement type 311 is not usage" in said


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods", "xml"])
def test_a_workbooks_percentages_dates_errors_and_merged_cells(load, refused, kind):
    """LibreOffice saved the xls and the ods from the xlsx."""
    book = FIELD_FILES / "workbooks" / f"tables.{kind}"
    assert load("constituents", book)[0] == [
        "000410,2025-01-01,supplier,75-09-2,Methylene chloride,4.5%",
        "000410,2025-01-01,supplier,4342-03-4,Dacarbazine,0.045",
        "CC-1,2025-01-01,supplier,1330-20-7,Xylene,30",
    ]
    assert load("usage", book)[0] == ["2026-01,,TOP,CC-1,1.234,L", "2026-01,,TOP,TH-1,0.3,gal"]
    assert load("readings", book)[0] == [
        "T-RTO,2026-07-06 00:00,1500",
        "T-RTO,2026-07-06 00:15,1499.5",
    ]
    assert "sheet formulations, row 2, column hap_pct: “#" in refused("formulations", book)


def test_of_several_sheets_each_is_asked_for_and_counts_once(load, refused, tmp_path):
    months = {name: [USAGE[1:], ["TOP", "CC-1", 5, "L"]] for name in ("Jan 2026", "Feb 2026")}
    book = write_xlsx(tmp_path / "year.xlsx", Instructions=[["Fill in a month."]], **months)
    assert "--answer 'sheet=Feb 2026'" in refused("usage", book)
    assert load("usage", book, "--sheet", "Jan 2026")[0] == ["2026-01,,TOP,CC-1,5,L"]
    assert load("usage", book, "--answer", "sheet=Feb 2026")[0] == ["2026-02,,TOP,CC-1,5,L"]
    assert "The same was imported" in load("usage", book, "--sheet", "feb 2026")[1]


def test_a_workbook_that_counts_its_days_from_1904(load, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "mac.xlsx", {"date_1904": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, USAGE)
        sheet.write(1, 0, datetime(2026, 1, 1), book.add_format({"num_format": "mmm-yy"}))  # noqa: DTZ001
        sheet.write_row(1, 1, ["TOP", "CC-1", 5, "L"])
    assert load("usage", tmp_path / "mac.xlsx")[0] == ["2026-01,,TOP,CC-1,5,L"]


@pytest.mark.parametrize("kind", ["zip", "xlsx"])
def test_a_whole_plant_loads_from_a_zip_file_or_a_workbook(db, tmp_path, kind):
    path, tables = tmp_path / f"plant.{kind}", {}
    for file in (CASES / "2-hap-counting").glob("*.csv"):
        with file.open(encoding="utf-8") as text:
            tables[file.stem.title()] = list(csv.reader(text))
    if kind == "xlsx":
        write_xlsx(path, Instructions=[["One sheet for each table."]], **tables)
    else:
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("__MACOSX/case/._usage.csv", b"\0")
            for file in (CASES / "2-hap-counting").iterdir():
                archive.write(file, f"case/{file.name}")
    code = run("import", path).split()[1]
    assert_as_expected(results(Plant.objects.get(code=code)), "2-hap-counting")
    assert run("import", path) == f"Plant {code}\n"


def test_a_sheet_that_might_be_a_table_is_not_passed_over(db, tmp_path):
    book = write_xlsx(tmp_path / "plant.xlsx", plant=[["plant"]], event=[["kind"]])
    with pytest.raises(CommandError, match=r"sheet event: .* Did you mean events"):
        run("import", book)
