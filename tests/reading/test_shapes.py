"""Tables as people lay them out: what is read, what is asked, and what is listed."""

from io import StringIO

import pytest
from django.core.management import call_command

from plants.importing import import_table
from records.faults import RefusedError
from records.models import Change
from records.reading.proposing import propose
from records.reading.recipe import Recipe
from records.reading.source import Source
from tests.support.files import FIELD_FILES, stored

USAGE = "month,operation,material,quantity,unit\n"
DAILY = USAGE.replace("month", "date")
MOVEMENTS = "Posting Date,MvT,Material,Quantity,BUn,Cost Center\n"
SHARES = "material,effective,source,cas,weight_pct\n"


def lines(header, pattern, *cells):
    return header + "\n".join(pattern.format(cell) for cell in cells)


@pytest.mark.parametrize(
    ("text", "rows", "listed"),
    [
        (
            "Usage for March 2026\nPrinted April 2026\nBooth,Product Code,Gallons Used\nTOP,CC-1,5",
            ["2026-03,,TOP,CC-1,5,gal"],
            "The month is “march 2026”",
        ),
        (
            (
                'Year,Month,Operation,Part #,Qty\n2026,Mar,TOP,Clearcoat,"1,200 lbs"\n'
                "2026,3,TOP,TH-1,2 qt"
            ),
            ["2026-03,,TOP,CC-1,1200,lb", "2026-03,,TOP,TH-1,0.5,gal"],
            "row 3: “qt” was turned into gal",
        ),
        (
            "Usage 2026\nOperation,Material,Jan (kg),Feb (kg),YTD\nTOP,CC-1,,7,7\nTOP Total,,,7,7",
            ["2026-02,,TOP,CC-1,7,kg"],
            "row 3: An empty cell or a dash",
        ),
        (
            (
                f"{USAGE}2026-01,TOP,CC-1,5,L\n{USAGE}2026-01,TOP,TH-1,6,L\n,,,11,\n"
                "Checked by stores today"
            ),
            ["2026-01,,TOP,CC-1,5,L", "2026-01,,TOP,TH-1,6,L"],
            "row 5: A total",
        ),
        (
            f"Vendor,{USAGE}Total Coatings,2026-01,TOP,CC-1,5,L",
            ["2026-01,,TOP,CC-1,5,L"],
            "not read: Vendor",
        ),
        (
            lines(DAILY, "{},TOP,CC-1,5,L", "2/3/2026"),
            ["2026-02-03,TOP,CC-1,5,L"],
            "month-first: “2/3/2026” in row 2 is February 3, 2026",
        ),
        (
            lines(DAILY, "{},TOP,CC-1,5,L", "2/3/2026", "13/3/2026"),
            ["2026-03-02,TOP,CC-1,5,L", "2026-03-13,TOP,CC-1,5,L"],
            "day-first",
        ),
        (
            lines(USAGE, "{},TOP,CC-1,5,L", "01/01/2026", "02/01/2026"),
            ["2026-01,,TOP,CC-1,5,L", "2026-02,,TOP,CC-1,5,L"],
            "2 added",
        ),
        (lines(DAILY, "{},TOP,CC-1,5,L", 46056), ["2026-02-03,TOP,CC-1,5,L"], "count of days"),
        (
            lines(USAGE.replace(",", ";"), "2026-01;TOP;CC-1;{};L", "1.250", "0,5"),
            ["2026-01,,TOP,CC-1,1250,L", "2026-01,,TOP,CC-1,0.5,L"],
            "decimal mark is a comma",
        ),
        (
            lines(
                MOVEMENTS, "1/31/2026,{}", "201,CC-1,9-,L,41030", "101,CC-1,9,L,", "101,TH-1,9,L,"
            ),
            ["2026-01,,TOP,CC-1,9,L"],
            "rows 3-4: Movement type 101 is not usage",
        ),
        (
            "Month,Operations,Material,BUn,Qty in UnE,EUn\n,,,,-,\n2026-01,TOP,cc 1,L,2,GAL",
            ["2026-01,,TOP,CC-1,2,gal"],
            "“cc 1” was taken as CC-1",
        ),
        (
            "operation,material,unit,1/1/2026,2/1/2026\nTOP,CC-1,L,1,2",
            ["2026-01,,TOP,CC-1,1,L", "2026-02,,TOP,CC-1,2,L"],
            "headings are month-first",
        ),
        (
            "operation,material,unit,1/2/2026,1/13/2026\nTOP,CC-1,L,1,2",
            ["2026-01-02,TOP,CC-1,1,L", "2026-01-13,TOP,CC-1,2,L"],
            "2 added",
        ),
        (
            "Month\tBooth\tItem\tTotal Liters\tCost\n2026-01\tTOP\tCC-1\t5.000\t1.234,56",
            ["2026-01,,TOP,CC-1,5000,L"],
            "decimal mark is a comma, as “1.234,56” in row 2 shows",
        ),
        (
            lines(MOVEMENTS, "1/31/2026,{},L,41030", "261,CC-1,9", "262,CC-1,2"),
            ["2026-01,,TOP,CC-1,9,L", "2026-01,,TOP,CC-1,-2,L"],
            "not the day of use",
        ),
    ],
    ids=range(16),
)
def test_usage_is_read_and_what_was_done_is_listed(load, text, rows, listed):
    added, said = load("usage", text)
    assert added == rows
    assert listed in said


