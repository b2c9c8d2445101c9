"""Files that could pass for something else: each is read right, asked about or refused."""

from datetime import date

import pytest
import xlsxwriter

from records.reading.formats import grids_of
from records.reading.source import Source
from records.spellings import read_month

USAGE = "month,operation,material,quantity,unit"
COMPOUND = "material,effective,source,cas,{}\nCC-1,2025-01-01,sds,1330-20-7,{}"
EXCEL_2003 = """<?xml version="1.0"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"
 xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet"><Styles>
<Style ss:ID="pct"><NumberFormat ss:Format="0.0%"/></Style>
<Style ss:ID="child" ss:Parent="pct"/>
<Style ss:ID="plain" ss:Parent="pct"><NumberFormat ss:Format="0.000"/></Style>
</Styles><Worksheet ss:Name="One">{}</Worksheet></Workbook>"""
NUMBER = '<Data ss:Type="Number">0.045</Data></Cell></Row></Table>'


def cells_of(content):
    (grid,) = grids_of(Source.of("file", content), len, "")
    return [cells for _, cells in grid.lines()]


@pytest.mark.parametrize(
    ("heading", "cell", "share"),
    [
        ("Mass fraction", "0.12", "12"),
        ("Wt frac", "0.1 - <0.255", "10 - <25.5"),
        ("Mass fraction", "0.5%", "0.5%"),
        ("Mass fraction (%)", "0.5", "0.5"),
    ],
)
def test_a_compounds_share_is_stored_in_percent(load, heading, cell, share):
    (row,), _ = load("constituents", COMPOUND.format(heading, cell))
    assert row.split(",")[-1] == share


def test_a_share_in_another_unit_is_refused(refused):
    text, flag = COMPOUND.format("Level (g/L)", 12), "Level (g/L)=weight_pct"
    assert "It is in g/L, and must be in percent" in refused("constituents", text, "--column", flag)


def test_a_column_with_a_fixed_unit_takes_no_other(refused):
    text = "test,run,minutes,used_kg,uncaptured_kg\n,,,lb,kg\nCE-1,1,180,100,10"
    said = refused("capture_runs", text)
    assert "column used_kg: It is in lb, and must be in kg" in said
    assert "column uncaptured_kg" not in said


@pytest.mark.parametrize("word", ["Total", "*"])
def test_an_event_is_no_total_whatever_its_cells_say(load, refused, word):
    text = "kind,device,start,end,Extent\nbypass,{},2026-07-06 08:00,2026-07-06 09:00,{}"
    assert f"“{word}”" in refused("events", text.format(word, ""))
    assert len(load("events", text.format("RTO", word))[0]) == 1


def test_a_month_that_is_a_first_only_abroad_is_asked_about(load, refused):
    text = f"{USAGE}\n1/5/2026,TOP,CC-1,5,L"
    assert "--answer dates=day-first  (it is May 1, 2026)" in refused("usage", text)
    assert load("usage", f"{text}\n1/13/2026,TOP,TH-1,6,L")[0][0] == "2026-01,,TOP,CC-1,5,L"
    assert load("usage", text, "--answer", "dates=day-first")[0] == ["2026-05,,TOP,CC-1,5,L"]
    assert read_month("1/9/2026") == date(2026, 1, 1)


@pytest.mark.parametrize(
    ("flag", "row"),
    [
        ("--answer=quantities=column", "2026-02,,TOP,CC-1,5,L"),
        ("--column=quantity=quantity", "2026-02,,TOP,CC-1,5,L"),
        ("--answer=quantities=across", "2026-01,,TOP,CC-1,900,L"),
    ],
)
def test_a_dated_count_of_stock_does_not_displace_the_quantity(load, refused, flag, row):
    text = f"{USAGE},1/31/2026\n2026-02,TOP,CC-1,5,L,900"
    assert "Where are its quantities?" in refused("usage", text)
    assert load("usage", text, flag)[0] == [row]


