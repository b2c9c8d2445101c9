"""Rate limits, forgotten passwords, two-step sign-in, and the log of it all."""

import re

import pytest
from django.core.management import CommandError
from django.db import DatabaseError
from django.test import Client
from django.urls import reverse

from plants.models import SignInEvent
from records.models import User
from tests.support.plants import PASSWORD, run
from tests.support.servers import free_port
from tests.support.two_step import code_for

pytestmark = pytest.mark.django_db

NEW_PASSWORD = dict.fromkeys(("new_password1", "new_password2"), "another one for tests")


@pytest.fixture
def user():
    return User.objects.create_user("manager", "manager@plant.example", PASSWORD)


@pytest.fixture
def key(user, django_capture_on_commit_callbacks):
    """Turns on two-step sign-in, as the user does."""
    client, url = sign_in().client, reverse("mfa_activate_totp")
    assert "Confirm that it is you" in client.get(url, follow=True).text
    client.post(reverse("account_reauthenticate"), {"password": PASSWORD})
    secret = client.get(url).context["form"].secret
    with django_capture_on_commit_callbacks(execute=True):
        assert "Recovery codes" in client.post(url, {"code": code_for(secret)}, follow=True).text
    return secret


def sign_in(name="manager", password=PASSWORD, **request):
    typed = {"login": name, "password": password}
    return Client().post(reverse("account_login"), typed, follow=True, **request)


def with_code(page, code):
    return page.client.post(reverse("mfa_authenticate"), {"code": code}, follow=True)


def is_in(page):
    return page.wsgi_request.user.is_authenticated


def follow(link):
    client = Client()
    return client.post(client.get(link.strip()).url, NEW_PASSWORD, follow=True)


def logged():
    return [event.what for event in SignInEvent.objects.order_by("pk")]


def test_five_wrong_passwords_hold_the_account_from_any_address_and_no_other(user):
    for number in range(5):
        sign_in("Manager", "wrong", REMOTE_ADDR=f"127.0.0.{number + 2}")
    page = sign_in(HTTP_HOST="localhost")
    assert (is_in(page), "Wait five minutes" in page.text) == (False, True)
    assert logged() == ["wrong_password"] * 5 + ["too_many_tries"]
    assert is_in(sign_in(User.objects.create_user("staff", password=PASSWORD).username))


def test_ten_failures_hold_the_address_which_a_declared_proxy_passes_on(user, settings):
    settings.ALLAUTH_TRUSTED_PROXY_COUNT = 1
    for number in range(10):
        sign_in(f"name{number}", HTTP_X_FORWARDED_FOR="192.0.2.1")
    assert not is_in(sign_in(HTTP_X_FORWARDED_FOR="192.0.2.1"))
    assert is_in(sign_in(HTTP_X_FORWARDED_FOR="192.0.2.2"))
    assert SignInEvent.objects.first().address == "192.0.2.2"


def test_the_log_shows_sign_ins_and_refusals_but_never_a_mistyped_name(user, admin_client):
    sign_in()
    sign_in(PASSWORD, "manager")
    User.objects.filter(pk=user.pk).update(is_active=False)
    assert not is_in(sign_in())
    assert logged() == ["signed_in", "wrong_password", "deactivated"]

    def shown(**query):
        page = admin_client.get(reverse("plants:sign_ins"), query)
        assert PASSWORD not in page.text
        return [event.what for event in page.context["page"]]

    assert shown(refused="on") == ["deactivated", "wrong_password"]
    assert shown(user="MANAGER") == ["deactivated", "signed_in"]
    with pytest.raises(DatabaseError):
        SignInEvent.objects.all().delete()


