"""LibreOffice recalculates each workbook after every formula in it was given a wrong value.

`tests/support/booth.py` gives the figures of the one-booth plant.
"""

import json
from datetime import date

import pytest
from django.db import transaction

from compliance.recalculation import current_states
from reports.workbook.services import month_workbook
from rules.terms import Status
from tests.support.booth import TABLES, import_booth, more
from tests.support.plants import CASES, import_case
from tests.support.spreadsheets import (
    PLANTED,
    sheets,
    table,
    through_libreoffice,
    with_number,
)

MONTHS = [
    ("riverside", "2026-03"),
    ("lakeside", "2025-10"),
    ("2-hap-counting", "2026-02"),
    ("3-control-credit", "2026-02"),
    ("4-new-source", "2026-02"),
    ("5-tests", "2026-02"),
]
EVENTS = "kind,device,start,end\n"
# The tables that differ from the booth's own, and the rate in kg/L.
BOOTHS = {
    "plain": ({}, 14.5 / 400),
    # 4 kg is metered as uncontrolled, and half of it earns 50 % × 50 %: 4 + 96 × 0.145 − 0.5.
    "metered and approved": (
        {
            "events": EVENTS + "bypass,A,2025-03-03 06:00,2025-03-03 16:00",
            "metered": "month,operation,material,quantity,unit\n2025-03,TOP,RED,40,L",
            "approvals": "operation,start,end,capture_pct,destruction_pct,reference\n"
            "TOP,2025-03-03 06:00,2025-03-03 11:00,50,50,=Letter {0}",
        },
        17.42 / 400,
    ),
    # 100 × (1 − 0.9 × (0.6 × 0.95 + 0.4 × 0.80)).
    "two devices": ({"routes": "zone,device,share_pct\nZ,A,60\nZ,B,40"}, 19.9 / 400),
    # Through the 7th, 50 kg and the dated 10 kg, of which 5 kg each fall in the bypass:
    # 10 + 50 × 0.145. From the 8th, 100 × 0.145. The solids are 1,100 L × 0.5 × 0.8.
    "split and dated": (
        {
            "formulations": more("formulations", "RED,2025-03-08,supplier,1,kg/L,50,20"),
            "usage": "month,date,operation,material,quantity,unit\n"
            "2025-03,,TOP,RED,1000,L\n,2025-03-03,TOP,RED,100,kg",
            "events": EVENTS + "bypass,A,2025-03-03 06:00,2025-03-03 11:00",
        },
        31.75 / 440,
    ),
    # More came back on the day of the bypass than it used, so 40 kg × 0.145, on 400 L × 0.4.
    "returned in an outage": (
        {
            "usage": "month,date,operation,material,quantity,unit\n"
            "2025-03,,TOP,RED,1000,L\n,2025-03-03,TOP,RED,-600,L",
            "events": EVENTS + "bypass,A,2025-03-03 06:00,2025-03-03 11:00",
        },
        5.8 / 160,
    ),
    # It is in service for 50 of the line's 100 hours, so 5 hours use 10 kg: 10 + 90 × 0.145.
    "new in mid-month": (
        {
            "operations": "operation,line,group,kind,start\nTOP,L,G,topcoat,2025-03-08",
            "events": EVENTS + "bypass,A,2025-03-07 06:00,2025-03-08 11:00",
        },
        23.05 / 400,
    ),
    # With no credit, 2.88 % / (50 % × 80 %) is the limit itself, whatever the volume.
    "at the limit": (
        {
            "devices": "device,kind,credited\nA,thermal_oxidizer,no\nB,thermal_oxidizer,no",
            "formulations": TABLES["formulations"].replace("50,10", "50,2.88"),
            "usage": "month,operation,material,quantity,unit\n2025-03,TOP,RED,333.3,gal",
        },
        0.072,
    ),
}


def workbook_of(plant, month):
    current_states(plant)
    content = month_workbook(plant, date.fromisoformat(f"{month}-01"))
    transaction.set_rollback(True)
    return content


