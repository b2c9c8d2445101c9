"""Every address, for every kind of visitor. The addresses come from the URL patterns."""

import re
from dataclasses import dataclass
from datetime import date
from typing import Any

import pytest
from django.urls import URLResolver, get_resolver, reverse

from plants.models import Plant, Role
from plants.models.members import RIGHTS
from records.access import Needs
from records.declaration import TABLES
from records.models import Attachment, Change, User
from tests.support import every_table
from tests.support.every_table import MARKUP, samples
from tests.support.plants import client_for, member, signed_in

#: A value for each kind of part that an address can have.
EXAMPLES = {
    "half": "2025-H1",
    "": "x",
    "str": "x",
    "slug": "x",
    "int": 1,
    "month": date(2025, 3, 1),
}
WITH_OWN_PAGES = {"materials", "formulations", "tests", "panels", "monitors", "events"}
PUBLIC = {
    "healthz",
    "account_login",
    "account_logout",
    "account_inactive",
    "plants:first_administrator",
    "plants:choose_password",
    *("forgotten_password", "mfa_authenticate", "openid_connect_login", "openid_connect_callback"),
}
FOR_ANY_USER = {
    "account",
    "account_reauthenticate",
    "mfa_index",
    "mfa_reauthenticate",
    "mfa_activate_totp",
    "mfa_deactivate_totp",
    "mfa_view_recovery_codes",
    "mfa_generate_recovery_codes",
    "account_change_password",
    "plants:home",
    "plants:list",
}
STAFF_ENTER = {
    "materials",
    "formulations",
    "constituents",
    "usage",
    "recovery",
    "running",
    "events",
}
MANAGERS_SET_UP = {
    *("plant", "lines", "groups", "option_changes", "operations", "devices", "credit_changes"),
    *("zones", "routes", "months", "haps", "tests", "approvals", "metered"),
}


@dataclass(frozen=True)
class Address:
    name: str
    route: str
    view: Any

    @property
    def converters(self):
        return {key: kind for kind, key in re.findall(r"<(?:(\w+):)?(\w+)>", self.route)}

    def url(self, **known):
        known = {"name": "usage"} | known
        kwargs = {
            key: known[key] if key in known else EXAMPLES[kind]
            for key, kind in self.converters.items()
        }
        return reverse(self.name, kwargs=kwargs)


def addresses(resolver=None, prefix="", route=""):
    for entry in (resolver or get_resolver()).url_patterns:
        if isinstance(entry, URLResolver):
            namespace = f"{entry.namespace}:" if entry.namespace else ""
            yield from addresses(entry, prefix + namespace, route + str(entry.pattern))
        else:
            yield Address(prefix + entry.name, route + str(entry.pattern), entry.callback)


def plant_pages():
    return [address for address in addresses() if "plant" in address.converters]


imported_once, plant = every_table.imported_once, every_table.plant


@pytest.fixture
def other_plant(plant):
    other = Plant.objects.get()
    other.pk, other.code, other.name = None, "OTHER", "Another plant"
    other.save()
    return other


def test_someone_who_is_signed_out_is_sent_to_sign_in(plant, client):
    for address in addresses():
        if address.name not in PUBLIC:
            for send in (client.get, client.post):
                response = send(address.url(plant=plant.pk))
                assert response.status_code == 302, address.name
                assert response.url.startswith(reverse("account_login")), address.name


def test_to_someone_who_is_no_member_a_plant_does_not_exist(plant, other_plant):
    outsider = client_for(other_plant, "manager")
    assert len(plant_pages()) > 25
    for address in plant_pages():
        for send in (outsider.get, outsider.post):
            response = send(address.url(plant=plant.pk))
            assert (response.status_code, "alert(1)" in response.text) == (404, False), address.name


def test_a_record_cannot_be_reached_through_another_plant(plant, other_plant):
    outsider = client_for(other_plant, "manager")
    attachment = Attachment.objects.create(plant_id=plant.pk, record_id=0, size=0, content=b"")
    records = samples(plant)
    ids = {attachment.pk, *(record.pk for table, record in records if table.name in WITH_OWN_PAGES)}
    for address in (each for each in plant_pages() if "pk" in each.converters):
        if "name" in address.converters:
            # The first two find their records in ways of their own. The third stands for the rest.
            own = [pair for pair in records if pair[0].name in ("plant", "usage", "devices")]
            tried = [{"name": table.name, "pk": record.pk} for table, record in own]
        else:
            tried = [{"pk": pk} for pk in ids]
        for known in tried:
            url = address.url(plant=other_plant.pk, **known)
            response = outsider.get(url, follow=True)
            response = outsider.post(url) if response.status_code == 405 else response
            assert response.status_code == 404, url


@pytest.mark.parametrize("role", Role)
def test_a_member_gets_what_the_view_allows_the_role_and_no_error(plant, role):
    client, right = client_for(plant, role), RIGHTS[role]
    changes = Change.objects.count()
    row = TABLES["usage"].rows(plant).first()
    for address in plant_pages():
        wanted, url = (
            getattr(address.view, "needs", Needs()),
            address.url(plant=plant.pk, pk=row.pk),
        )
        for send, needed in ((client.get, wanted.to_read), (client.post, wanted.to_write)):
            response = send(url)
            if right < needed or role == Role.MANAGER:
                assert (response.status_code == 403) == (right < needed), address.name
            assert MARKUP.encode() not in response.getvalue(), address.name
    assert role != Role.AUDITOR or Change.objects.count() == changes


@pytest.mark.parametrize(
    ("role", "editable"),
    [("auditor", set()), ("staff", STAFF_ENTER), ("manager", STAFF_ENTER | MANAGERS_SET_UP)],
)
def test_staff_enter_managers_also_set_up_and_auditors_only_read(plant, role, editable):
    client = client_for(plant, role)
    for table, record in samples(plant):
        if table.name in STAFF_ENTER | MANAGERS_SET_UP:
            views = (
                ("edit",) if table.name in editable else ("add", "edit", "remove", "attachments")
            )
            for view in views:
                url = table.url(view, plant, None if view == "add" else record.pk)
                assert (client.post(url).status_code != 403) == (table.name in editable), url


def test_the_other_pages_are_for_administrators_alone(plant):
    manager = client_for(plant, "manager")
    names = {address.name for address in plant_pages()} | PUBLIC | FOR_ANY_USER
    others = [address for address in addresses() if address.name not in names]
    assert len(others) >= 5
    for address in others:
        statuses = {send(address.url()).status_code for send in (manager.get, manager.post)}
        assert statuses - {405} == {403}, address.name


def test_access_ends_with_the_role_or_the_account(plant):
    user, url = member(plant, "staff"), TABLES["usage"].url("list", plant)
    client = signed_in(user)
    assert client.get(url).status_code == 200
    user.memberships.all().delete()
    assert client.get(url).status_code == 404
    User.objects.filter(pk=user.pk).update(is_active=False)
    assert client.get(url).status_code == 302