def test_a_forgotten_password_is_replaced_by_mail_and_old_sessions_end(
    user, client, settings, mailoutbox
):
    settings.MAIL_ENABLED, earlier = True, sign_in().client
    for name in ("nobody", user.email.upper()):
        assert "on its way" in client.post(reverse("forgotten_password"), {"name": name}).text
    (mail,) = mailoutbox
    link = re.search(rf"{settings.SITE_URL}\S+", mail.body)[0]
    assert (mail.to, is_in(follow(link))) == ([user.email], True)
    assert "has been used" in client.get(link).text
    assert not is_in(sign_in())
    assert earlier.get(reverse("account")).status_code == 302


def test_nobody_is_flooded_with_links(user, client, settings, mailoutbox):
    settings.MAIL_ENABLED = True
    pages = [client.post(reverse("forgotten_password"), {"name": "manager"}) for _ in range(4)]
    assert (pages[-1].status_code, len(mailoutbox)) == (429, 3)


def test_without_mail_the_page_says_whom_to_ask(user, client, mailoutbox):
    page = client.post(reverse("forgotten_password"), {"name": "manager"})
    assert ("sends no email" in page.text, mailoutbox) == (True, [])


def test_an_invitation_is_mailed_and_shown_also_when_mail_fails(admin_client, settings, mailoutbox):
    settings.MAIL_ENABLED = True
    typed = {"username": "auditor", "email": "auditor@agency.example", "is_active": "on"}
    page = admin_client.post(reverse("plants:new_user"), typed)
    assert page.context["link"] in mailoutbox[0].body
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", free_port()
    page = admin_client.post(reverse("plants:new_user"), typed | {"username": "second"})
    assert "did not take it" in page.text
    assert is_in(follow(page.context["link"]))


def test_a_link_does_not_open_an_account_that_was_deactivated_since(user):
    link = run("unlock", "manager")
    User.objects.update(is_active=False)
    assert not is_in(follow(link))


def test_two_step_asks_for_a_code_that_works_once(key):
    page = sign_in()
    assert not is_in(page)
    assert not is_in(with_code(page, code_for(key, steps_ahead=10)))
    code = code_for(key, steps_ahead=1)
    assert is_in(with_code(page, code))
    assert not is_in(with_code(sign_in(), code))
    assert logged() == ["signed_in", "two_step_on", "wrong_code", "signed_in", "wrong_code"]


def test_a_recovery_code_works_once_and_the_user_can_turn_it_all_off(key):
    client = with_code(sign_in(), code_for(key, steps_ahead=1)).client
    client.post(reverse("account_reauthenticate"), {"password": PASSWORD})
    client.post(reverse("mfa_generate_recovery_codes"))
    spare = client.get(reverse("mfa_view_recovery_codes")).context["unused_codes"][0]
    assert [is_in(with_code(sign_in(), spare)) for _ in range(2)] == [True, False]
    assert "Turn on" in client.post(reverse("mfa_deactivate_totp"), follow=True).text
    assert is_in(sign_in())


def test_a_link_is_no_way_around_the_code_unless_the_server_turns_it_off(key):
    page = follow(run("unlock", "MANAGER"))
    assert (is_in(page), "One more step" in page.text) == (False, True)
    assert is_in(follow(run("unlock", "manager", "--two-step-off")))


def test_an_administrator_turns_off_the_step_for_a_lost_phone(key, user, admin_client):
    admin_client.post(reverse("plants:two_step_off", args=[user.pk]))
    assert SignInEvent.objects.get(what="two_step_off").note == "By admin"
    assert is_in(sign_in())


def test_unlocking_nobody_names_the_administrators(admin_user):
    with pytest.raises(CommandError, match="Administrators: admin"):
        run("unlock", "root")


def test_the_sign_in_page_says_when_there_is_no_administrator_yet(client, db):
    User.objects.update(is_superuser=False)
    assert "no administrator yet" in client.get(reverse("account_login")).text

    User.objects.create_superuser("first")

    assert "no administrator yet" not in client.get(reverse("account_login")).text


def test_a_form_that_is_out_of_date_says_what_to_do(db):
    response = Client(enforce_csrf_checks=True).post(reverse("account_login"))

    assert response.status_code == 403
    assert "reload the page and try again" in response.text
