"""Tables, bulk posts, results and the log, on the plant of `support/booth.py`."""

from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from materials.models import Usage
from monitoring.models import Reading
from records.models import Change
from tests.support.api import Program
from tests.support.booth import import_booth

MAY = {"month": "2025-05", "operation": "TOP", "material": "RED", "quantity": "10", "unit": "L"}
MONITORS = "monitor,device,parameter,unit\nT,A,combustion_temperature,F"


@pytest.fixture(scope="module")
def imported_once(module_db, module_path):
    return import_booth(module_path, monitors=MONITORS)


@pytest.fixture
def staff(plant):
    return Program.of(plant, "staff")


def test_a_correction_is_in_the_result_and_the_history_at_once(staff):
    [row] = staff.get("tables/formulations/?material=red")["results"]
    changed = staff.send(
        "PATCH", f"tables/formulations/{row['id']}/?reason=New+SDS", {"hap_pct": 20}
    )

    assert changed.json() == row | {"hap_pct": "20"}
    [result] = staff.get("results/2025-04/")["results"]
    assert (result["status"], result["value"]) == ("deviation", "0.0725")  # 29 kg over 400 L
    [working] = staff.get("results/2025-04/working/")["results"]
    assert [step["value"] for step in working["steps"] if step["equation"] == "Eq. 6"] == ["29"]
    [change] = staff.get("history/?username=staff-booth&month=2025-04&table=formulations")[
        "results"
    ]
    assert (change["way"], change["reason"], change["record"]) == ("api", "New SDS", row["id"])
    assert [(each["before"][:2], each["after"][:2]) for each in change["differences"]] == [
        ("10", "20")
    ]


def test_usage_keeps_its_digits_and_is_voided_for_a_reason(staff):
    text = (
        '{"month": "May-25", "operation": "TOP", "material": "RED", "quantity": 0.1, "unit": "gal"}'
    )
    added = staff.send("POST", "tables/usage/", text).json()
    assert Usage.objects.get(pk=added["id"]).quantity == Decimal("0.1")

    url = f"tables/usage/{added['id']}/"
    assert "reason" in staff.send("DELETE", url).json()["errors"]
    assert staff.send("DELETE", f"{url}?reason=Twice").status_code == 204
    assert Usage.objects.get(pk=added["id"]).voided
    assert staff.send("GET", url).status_code == 404


@pytest.mark.parametrize(
    ("change", "key", "words"),
    [
        ({"material": "REDD"}, "material", "Did you mean RED?"),
        ({"quantity": "NaN"}, "quantity", "NaN"),
        ({"quantity": None}, "quantity", "null"),
        ({"quantty": 1}, "quantty", "Unknown"),
        ({"month": "2099-01"}, "month", "to the current month"),
        ({"unit": None}, "unit", "needs its unit"),
    ],
)
def test_a_faulty_row_is_refused_as_a_form_refuses_it(staff, change, key, words):
    before = Change.objects.count()
    response = staff.send("POST", "tables/usage/", MAY | change)

    assert response.status_code == 400
    assert words in response.json()["errors"][key][0]
    assert Change.objects.count() == before


def test_lists_are_filtered_and_paged(staff):
    first = staff.get("tables/running/?start_from=2025-04-10T00:00&page_size=2")
    assert (first["count"], first["results"][0]["start"]) == (3, "2025-04-10T06:00:00-04:00")
    assert len(staff.get(first["next"])["results"]) == 1
    assert staff.send("GET", "tables/running/?begin=2025-04-10").status_code == 400
    months = staff.get("results/?month_from=2025-04&month_through=2025-05")["results"]
    assert [(m["month"], m["is_entered"]) for m in months] == [
        ("2025-04", True),
        ("2025-05", False),
    ]


def test_a_bulk_post_of_usage_is_safe_to_retry(staff):
    def post(rows, query=""):
        return staff.send("POST", f"tables/usage/bulk/{query}", rows)

    def quantities():
        return [row["quantity"] for row in staff.get("tables/usage/?month=2025-05")["results"]]

    assert post([MAY], "?dry_run=true").json()["counts"]["added"] == 1
    assert quantities() == []
    for query in ("", "", "?existing=add"):
        assert post([MAY, MAY], query).status_code == 200
        assert quantities() == ["10", "10"]
    assert post([MAY | {"quantity": 7}]).status_code == 400
    for _ in range(2):
        assert post([MAY | {"quantity": 7}], "?existing=replace").status_code == 200
        assert quantities() == ["7"]


