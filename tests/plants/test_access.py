"""Every address, for every kind of visitor, against the table in access.txt."""

import re
from copy import deepcopy
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import pytest
from django.apps import apps
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from plants.accounts import grant
from plants.models import Plant
from records.declaration import TABLES
from records.history.finding import removals
from records.models import Change, User
from tests.support import every_table
from tests.support.every_record import add_other_records
from tests.support.every_table import MARKUP, samples
from tests.support.plants import client_for, member, signed_in

#: A value for each part that an address can have, by its name or else by its kind.
EXAMPLES = {
    "slug:name": "usage",
    "slug:kind": "semiannual",
    "half": "2025-H1",
    "": "x",
    "str:name": "2025-H1",
    "str": "x",
    "slug": "x",
    "int": 1,
    "month": date(2025, 3, 1),
}
OWN = ("auditor", "staff", "manager")
OUTSIDERS = (*(f"other plant's {role}" for role in OWN), "auditor whose visit has ended")
VISITORS = ("signed out", *OUTSIDERS, *OWN, "administrator")
ADMITTED = {
    "anyone": set(VISITORS),
    "users": set(VISITORS) - {"signed out"},
    "members": {"auditor", "staff", "manager", "administrator"},
    "staff": {"staff", "manager", "administrator"},
    "managers": {"manager", "administrator"},
    "administrators": {"administrator"},
    "-": set(),
}
#: Every other table is the managers' to change.
STAFF_ENTER = {
    *("materials", "formulations", "constituents", "usage", "recovery"),
    *("running", "shifts", "running_checks", "events", "checks", "purge_recovery", "vehicles"),
    *("entered_deviations", "explanations", "inspections", "inspected_items"),
}


@dataclass(frozen=True)
class Line:
    name: str
    get: str
    post: str
    record: str = ""

    @property
    def key(self):
        """One name may serve an address with a record, and one without."""
        return self.name, bool(self.record)

    @property
    def parts(self):
        return {key: kind for kind, key in re.findall(r"<(?:(\w+):)?(\w+)>", ROUTES[self.key])}

    def url(self, plant, records_of=None):
        known = {"plant": plant.pk}
        if self.record:
            known["pk"] = records_called(self.record, records_of or plant).earliest("pk").pk
        kwargs = {
            key: known.get(key) or EXAMPLES.get(f"{kind}:{key}") or EXAMPLES[kind]
            for key, kind in self.parts.items()
        }
        query = {"subject": EXAMPLES["half"]} if "kind" in kwargs else None
        return reverse(self.name, kwargs=kwargs, query=query)


def records_called(name, plant):
    if name == "removal":
        return removals(plant)
    if name == "version":
        return plant.calculations.filter(month=EXAMPLES["month"])
    return TABLES[name].rows(plant) if name in TABLES else apps.get_model(name).objects


def routes(resolver, prefix="", route=""):
    for entry in resolver.url_patterns:
        if getattr(entry, "namespace", "") == "api":
            continue  # It takes tokens, and has its own table in tests/api/test_access.py.
        if isinstance(entry, URLResolver):
            namespace = f"{entry.namespace}:" if entry.namespace else ""
            yield from routes(entry, prefix + namespace, route + str(entry.pattern))
        else:
            whole = route + str(entry.pattern)
            yield (prefix + entry.name, ":pk>" in whole), whole


ROUTES = dict(routes(get_resolver()))
TEXT = Path(__file__).with_name("access.txt").read_text()
TABLE = [Line(*text.split()) for text in TEXT.splitlines() if text and not text.startswith("#")]


@pytest.fixture(scope="module")
def imported_once(module_db, module_path):
    plant = every_table.import_every_table(module_path)
    add_other_records(plant, module_path)
    return plant


@pytest.fixture
def other_plant(plant):
    other = Plant.objects.get()
    other.pk, other.code, other.name, other.company = None, "OTHER", "Another plant", ""
    other.save()
    return other


def client_of(visitor, plant, other_plant):
    if visitor == "signed out":
        return Client()
    user = User.objects.create_user(
        "visitor", password="x", is_superuser=visitor == "administrator"
    )
    if visitor in OWN:
        grant(user, plant, visitor)
    elif visitor == "auditor whose visit has ended":
        grant(user, plant, "auditor", date(2025, 1, 1))
    elif visitor in OUTSIDERS:
        grant(user, other_plant, visitor.split()[-1])
    return signed_in(user)


