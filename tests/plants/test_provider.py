"""Signing in through an OpenID Connect provider."""

import pytest
import requests
from django.test import Client
from django.urls import reverse

from paintledger.runtime import StartupError, environment
from plants.models import Membership, SignInEvent
from records.models import User
from tests.support.plants import PASSWORD
from tests.support.provider import CLIENT, Provider, listening

pytestmark = pytest.mark.django_db

EMAIL = "manager@plant.example"
VOUCHED = {"sub": "1", "email": EMAIL.upper(), "email_verified": True}


@pytest.fixture
def use_issuer(settings, monkeypatch):
    for name, value in CLIENT.items():
        monkeypatch.setenv(name, value)

    def use(url):
        settings.OIDC_ISSUER = url
        settings.SOCIALACCOUNT_PROVIDERS = environment.openid_provider(url, "company", "Company")

    return use


@pytest.fixture
def provider(use_issuer):
    with listening(Provider) as server:
        use_issuer(server.url)
        yield server


@pytest.fixture
def user():
    return User.objects.create_user("manager", EMAIL, PASSWORD)


def through(provider, claims, client=None, **posted):
    """Goes to the provider and back. Returns the page that it ends on."""
    provider.claims, client = claims, client or Client()
    there = client.post(reverse("openid_connect_login"), posted).context["address"]
    return client.get(requests.get(there, allow_redirects=False).headers["Location"], follow=True)


def who(response):
    return response.wsgi_request.user.username


def test_a_vouched_address_connects_the_account_and_the_subject_holds_from_then_on(provider, user):
    assert who(through(provider, VOUCHED)) == "manager"
    assert who(through(provider, {"sub": "1", "email": "renamed@plant.example"})) == "manager"
    assert who(through(provider, VOUCHED | {"sub": "successor"})) == ""
    assert [event.what for event in SignInEvent.objects.order_by("pk")] == [
        *("connected", "signed_in_by_provider", "signed_in_by_provider", "unknown_to_us")
    ]


@pytest.mark.parametrize(
    "claims",
    [
        VOUCHED | {"email": "stranger@plant.example", "preferred_username": "manager"},
        VOUCHED | {"email_verified": False},
        {"sub": "1", "email": EMAIL},
        {"sub": "1"},
    ],
)
def test_the_provider_alone_gives_no_account_and_no_role(provider, user, claims):
    page = through(provider, claims)
    assert (who(page), "no account here is connected" in page.text) == ("", True)
    assert (list(User.objects.all()), Membership.objects.count()) == ([user], 0)


def test_an_address_that_two_accounts_share_connects_neither(provider, user):
    User.objects.create_user("staff", EMAIL)
    assert who(through(provider, VOUCHED)) == ""


def test_a_user_connects_it_and_an_administrator_disconnects_it(provider, user, admin_client):
    client = Client()
    client.post(reverse("account_login"), {"login": "manager", "password": PASSWORD})
    asked = through(provider, {"sub": "7"}, client, process="connect")
    assert "Confirm that it is you" in asked.text
    page = client.post(reverse("account_reauthenticate"), {"password": PASSWORD}, follow=True)
    assert "You can sign in with it" in page.text
    assert who(through(provider, {"sub": "7"})) == "manager"
    admin_client.post(reverse("plants:disconnect", args=[user.pk]))
    assert who(through(provider, {"sub": "7"})) == ""


def test_a_deactivated_account_stays_closed(provider, user):
    through(provider, VOUCHED)
    User.objects.update(is_active=False)
    assert "may not sign in" in through(provider, VOUCHED).text


def test_another_issuers_subject_is_somebody_else(provider, user, use_issuer):
    through(provider, VOUCHED)
    with listening(Provider) as another:
        use_issuer(another.url)
        assert who(through(another, {"sub": "1"})) == ""


@pytest.mark.parametrize("fault", [{"aud": "another client"}, {"exp": 1}])
def test_a_token_that_is_not_for_us_now_is_refused(provider, user, fault):
    page = through(provider, VOUCHED | fault)
    assert (who(page), "did not confirm" in page.text) == ("", True)


def test_an_answer_that_nobody_asked_for_is_refused(provider, client):
    page = client.get(reverse("openid_connect_callback"), {"code": "x", "state": "x"}, follow=True)
    assert "did not confirm" in page.text


def test_a_provider_that_is_down_is_explained(use_issuer, client):
    class Down(Provider):
        def do_GET(self):  # noqa: N802
            self.answer(503, {})

    with listening(Down) as server:
        use_issuer(server.url)
        assert "did not confirm" in client.post(reverse("openid_connect_login"), follow=True).text


def test_whoever_has_no_password_cannot_make_one(provider):
    User.objects.create_user("manager", EMAIL)
    client = through(provider, VOUCHED).client
    assert "no password here" in client.get(reverse("account_change_password"), follow=True).text


def test_without_an_issuer_there_is_no_such_way_in(client):
    assert "Continue with" not in client.get(reverse("account_login")).text
    assert client.post(reverse("openid_connect_login")).status_code == 404


@pytest.mark.parametrize(
    ("issuer", "message"),
    [("http://provider.invalid", "https://"), ("https://provider.invalid", "CLIENT_SECRET")],
)
def test_an_unsafe_or_half_made_setting_is_named(issuer, message):
    with pytest.raises(StartupError, match=message):
        environment.openid_provider(issuer, "company", "Company")
