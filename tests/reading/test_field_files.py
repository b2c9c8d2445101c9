"""Files as Excel, SAP, historians and recorders save them give what the clean files give."""

import csv
import json
from decimal import Decimal

import pytest
from django.core.management import CommandError

from materials.models import Usage
from monitoring.models import Reading
from records.models import Change
from tests.support.cases import assert_as_expected
from tests.support.files import FIELD_FILES, import_file
from tests.support.plants import CASES, results

pytestmark = pytest.mark.django_db


def sums(rows):
    totals = {}
    for month, operation, material, quantity, unit in rows:
        key = (str(month)[:7], operation, material, unit)
        totals[key] = totals.get(key, 0) + Decimal(quantity)
    return totals


@pytest.mark.parametrize(
    ("name", "months", "listed"),
    [
        (
            "from-excel",
            ["2026-01"],
            ["row 19: A total", "“410” was taken as 000410", "Description"],
        ),
        ("semicolons", ["2026-01"], ["cp1252", "decimal mark is a comma"]),
        ("months-across", ["2026-01", "2026-02"], ["not read: Total"]),
        ("stock-movements", ["2026-01"], ["rows 2, 7, 12", "type 101 is not usage", "0.25 L"]),
    ],
)
def test_usage_is_that_of_case_1(field_plants, name, months, listed):
    plant = field_plants["UNC"]
    said = import_file(plant, "usage", FIELD_FILES / f"usage-{name}.csv")

    columns = ("month", "operation", "material", "quantity", "unit")
    with (CASES / "1-uncontrolled" / "usage.csv").open() as file:
        clean = [
            [row[c] for c in columns] for row in csv.DictReader(file) if row["month"] in months
        ]
    stored = Usage.objects.filter(plant=plant, date=None).values_list(
        "month", "operation__code", "material__code", "quantity", "unit"
    )
    assert sums(stored) == sums(clean)
    assert [text for text in listed if text not in said] == []
    expected = json.loads((CASES / "1-uncontrolled" / "expected.json").read_text())["results"]
    found = {(r["month"], r["standard"], r["status"]) for r in results(plant)["results"]}
    assert {
        (r["month"], r["standard"], r["status"]) for r in expected if r["month"] in months
    } <= found


def test_three_faults_are_named_at_once(field_plants):
    plant, changes = field_plants["UNC"], Change.objects.count()
    with pytest.raises(CommandError) as refusal:
        import_file(plant, "usage", FIELD_FILES / "usage-three-faults.csv")
    assert [line.partition(".csv, ")[2] for line in str(refusal.value).splitlines()[1:]] == [
        "row 3, column material: This plant has no material “CC-9”. Did you mean CC-1?",
        "row 4, column quantity: “about 20” is not a number. Write it like 1234.5.",
        "row 5, column unit: A quantity needs its unit: L, gal, kg or lb.",
    ]
    assert Change.objects.count() == changes


@pytest.mark.parametrize("name", ["historian.csv", "recorder.txt", "with-quality.csv"])
def test_readings_give_case_6(field_plants, name):
    plant = field_plants["MON"]
    import_file(plant, "readings", FIELD_FILES / f"readings-{name}")
    assert_as_expected(results(plant), "6-monitoring")


def test_quality_codes_are_asked_about_once(field_plants, tmp_path):
    plant, file = (
        field_plants["MON"],
        FIELD_FILES / "readings-quality-codes.csv",
    )
    with pytest.raises(CommandError, match=r"(?s)Which codes are good.*--answer good-quality=0"):
        import_file(plant, "readings", file)
    assert not Reading.objects.exists()

    import_file(plant, "readings", file, "--answer", "good-quality=0")
    later = tmp_path / "later.csv"
    later.write_text(
        "DateTime,TagName,Value,Quality\n2026-08-03 06:00,T-RTO,1,0\n2026-08-03 06:15,T-RTO,2,24"
    )
    assert "good-quality = 0" in import_file(plant, "readings", later)
    assert Reading.objects.count() == 61
    assert Reading.objects.get(marked_bad=True).value == 2