def ask(client, method, url):
    """The response, and whether the request changed a record. Whatever it did is undone."""
    cookies, last_change = deepcopy(client.cookies), Change.objects.first()
    with transaction.atomic():
        response = client.generic(method, url)
        has_changed = Change.objects.first() != last_change
        transaction.set_rollback(True)
    client.cookies = cookies
    return response, has_changed


def outcome(response):
    if response.get("Location", "").startswith(f"{reverse('account_login')}?next="):
        return "sent to sign in"
    words = {403: "refused", 404: "not found", 405: "not this method"}
    return words.get(response.status_code, "let in")


def expected(line, method, visitor):
    who = line.get if method == "GET" else line.post
    is_a_plants = "plant" in line.parts
    if visitor in ADMITTED[who]:
        # An empty form may name no record. An account's page may need a link or a second step.
        may_lack = method == "POST" or who in {"anyone", "users"}
        return {"let in", "not found"} if may_lack else {"let in"}
    if visitor == "signed out" and "anyone" not in (line.get, line.post):
        return {"sent to sign in"}
    if is_a_plants and visitor in OUTSIDERS:
        return {"not found"}
    return {"refused", "not this method"} if who == "-" else {"refused"}


def test_every_address_is_in_the_table_once():
    listed = [line.key for line in TABLE]
    missing = [
        f"{name:34}WHO-MAY-GET     WHO-MAY-POST    {'RECORD' if has_record else ''}"
        for name, has_record in ROUTES
        if (name, has_record) not in listed
    ]
    assert not missing, "\n".join(["Add to tests/plants/access.txt:", *missing])
    # Fails for a line whose address is gone, and for two addresses that one line would stand for.
    assert sorted(listed) == sorted(key for key, _ in routes(get_resolver()))


@pytest.mark.parametrize("visitor", VISITORS)
def test_each_visitor_gets_what_the_table_says(plant, other_plant, visitor):
    client, faults = client_of(visitor, plant, other_plant), []
    for line in TABLE:
        url = line.url(plant)
        for method, who in (("GET", line.get), ("POST", line.post)):
            response, has_changed = ask(client, method, url)
            asked, wanted = f"{method} {line.name}", expected(line, method, visitor)
            if outcome(response) not in wanted:
                faults.append(f"{asked}: {outcome(response)}, should be {' or '.join(wanted)}")
            if has_changed and (
                method == "GET" or "auditor" in visitor or visitor not in ADMITTED[who]
            ):
                faults.append(f"{asked} changed a record")
            if "html" in response.get("Content-Type", "") and MARKUP in response.text:
                faults.append(f"{asked} shows a user's markup unescaped")
            if visitor not in ADMITTED["members"] and b"alert(1)" in response.getvalue():
                faults.append(f"{asked} shows something of the plant")
    assert not faults, "\n".join(faults)


def test_a_record_cannot_be_reached_through_another_plant(plant, other_plant):
    outsider = client_for(other_plant, "manager")
    urls = [line.url(other_plant, plant) for line in TABLE if line.record and "plant" in line.parts]
    urls += [
        reverse(f"records:{view}", args=[other_plant.pk, table.name, record.pk])
        for table, record in samples(plant)
        for view in ("detail", "history", "attachments")
    ]
    for url in urls:
        response = outsider.get(url, follow=True)
        response = outsider.post(url) if response.status_code == 405 else response
        assert response.status_code == 404, url


@pytest.mark.parametrize(
    ("role", "editable"), [("auditor", set()), ("staff", STAFF_ENTER), ("manager", set(TABLES))]
)
def test_staff_enter_managers_also_set_up_and_auditors_only_read(plant, role, editable):
    client = client_for(plant, role)
    for table, record in samples(plant):
        may = table.name in editable
        for view in ("attachments",) if may else ("add", "edit", "remove", "attachments"):
            if view not in table.own_pages:  # Those are in access.txt.
                url = table.url(view, plant, None if view == "add" else record.pk)
                assert (client.post(url).status_code != 403) == may, url


def test_access_ends_with_the_role_or_the_account(plant):
    user, url = member(plant, "staff"), TABLES["usage"].url("list", plant)
    client = signed_in(user)
    assert client.get(url).status_code == 200
    user.memberships.all().delete()
    assert client.get(url).status_code == 404
    User.objects.filter(pk=user.pk).update(is_active=False)
    assert client.get(url).status_code == 302