def with_a_thinner_doubled(content):
    row = next(r for r in table(content, "Usage", "Operation") if r["Role"] == "Thinner")
    address = row["addresses"]["Quantity as entered"]
    return with_number(content, "Usage", address, 2 * row["Quantity as entered"])


def summary(content):
    return table(content, "Summary", "Standard")


@pytest.fixture(scope="module")
def written(django_db_setup, django_db_blocker, tmp_path_factory):
    books = {}
    with django_db_blocker.unblock():
        for name, month in MONTHS:
            with transaction.atomic():
                books[name] = workbook_of(import_case(name), month)
        for name, (tables, _) in BOOTHS.items():
            with transaction.atomic():
                plant = import_booth(tmp_path_factory.mktemp("booth"), **tables)
                books[name] = workbook_of(plant, "2025-03")
    return books


@pytest.fixture(scope="module")
def recalculated(written, tmp_path_factory):
    books = dict(written)
    for name in ("riverside", "lakeside"):
        books[name, "changed"] = with_a_thinner_doubled(written[name])
    (test,) = (
        row for row in table(books["plain"], "Tests", "Figure") if row["Source"] == "Test DRE-A"
    )
    books["poor oxidizer"] = with_number(books["plain"], "Tests", test["addresses"]["Result"], 0.5)
    return through_libreoffice(books, tmp_path_factory.mktemp("office"))


@pytest.mark.django_db
class TestRecalculated:
    @pytest.mark.parametrize(("name", "month"), MONTHS)
    def test_a_case_gives_its_expected_results(self, recalculated, name, month):
        expected = json.loads((CASES / name / "expected.json").read_text())["results"]
        wanted = sorted(
            (Status(row["status"]).label, float(row.get("value") or 0))
            for row in expected
            if row["month"] == month
        )
        found = sorted(
            (row["Verdict"].removesuffix(" so far"), row.get("Result") or 0)
            for row in summary(recalculated[name])
        )
        assert found == [(status, pytest.approx(value, rel=1e-9)) for status, value in wanted]

    @pytest.mark.parametrize("name", ["riverside", "lakeside"])
    def test_more_thinner_gives_a_higher_rate(self, recalculated, name):
        pairs = zip(
            summary(recalculated[name]), summary(recalculated[name, "changed"]), strict=True
        )
        ((before, after),) = (pair for pair in pairs if pair[0]["Result"] != pair[1]["Result"])
        assert before["Unit"] == "kg/L"
        assert after["Result"] > before["Result"]
        assert (before["As recorded"], after["As recorded"]) == ("Yes", "No")

    @pytest.mark.parametrize("name", BOOTHS)
    def test_a_booth_gives_the_rate_worked_out_by_hand(self, recalculated, name):
        (row,) = summary(recalculated[name])
        rate = BOOTHS[name][1]
        assert row["Result"] == pytest.approx(rate, rel=1e-12)
        assert row["Verdict"] == ("Deviation" if rate > 0.072 else "Compliant")

    def test_the_verdict_follows_a_changed_test(self, recalculated):
        (row,) = summary(recalculated["poor oxidizer"])
        # 100 × (1 − 0.9 × 0.5) = 55 kg, of which 0.072 × 400 = 28.8 kg is allowed.
        assert row["Verdict"] == "Deviation"
        assert row["Over the limit, kg"] == pytest.approx(26.2)

    def test_a_viewer_that_does_not_calculate_sees_the_same_cells(self, written, recalculated):
        for name, content in written.items():
            saved = sheets(recalculated[name])
            for sheet, rows in sheets(content).items():
                for row, saved_row in zip(rows, saved[sheet], strict=True):
                    close = [pytest.approx(c, abs=1e-8) if type(c) is float else c for c in row]
                    assert saved_row == close, (name, sheet)

    def test_without_recalculation_the_planted_value_stays(self, written, tmp_path):
        kept = through_libreoffice({"plain": written["plain"]}, tmp_path, recalculate=False)
        assert summary(kept["plain"])[0]["Result"] == PLANTED