def test_a_file_is_a_repeat_only_if_the_same_is_taken_from_it(load):
    text = "operation,material,unit,Ours,Theirs\nTOP,CC-1,L,5,7"

    def taking(column, month):
        flags = [f"--column={c}={'quantity' if c == column else ''}" for c in ("Ours", "Theirs")]
        return load("usage", text, *flags, f"--set=month={month}", "--add")

    assert taking("Ours", "2026-01")[0] == ["2026-01,,TOP,CC-1,5,L"]
    assert taking("Ours", "2026-02")[0] == ["2026-02,,TOP,CC-1,5,L"]
    assert taking("Theirs", "2026-02")[0] == ["2026-02,,TOP,CC-1,7,L"]
    assert "The same was imported" in taking("Ours", "2026-01")[1]


def test_withdrawals_in_one_file_do_not_turn_the_signs_of_another(load, refused):
    def usage(month, *quantities):
        return USAGE + "".join(f"\n{month},TOP,CC-1,{quantity},L" for quantity in quantities)

    load("usage", usage("2026-01", -5, -6), "--answer", "negatives=usage")
    assert "most here are positive" in refused("usage", usage("2026-02", 8, 9, -1))
    rows, _ = load("usage", usage("2026-02", 8, 9, -1), "--answer", "signs=keep")
    assert [row.split(",")[4] for row in rows] == ["8", "9", "-1"]
    assert "most here are positive" in refused("usage", usage("2026-03", 8, 9, -1))


def test_thousands_without_quotes_are_refused_though_the_last_column_is_empty(load, refused):
    text = "month,operation,material,unit,quantity,note\n2026-01,TOP,CC-1,L,{},"
    assert "row 2: It has a value under no heading" in refused("usage", text.format("1,250"))
    assert load("usage", text.format("250,late"))[0] == ["2026-01,,TOP,CC-1,250,L"]


@pytest.mark.parametrize(
    ("table", "shown"),
    [
        ('<Table><Row><Cell ss:StyleID="child">', "4.5%"),
        ('<Table><Row ss:StyleID="pct"><Cell>', "4.5%"),
        ('<Table ss:StyleID="pct"><Row><Cell>', "4.5%"),
        (
            '<Table><Column ss:Index="2" ss:Span="1" ss:StyleID="pct"/><Row><Cell ss:Index="3">',
            "4.5%",
        ),
        ('<Table><Column ss:Index="2" ss:StyleID="pct"/><Row><Cell>', "0.045"),
        ('<Table><Row ss:StyleID="pct"><Cell ss:StyleID="plain">', "0.045"),
    ],
    ids=range(6),
)
def test_a_percentage_may_inherit_its_format(table, shown):
    assert cells_of(EXCEL_2003.format(table + NUMBER).encode())[0][-1] == shown


@pytest.mark.parametrize(
    ("merged", "below"),
    [("20 gal", ""), ("20", ""), ("0.5", ""), ("000410", "000410"), ("2K Clear", "2K Clear")],
)
def test_a_merged_name_stands_in_each_row_and_a_quantity_once(tmp_path, merged, below):
    with xlsxwriter.Workbook(tmp_path / "merged.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.merge_range("A1:A2", merged)
        sheet.write_column("B1", ["a", "b"])
    files = [
        (tmp_path / "merged.xlsx").read_bytes(),
        f"<html><table><tr><td rowspan=2>{merged}<td>a<tr><td>b</table>".encode(),
        EXCEL_2003.format(
            f'<Table><Row><Cell ss:MergeDown="1"><Data ss:Type="String">{merged}</Data></Cell>'
            '<Cell><Data ss:Type="String">a</Data></Cell></Row>'
            '<Row><Cell ss:Index="2"><Data ss:Type="String">b</Data></Cell></Row></Table>'
        ).encode(),
    ]
    assert list(map(cells_of, files)) == [[[merged, "a"], [below, "b"]]] * 3
