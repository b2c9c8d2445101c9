"""The first administrator, users and their roles, and the list of plants."""

from datetime import UTC, date, datetime

import pytest
from django.test import Client
from django.urls import reverse

from plants.access import right_in
from plants.accounts import first_administrator_path, grant
from plants.models import Plant
from records.models import Change, User, Way
from records.recording import recording
from tests.support.booth import import_booth
from tests.support.plants import PASSWORD, client_for, import_case, member, signed_in

pytestmark = pytest.mark.django_db

FIRST = {"username": "administrator", "password1": PASSWORD, "password2": PASSWORD}
PLANT = {
    "plant": "NORTH",
    "time_zone": "America/Chicago",
    "source_status": "existing",
    "compliance_date": "2007-04-26",
    "first_month": "2025-03",
}


@pytest.fixture(scope="module")
def imported_once(module_db, module_path):
    return import_booth(module_path)


def test_the_first_administrators_link_works_once(client):
    link = first_administrator_path()
    assert client.post(link, FIRST).url == reverse("plants:list")
    assert client.get(reverse("plants:users")).status_code == 200
    assert Client().post(link, FIRST | {"username": "second"}).status_code == 404
    assert list(User.objects.values_list("username", "is_superuser")) == [("administrator", True)]
    assert first_administrator_path() is None


def test_the_link_depends_on_the_installations_secret(client, settings):
    link = first_administrator_path()
    settings.SECRET_KEY = "that of another installation"
    assert client.post(link, FIRST).status_code == 404
    assert not User.objects.exists()


def test_a_weak_password_leaves_the_link_unused(client):
    link = first_administrator_path()
    assert "too common" in client.post(link, FIRST | dict.fromkeys(FIRST, "password")).text
    assert first_administrator_path() == link


def test_a_new_user_chooses_a_password_by_a_link_that_works_once(admin_client, plant, settings):
    typed = {"username": "Auditor", "is_active": "on", f"role_{plant.pk}": "auditor"}
    link = admin_client.post(reverse("plants:new_user"), typed).context["link"]
    assert not User.objects.get(username="Auditor").has_usable_password()
    granted = Change.objects.get(table="plants_membership")
    assert (granted.plant_id, granted.user_name) == (plant.pk, "admin")

    visitor, path = Client(), link.removeprefix(settings.SITE_URL)
    chosen = {"new_password1": PASSWORD, "new_password2": PASSWORD}
    landing = visitor.post(visitor.get(path).url, chosen, follow=True)
    assert landing.redirect_chain[-1][0] == plant.get_absolute_url()
    assert "has been used" in Client().get(path, follow=True).text
    signing_in = Client().post(reverse("account_login"), {"login": "auditor", "password": PASSWORD})
    assert signing_in.url == "/"


def test_a_role_is_changed_and_ended(admin_client, plant):
    user = member(plant, "staff")
    url, typed = reverse("plants:user", args=[user.pk]), {"username": "staff", "is_active": "on"}
    admin_client.post(url, typed | {f"role_{plant.pk}": "manager"})
    assert user.memberships.get().role == "manager"
    admin_client.post(url, typed)
    assert not user.memberships.exists()


def test_a_visit_ends_at_the_plants_midnight(plant, monkeypatch):
    Plant.objects.update(time_zone="America/Chicago")
    plant.refresh_from_db()
    user = member(plant, "auditor")
    grant(user, plant, "auditor", date(2025, 7, 1))
    client = signed_in(user)

    def access_at(hour, minute):
        monkeypatch.setattr(
            "django.utils.timezone.now", lambda: datetime(2025, 7, 2, hour, minute, tzinfo=UTC)
        )
        status = client.get(reverse("records:plant_history", args=[plant.pk])).status_code
        return status, bool(right_in(plant, user)), Plant.objects.visible_to(user).count()

    # Chicago is five hours behind in July.
    assert access_at(4, 59) == (200, True, 1)
    assert access_at(5, 0) == (404, False, 0)


@pytest.mark.parametrize(
    ("role", "day", "message"),
    [("manager", "2999-01-01", "Only an auditor"), ("auditor", "2001-01-01", "has passed")],
)
def test_a_last_day_that_cannot_be_is_explained(admin_client, plant, role, day, message):
    typed = {"username": "visitor", f"role_{plant.pk}": role, f"last_day_{plant.pk}": day}
    assert message in admin_client.post(reverse("plants:new_user"), typed).text
    assert not User.objects.filter(username="visitor").exists()


def test_deactivation_keeps_the_name_in_history_and_each_change_is_logged(admin_client, plant):
    user = member(plant, "staff")
    with recording(Way.PAGE, user):
        Plant.objects.update(company="Renamed")
    url, typed = reverse("plants:user", args=[user.pk]), {"username": "renamed", "is_active": "on"}
    visit = {f"role_{plant.pk}": "auditor", f"last_day_{plant.pk}": "2999-01-31"}
    admin_client.post(url, typed | visit)
    admin_client.post(url, {"username": "renamed"} | visit)

    user.refresh_from_db()
    assert right_in(plant, user) is None
    assert Change.objects.get(user=user).user_name == "staff-booth"
    rows = admin_client.get(reverse("plants:role_changes")).context["rows"]
    assert [(row.before, row.after, row.change.user_name) for row in rows if row.user == user] == [
        ("User", "User who may not sign in", "admin"),
        ("Staff", "Auditor through Jan 31, 2999", "admin"),
        ("No role", "Staff", ""),
        ("No account", "User", ""),
    ]


def test_a_username_is_unique_in_any_letter_case(admin_client):
    assert (
        "already has" in admin_client.post(reverse("plants:new_user"), {"username": "ADMIN"}).text
    )


def test_administrators_cannot_lock_themselves_out(admin_client, admin_user):
    admin_client.post(reverse("plants:user", args=[admin_user.pk]), {"username": "renamed"})
    assert User.objects.filter(username="renamed", is_superuser=True, is_active=True).exists()


def test_an_administrator_lists_every_plant_and_others_only_their_own(admin_client, plant):
    def listed(client):
        return {
            each.code: role for each, role in client.get(reverse("plants:list")).context["rows"]
        }

    import_case("1-uncontrolled")
    assert listed(admin_client) == {"BOOTH": "Administrator", "UNC": "Administrator"}
    assert listed(client_for(plant, "auditor")) == {"BOOTH": "Auditor"}
    newcomer = signed_in(User.objects.create_user("newcomer"))
    assert "no role in any plant" in newcomer.get("/", follow=True).text


def test_a_new_plant_leads_to_its_set_up(admin_client):
    assert not admin_client.get(reverse("plants:new")).context["form"]["source_status"].value()
    response = admin_client.post(reverse("plants:new"), PLANT)
    assert response.url == reverse("compliance:setup", args=[Plant.objects.get(code="NORTH").pk])


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"plant": "booth"}, "Another plant has this code"),
        ({"time_zone": "EST"}, "is not a time zone"),
        ({"source_status": ""}, "required"),
        ({"hap_counting": "thresholds"}, "confirm the Table 5 marks"),
    ],
)
def test_a_plant_that_cannot_be_is_explained(admin_client, plant, typed, message):
    assert message in admin_client.post(reverse("plants:new"), PLANT | typed).text
    assert Plant.objects.count() == 1


def test_a_plant_whose_compliance_date_is_far_ahead_has_its_pages(admin_client):
    response = admin_client.post(reverse("plants:new"), PLANT | {"compliance_date": "2099-06-15"})
    assert "0 of 8 steps done" in admin_client.get(response.url).text
