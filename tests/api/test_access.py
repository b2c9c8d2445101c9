"""Every address of the API, for every kind of caller; and tokens."""

import re
from datetime import date, timedelta
from unittest.mock import patch

import pytest
import schemathesis
from django.core.handlers.wsgi import WSGIHandler
from django.core.signals import request_finished, request_started
from django.db import close_old_connections, transaction
from django.urls import reverse
from django.utils import timezone
from drf_spectacular.drainage import GENERATOR_STATS
from hypothesis import HealthCheck, Phase, given, settings
from rest_framework.throttling import UserRateThrottle

from compliance.models import Deviation
from paintledger.api.urls import of_a_plant
from plants.accounts import grant
from plants.models import ApiToken
from records.declaration import TABLES
from records.models import Change, Import, User
from reports.models import Rendering, SignedReport
from tests.plants import test_access as pages
from tests.support.api import Program
from tests.support.plants import PASSWORD, member, run

imported_once, other_plant = pages.imported_once, pages.other_plant

#: How many requests each operation gets. The tables' share one view, so they need fewer each.
EXAMPLES = {False: 25, True: 4}
METHODS = ("GET", "POST", "PATCH", "DELETE")
READING = {"GET": "members"}
#: For each address, who may use each of its methods, and the model that its id names.
TABLE = {
    "results": (READING, None),
    "result": (READING, None),
    "working": (READING, None),
    "deviations": (READING, None),
    "deviation": (READING | {"PATCH": "staff"}, Deviation),
    "history": (READING, None),
    "reports": (READING, None),
    "report_pdf": (READING, SignedReport),
    "drafts": ({"POST": "members"}, None),
    "draft": (READING, Rendering),
    "draft_pdf": (READING, Rendering),
    "imports": (READING | {"POST": "staff"}, None),
    "import": (READING, Import),
    "import_file": (READING, Import),
    "undo_import": ({"POST": "managers"}, Import),  # And whoever made it.
    "many_usage_rows": ({"POST": "staff"}, None),
    "readings": (READING, None),
    "many_readings": ({"POST": "staff"}, None),
    "reading_imports": (READING, None),
}
for name, table in TABLES.items():
    who = "staff" if name in pages.STAFF_ENTER else "managers"
    TABLE[f"{name}_records"] = (READING | ({"POST": who} if table.can_add else {}), None)
    removing = {"DELETE": who} if table.removal else {}
    TABLE[f"{name}_record"] = (READING | {"PATCH": who} | removing, table.model)


def url_of(name, plant):
    model, parts = TABLE[name][1], {"code": plant.code}
    if model:
        parts["pk"] = model.objects.earliest("pk").pk
    if name in {"result", "working"}:
        parts["month"] = date(2025, 3, 1)
    return reverse(f"api:{name}", kwargs=parts)


def status_of(program, method, url):
    with transaction.atomic():
        status = program.send(method, url, None if method == "GET" else {}).status_code
        transaction.set_rollback(True)
    return status


def test_every_address_is_in_the_table():
    assert {address.name for address in of_a_plant} == set(TABLE)


@pytest.mark.parametrize("role", [*pages.OWN, "reading only"])
def test_a_member_may_do_what_the_table_says(plant, role):
    is_reader, faults = role == "reading only", []
    program = Program.of(plant, "manager" if is_reader else role, read_only=is_reader)
    for name, (methods, _) in TABLE.items():
        for method in METHODS:
            status = status_of(program, method, url_of(name, plant))
            if method not in methods:
                wanted = {403, 405}
            elif ("auditor" if is_reader else role) in pages.ADMITTED[methods[method]]:
                wanted = {200, 400, 415}
            else:
                wanted = {403}
            faults += [] if status in wanted else [f"{method} {name}: {status}"]
    assert faults == []


def test_nobody_else_gets_anything(plant, other_plant):
    outsider, nobody = Program.of(other_plant, "manager"), Program(plant, "")
    for name, (methods, model) in TABLE.items():
        for method in methods:
            assert status_of(nobody, method, url_of(name, plant)) == 401
            assert status_of(outsider, method, url_of(name, plant)) == 404
            if model:
                assert status_of(outsider, method, url_of(name, other_plant)) == 404, name
    assert [row["plant"] for row in outsider.get("/api/v1/plants/")["results"]] == ["OTHER"]