@pytest.mark.parametrize(
    ("text", "answer", "last"),
    [
        (USAGE.replace(",", ";") + "2026-01;TOP;CC-1;1.250;L", "decimal=comma", "CC-1,1250,L"),
        (
            lines(USAGE, '2026-01,TOP,CC-1,"{}",L', "10,00", "4,000", "5,000"),
            "decimal=comma",
            "CC-1,5.000,L",
        ),
        (DAILY + '2/3/2026,TOP,CC-1,"0,5",L', "dates=day-first", "2026-03-02,TOP,CC-1,0.5,L"),
        (DAILY + "26/03/04,TOP,CC-1,5,L", "dates=year-first", "2026-03-04,TOP,CC-1,5,L"),
        ("month,operation,material,qty\n2026-01,TOP,CC-1,5", "unit=gal", "CC-1,5,gal"),
        ("operation,material,unit,Jan\nTOP,CC-1,L,5", "year=2026", "2026-01,,TOP,CC-1,5,L"),
        (
            "month,operation,material,Gallons,Pounds\n2026-01,TOP,CC-1,5,42",
            "quantity-column=Pounds",
            "CC-1,42,lb",
        ),
        (
            "operation,material,unit,01/01/2026,01/02/2026\nTOP,CC-1,L,1,2",
            "dates=day-first",
            "2026-02,,TOP,CC-1,2,L",
        ),
        (lines(USAGE, "2026-01,TOP,CC-1,{},L", "5-", "6-"), "negatives=usage", "CC-1,6,L"),
        (MOVEMENTS + "1/31/2026,551,CC-1,9-,L,41030", "movement-551=issue", "CC-1,9,L"),
        (
            USAGE + "2026-01,TOP,CC-1,1,L\n,,TH-1,2,L\n,,BC-RED,3,L",
            "blanks=as-above",
            "2026-01,,TOP,BC-RED,3,L",
        ),
    ],
    ids=range(11),
)
def test_what_reads_two_ways_is_asked_with_the_flag_that_answers(load, refused, text, answer, last):
    assert f"--answer {answer.replace('2026', 'YYYY')}" in refused("usage", text)
    assert load("usage", text, "--answer", answer)[0][-1].endswith(last)


@pytest.mark.parametrize(
    ("table", "text", "message"),
    [
        ("usage", USAGE + "2026-01,TOP,CC-1,5 gal,L", "both in “L” and in “gal”"),
        ("usage", USAGE + "2026-01,TOP,CC-1,5,PC", "CC-1 has no container size"),
        ("usage", USAGE + "2026-01,TOP,CC-1,1e400,L", "more digits than any measurement"),
        ("usage", USAGE + "2026-01,TOP,CC-1,5,L\n,,,7,L", "row 3, column operation"),
        ("usage", USAGE + "2026-01,TOP,Total Seal,5,L", "no material “Total Seal”"),
        ("usage", "operation,material,unit,Jan 2026\nTOP,CC-1,L,x", "column Jan 2026: “x”"),
        ("usage", "operation,material,unit,Dec,Jan\nTOP,CC-1,L,1,2", "run into another year"),
        ("usage", lines(MOVEMENTS, "1/31/2026,261,CC-1,{},L,41030", "9-", "2"), "Its sign is not"),
        ("materials", "material,role\n4.1E+11,coating", "a spreadsheet has rounded"),
        ("constituents", SHARES + "CC-1,2025-01-01,sds,1975-09-04,1", "is not a CAS number"),
        ("constituents", SHARES + "CC-1,2025-01-01,sds,75-09-2,5-Jan", "makes of a range"),
    ],
    ids=range(11),
)
def test_what_would_be_a_guess_is_refused(refused, table, text, message):
    assert message in refused(table, text)


def test_cas_numbers_that_became_dates_are_repaired_by_their_check_digit(load):
    mangled = ("1975-09-02 00:00:00", "0108-10-01", "3/4/4342", "1330207")
    rows, said = load("constituents", lines(SHARES, 'CC-1,1/1/25,SDS,{},">=2,5 - <10"', *mangled))
    assert [row.split(",")[3] for row in rows] == ["75-09-2", "108-10-1", "4342-03-4", "1330-20-7"]
    assert all(row.endswith(">=2.5 - <10") for row in rows)
    assert "Repaired: file.csv, row 4: “3/4/4342” was taken as CAS 4342-03-4" in said