def test_a_bulk_post_names_every_faulty_row_and_stores_none(staff):
    rows = [MAY, MAY | {"material": "REDD"}, MAY | {"quantity": "about 20"}]
    faults = staff.send("POST", "tables/usage/bulk/", rows).json()["faults"]

    assert [(fault["row"], fault["column"]) for fault in faults] == [
        (2, "material"),
        (3, "quantity"),
    ]
    assert Usage.objects.count() == 2


def test_readings_are_posted_once_and_read_back(staff):
    rows = [
        {"monitor": "T", "time": "2025-03-03T11:00:00Z", "value": 1502.5},
        {"monitor": "T", "time": "2025-03-03 06:15", "value": "I/O Timeout"},
        {"monitor": "T", "time": "2025-03-03 06:30", "value": None},
    ]
    counts = [staff.send("POST", "tables/readings/bulk/", rows).json()["counts"] for _ in range(2)]

    assert [(each["added"], each["unchanged"]) for each in counts] == [(3, 0), (0, 3)]
    assert Reading.objects.count() == 3
    found = staff.get("tables/readings/?monitor=T&time_through=2025-03-03+06:15")["results"]
    assert [(row["time"], row["value"], row["text"]) for row in found] == [
        ("2025-03-03T06:00:00-05:00", "1502.5", ""),
        ("2025-03-03T06:15:00-05:00", None, "I/O Timeout"),
    ]


def test_a_file_is_read_as_the_command_reads_it(staff):
    def post(table, text, **more):
        sent = {"file": SimpleUploadedFile("may.csv", text.encode("cp1252")), "table": table}
        return staff.client.post(f"{staff.base}imports/", sent | more)

    text = "Month;Operation;Material;Gezapft;Unit\n05.2025;TOP;RED;1.234,5;L"
    assert post("usage", text).status_code == 400
    assert post("usage", text, recipe='{"columns": {"Gezapft": "quantity"}}').status_code == 200
    assert staff.get("tables/usage/?month=2025-05")["results"][0]["quantity"] == "1234.5"
    assert staff.get("imports/")["results"][0]["name"] == "may.csv"
    assert post("devices", "device,kind\nC,condenser").status_code == 403


def test_an_event_becomes_a_deviation_that_can_be_explained(staff):
    event = {
        "kind": "bypass",
        "device": "A",
        "start": "2025-04-03 06:00",
        "end": "2025-04-03 08:00",
    }
    assert staff.send("POST", "tables/events/", event).status_code == 201
    [found] = staff.get("deviations/?is_explained=false&day_from=2025-04-03")["results"]
    assert (found["running_minutes"], found["credit_lost_kg"]) == ("120", "1.71")  # 2 × 0.855

    why = {"cause_category": "process", "cause": "A purge"}
    assert staff.send("PATCH", f"deviations/{found['id']}/", why).json()["is_explained"]
    assert staff.get("deviations/?is_explained=false")["count"] == 0


@pytest.mark.parametrize(
    ("body", "place"),
    [
        ([MAY, MAY | {"qty": 1}], (2, "qty")),
        ([MAY, None], (2, "")),
        (MAY, (None, "")),
        ([], (None, "")),
    ],
)
def test_a_bulk_post_of_the_wrong_shape_is_refused(staff, body, place):
    [fault] = staff.send("POST", "tables/usage/bulk/", body).json()["faults"]
    assert (fault["row"], fault["column"]) == place


def test_a_write_without_the_last_slash_is_refused_and_not_redirected(staff):
    refusal = staff.send("POST", "tables/usage", MAY)
    assert (refusal.status_code, "slash" in refusal.json()["detail"]) == (404, True)
    assert staff.send("GET", "tables/usage?page=1").url == f"{staff.base}tables/usage/?page=1"


def test_a_clash_names_the_apis_own_option(staff):
    staff.send("POST", "tables/usage/bulk/", [MAY])
    clash = staff.send("POST", "tables/usage/bulk/", [MAY | {"quantity": "11"}])
    assert "?existing=replace" in clash.json()["faults"][0]["flags"]


def test_posted_returns_keep_their_signs(staff):
    staff.send("POST", "tables/usage/bulk/", [MAY | {"quantity": q} for q in ("-3", "-4")])
    rows = staff.send("GET", "tables/usage/").json()["results"]
    assert sorted(row["quantity"] for row in rows if row["month"] == "2025-05") == ["-3", "-4"]
