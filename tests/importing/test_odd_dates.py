"""A file may hold dates that a page would refuse, but the import says so."""

import pytest
from django.core.management import CommandError

from materials.models import Usage
from records.declaration import TABLES
from records.forms import RecordForm
from records.lookup import Lookup
from tests.support.booth import import_booth
from tests.support.entering import set_clock
from tests.support.files import import_file

pytestmark = pytest.mark.django_db

USAGE = "month,operation,material,quantity,unit\n2025-05,TOP,RED,1,L\n{},TOP,RED,1,L"
EARLY = "row 2: This is before the first month, March 2025."
FUTURE = "row 2: This is still in the future."


@pytest.fixture(scope="module")
def imported_once(module_db, module_path):
    return import_booth(module_path)


@pytest.fixture
def load(plant, tmp_path, monkeypatch):
    set_clock(monkeypatch, "2025-06-10 12:00-04:00")

    def load_text(table, text):
        (tmp_path / "file.csv").write_text(text)
        return import_file(plant, table, tmp_path / "file.csv")

    return load_text


@pytest.mark.parametrize(
    ("table", "text", "remark"),
    [
        ("usage", USAGE.format("2024-05"), "row 3: This is before the first month, March 2025"),
        ("usage", USAGE.format("2025-07"), "row 3: This month has not begun."),
        ("running", "line,start,end\nL,2025-06-10 06:00,2025-06-10 16:00", FUTURE),
        ("events", "kind,device,start\nbypass,A,2026-03-04 08:00", FUTURE),
        ("checks", "kind,date,device,passed\ncar_seal,2025-06-11,A,yes", FUTURE),
        ("events", "kind,device,start,end\nbypass,A,2024-05-06 08:00,2024-05-06 09:00", EARLY),
        ("tests", "test,kind,date,device,result\nNEW,destruction,2052-05-06,A,80", FUTURE),
        ("formulations", "material,effective,source\nRED,2052-05-06,supplier", "over a year away"),
    ],
)
def test_a_row_outside_the_plants_time_is_named(load, table, text, remark):
    assert remark in load(table, text)


def test_the_present_is_not_remarked_on(load):
    said = load("usage", USAGE.format("2025-06"))
    said += load("checks", "kind,date,device,passed\ncar_seal,2025-06-10,A,yes")
    assert "Check its date" not in said


def test_usage_years_ahead_is_refused(load):
    with pytest.raises(CommandError, match="row 3: May 2052 is years away"):
        load("usage", USAGE.format("2052-05"))
    assert Usage.objects.count() == 2


@pytest.mark.parametrize(
    ("table", "typed", "remark"),
    [
        (
            "events",
            "kind=bypass,device=A,start=2024-05-06 08:00,end=2024-05-06 09:00",
            "before the",
        ),
        ("tests", "test=NEW,kind=destruction,date=2052-05-06,device=A,result=80", "in the future"),
        ("formulations", "material=RED,effective=2052-05-06,source=supplier", "over a year away"),
    ],
)
def test_a_form_refuses_a_mistyped_year(plant, table, typed, remark):
    data = dict(pair.split("=") for pair in typed.split(","))
    assert remark in str(RecordForm(TABLES[table], Lookup(plant), None, data).errors)