def test_a_data_sheets_headings_and_units(load):
    header = (
        "Product,Revision Date,Source,Density (g/L),% Solids by Volume,HAP wt fraction,VOC (lb/gal)"
    )
    rows, said = load("formulations", f'{header}\n410,"Mar 9, 2026",SDS,"1,125",40%,0.045,3.2')
    assert rows == ["000410,2026-03-09,supplier,1.125,kg/L,40,,,4.5"]
    assert "not read: VOC (lb/gal)" in said


def test_a_list_of_materials_that_lost_its_zeros_adds_no_twin(load):
    assert load("materials", "Material No.,Description\n410,Resin")[0] == [
        "000410,Resin,,coating,,no"
    ]


def test_events_with_the_day_and_the_times_apart(load):
    text = "Event,Device,Date,Start,End\nBypass,Oxidizer,7/6/2026,11:30 PM,12:15 AM"
    assert load("events", text)[0] == ["bypass,RTO,,,2026-07-06 23:30,2026-07-07 00:15,,,,no"]
    text = "Type,Device,Start Date,Start Time,End Date,End Time\nbypass,RTO,8/3/26,6:00,8/5/26,7:00"
    assert load("events", text)[0] == ["bypass,RTO,,,2026-08-03 06:00,2026-08-05 07:00,,,,no"]


def test_a_second_title_does_not_pass_for_the_first(refused):
    block = "Usage for {}\noperation,material,gallons\nTOP,CC-1,5\n"
    text = block.format("2026-01") + block.format("2026-02")
    assert "row 4: This looks like the title of another period" in refused("usage", text)
    block = "Tag: PAINT.RTO.TE{}\ntime,value\n2026-07-06 06:{},5\n"
    assert "row 4, column time" in refused(
        "readings", block.format(101, 15) + block.format(102, 30)
    )


def test_shares_that_look_like_fractions_are_asked_about(load, refused):
    text = "material,effective,source,volume solids,hap\nCC-1,2026-01-01,sds,0.45,0.045"
    assert "--answer shares=fractions" in refused("formulations", text)
    assert load("formulations", text, "--answer", "shares=fractions")[0][0].endswith(",45,,,4.5")


def test_a_date_alone_is_midnight_only_on_request(load, refused):
    text = "kind,device,start,end\nbypass,RTO,7/6/2026 23:00,7/7/2026"
    assert "--answer no-time=midnight" in refused("events", text)
    assert "2026-07-07 00:00" in load("events", text, "--answer", "no-time=midnight")[0][0]


def test_a_proposal_can_be_changed_and_is_remembered_for_that_shape_and_plant(field_plants, db):
    plant = field_plants["UNC"]

    def source(month):
        return Source.of("log.csv", f"Log\nBooth,Paint,Drawn (gal),{month}\nTOP,CC-9,5,x".encode())

    layout = propose(source("Initials"), "usage", plant)
    assert layout.recipe == Recipe(
        header_row=2, columns={"Booth": "operation", "Paint": "material"}
    )
    recipe = layout.recipe | Recipe(
        columns={"Drawn (gal)": "quantity"}, values={"month": "2026-01"}
    )
    with pytest.raises(RefusedError) as refusal:
        import_table(plant, "usage", source("Initials"), recipe=recipe)
    (fault,) = refusal.value.faults
    assert (fault.row, fault.column, fault.suggestions[0]) == (3, "Paint", "CC-1")

    recipe |= Recipe(names={fault.role: {fault.text: fault.suggestions[0]}})
    import_table(plant, "usage", source("Initials"), recipe=Recipe.from_json(recipe.as_json()))
    import_table(plant, "usage", source("INITIALS"), recipe=Recipe(values={"month": "2026-02"}))
    assert stored(plant, "usage") == ["2026-01,,TOP,CC-1,5,gal", "2026-02,,TOP,CC-1,5,gal"]
    assert not propose(source("Initials"), "usage", plant).values
    assert not propose(source("Shift"), "usage", plant).having("quantity")
    assert not propose(source("Initials"), "usage", field_plants["MON"]).having("quantity")


def test_a_dry_run_says_what_it_would_do_and_leaves_nothing(load):
    changes = Change.objects.count()
    rows, said = load("usage", USAGE + "2026-01,TOP,CC-1,5,L", "--dry-run", "--answer", "unit=L")
    assert (rows, Change.objects.count()) == ([], changes)
    assert "usage: 1 added\nThis was a dry run" in said


@pytest.mark.parametrize("is_terminal", [True, False])
def test_progress_goes_only_to_a_terminal(field_plants, db, is_terminal):
    errors = type("Errors", (StringIO,), {"isatty": lambda _: is_terminal})()
    arguments = (FIELD_FILES / "readings-recorder.txt", "--plant", "MON", "--table", "readings")
    call_command("import", *map(str, arguments), stdout=StringIO(), stderr=errors)
    assert ("“readings-recorder.txt”: reading" in errors.getvalue()) is is_terminal