def test_every_record_can_be_sent_back_as_it_came(plant):
    manager, before = Program.of(plant, "manager"), Change.objects.filter(plant_id=plant.pk).count()
    for name in TABLES:
        row = manager.get(f"tables/{name}/")["results"][0]
        response = manager.send("PATCH", f"tables/{name}/{row['id']}/", row)
        # A page asks for more than a file does, such as an approval's letter.
        assert response.json() == row or response.status_code == 400, name
        for column, value in row.items():
            if column != "id" and value is not None:
                found = manager.client.get(f"{manager.base}tables/{name}/", {column: value})
                assert row in found.json()["results"], (name, column)
    assert Change.objects.filter(plant_id=plant.pk).count() == before


class TestTokens:
    def test_one_is_shown_once_stored_hashed_and_revoked(self, plant, client):
        user = member(plant, "staff")
        client.force_login(user)
        assert client.get(reverse("plants:new_token")).status_code == 302
        client.post(reverse("account_reauthenticate"), {"password": PASSWORD})
        page = client.post(reverse("plants:new_token"), {"name": "Historian", "days": 30})
        secret = re.search(r"pl_[\w-]{43}", page.text)[0]
        token, program = user.api_tokens.get(), Program(plant, secret)

        assert program.get("/api/v1/plants/")["results"][0]["may"] == "enter"
        assert secret not in f"{vars(token)} {list(Change.objects.values())}"
        assert secret not in client.get(reverse("plants:tokens")).text
        others = ApiToken.objects.exclude(user=user).first()
        assert client.post(reverse("plants:revoke_token", args=[others.pk])).status_code == 404
        client.post(reverse("plants:revoke_token", args=[token.pk]))
        assert program.send("GET", "results/").status_code == 401

    def test_one_ends_with_its_date_its_account_and_its_role(self, plant):
        user = member(plant, "auditor")
        program = Program(plant, run("token", user.username, "--days", 2).strip())
        assert program.send("GET", "history/").status_code == 200

        with patch("django.utils.timezone.now", return_value=timezone.now() + timedelta(days=2)):
            assert program.send("GET", "history/").status_code == 401
        grant(user, plant, "auditor", date(2025, 1, 1))
        assert program.send("GET", "history/").status_code == 404
        User.objects.filter(pk=user.pk).update(is_active=False)
        assert program.send("GET", "history/").status_code == 401

    def test_past_the_rate_limit_it_says_how_long_to_wait(self, plant):
        program = Program.of(plant, "auditor")
        assert UserRateThrottle().rate == "600/minute"
        with patch.dict(UserRateThrottle.THROTTLE_RATES, user="2/minute"):
            answers = [program.send("GET", "imports/") for _ in range(3)]
        assert [answer.status_code for answer in answers] == [200, 200, 429]
        assert 0 < int(answers[-1]["Retry-After"]) <= 60


@pytest.fixture
def application():
    """As Django's test client does, it keeps the test's connection open."""
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    yield WSGIHandler()
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


@pytest.fixture(autouse=True)
def _no_rate_limit(request):
    if "rate_limit" in request.node.name:
        yield
    else:
        with patch.object(UserRateThrottle, "allow_request", return_value=True):
            yield


@pytest.mark.slow
def test_schemathesis_finds_no_server_error(plant, application):
    schema = schemathesis.openapi.from_wsgi("/api/v1/openapi.json", application)
    assert not GENERATOR_STATS, "The description was made with warnings."
    secret = ApiToken.objects.issue(member(plant, "manager"), "Test", 1)
    models = {
        url_of(name, plant).rstrip("/0123456789"): TABLE[name][1]
        for name in TABLE
        if TABLE[name][1]
    }
    answered = set()
    for operation in (found.ok() for found in schema.get_all_operations()):
        model = models.get(operation.path.replace("{code}", plant.code).removesuffix("/{id}/"))
        is_generic = "/tables/" in operation.path and "/usage/" not in operation.path

        @settings(
            max_examples=EXAMPLES[is_generic],
            derandomize=True,
            deadline=None,
            database=None,
            phases=[Phase.generate],
            suppress_health_check=list(HealthCheck),
        )
        @given(
            operation.as_strategy() | operation.as_strategy(schemathesis.GenerationMode.NEGATIVE)
        )
        def call(model, case):
            known = {"code": plant.code} | (
                {"id": model.objects.earliest("pk").pk} if model else {}
            )
            case.path_parameters = (case.path_parameters or {}) | (
                known if "{code}" in case.path else {}
            )
            with transaction.atomic():
                response = case.call(headers={"Authorization": f"Bearer {secret}"})
                transaction.set_rollback(True)
            assert response.status_code < 500, case.as_curl_command()
            answered.add(response.status_code)

        call(model)
    assert {200, 400} <= answered
