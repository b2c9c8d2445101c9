"""The plant of `serve --demo`, on days that are awkward for it."""

from datetime import UTC, date, datetime

import pytest
from django.urls import reverse
from django.utils import timezone

from compliance.inventory.permits import standings
from compliance.months import month_states
from compliance.practices.reading import plans_in_force
from paintledger import demo
from paintledger.demo import accounts
from paintledger.demo.story import Story
from paintledger.runtime import StartupError
from panels.inputs import all_raw_rows, reductions
from plants.models import Line, Membership, Plant, Running
from plants.shifts.month import LineMonth
from records.models import Change, User
from reports.audit.missing import missing_records
from reports.audit.period import Period
from reports.due.sources import items_of
from reports.models import SignedReport
from reports.signing.reading import filings
from reports.signing.watching import compare
from rules.periods import add_months
from rules.terms import TestKind

pytestmark = pytest.mark.django_db


@pytest.fixture
def set_clock(monkeypatch):
    return lambda *when: monkeypatch.setattr(timezone, "now", lambda: datetime(*when, tzinfo=UTC))


@pytest.fixture
def bare_shop(monkeypatch):
    """For what does not depend on the plant's months, which take most of the time to load."""
    monkeypatch.setattr(demo, "AREAS", demo.AREAS[:1])


@pytest.mark.parametrize(
    ("now", "this_month", "over", "incomplete"),
    [
        # Five minutes into a new year at the plant.
        ((2027, 1, 1, 5, 5), date(2027, 1, 1), date(2026, 8, 1), date(2026, 11, 1)),
        # June in UTC, but still May at the plant. The outage is in December, the shortest month.
        ((2028, 6, 1, 2, 0), date(2028, 5, 1), date(2027, 12, 1), date(2028, 3, 1)),
    ],
)
def test_eighteen_months_end_last_month_with_one_over_and_one_incomplete(
    set_clock, now, this_month, over, incomplete
):
    set_clock(*now)

    demo.prepare()

    plant = Plant.objects.get()
    *past, current = month_states(plant)
    assert [state.month for state in past] == [add_months(this_month, n) for n in range(-18, 0)]
    assert not any(state.is_stale for state in past)
    # The rebuilt electrocoat tank adds a VOC rate to the last four.
    assert [len(state.results) for state in past] == [3] * 14 + [4] * 4
    assert (current.month, current.is_entered) == (this_month, False)
    assert not Running.objects.filter(end__gt=timezone.now()).exists()
    outage, trial = (r for state in past for r in state.results if r.status != "compliant")
    assert (outage.month, outage.standard, outage.status) == (over, "hap_rate", "deviation")
    assert not outage.marginal
    assert (trial.month, trial.status) == (incomplete, "incomplete")
    assert [problem.text for problem in trial.problems] == [
        "BC-319 was used, but has no volume solids on record for the days of use."
    ]
    days = LineMonth(plant, Line.objects.get(), this_month).days
    assert not any(day.fixed_rows or day.is_proposed for day in days)
    judged = [each.result for months in standings(plant, past).values() for each in months]
    assert len(judged) == 3 * 7
    assert [(r.month, r.status) for r in judged if r.status != "compliant"] == [(over, "deviation")]
    assert_has_a_sound_test_of_each_kind(plant)
    assert_has_one_cold_block_and_one_gap(past)
    (filing,) = filings(plant)
    assert filing.submitted_on == plant.today()
    assert SignedReport.objects.get().gap_count == 0
    assert compare(SignedReport.objects.get()).badge.word == "Matches the records"
    assert all(plan.throughout for plan in plans_in_force(plant, plant.first_month, plant.today()))
    overdue = [item.key for item in items_of(plant) if item.stage_on(plant.today()) == "overdue"]
    assert overdue == [f"entry {incomplete:%Y-%m}"]
    missing = missing_records(Period(plant, past[-12].first_day, past[-1].last_day))
    unattached = [each.text.partition(" lacks ")[2] for each in missing if "Attach" in each.action]
    assert unattached == ["its data sheet.", "its test report.", "its operating instructions."]


def assert_has_a_sound_test_of_each_kind(plant):
    tests = reductions(plant, all_raw_rows(plant))

    assert {test.kind for test in tests} == set(TestKind)
    # A transfer efficiency is always the report's figure.
    raw = {test.kind for test, found in tests.items() if found.test.from_raw_data}
    assert raw == set(TestKind) - {TestKind.TRANSFER}
    assert not any(found.test.invalid_reasons or found.sheet.warnings for found in tests.values())


def assert_has_one_cold_block_and_one_gap(months):
    found = [
        (time.monitor, time.limit_minutes, time.gap_minutes)
        for state in months
        for time in state.calculation.summary.monitors
        if time.limit_minutes or time.gap_minutes
    ]

    assert found == [("T-WHEEL", 0, 75), ("T-OVEN", 180, 0)]


def test_every_month_has_the_workdays_that_the_story_counts_on():
    # The calendar repeats after 28 years.
    story = Story(date(2055, 1, 1))

    assert min(len(story.workdays(ago)) for ago in range(1, 28 * 12 + 1)) >= 15


def test_one_day_always_gives_the_same_files():
    assert demo.files(date(2027, 3, 9)) == demo.files(date(2027, 3, 9))


def test_a_second_start_changes_nothing(bare_shop, set_clock):
    set_clock(2027, 3, 9)
    first, changes = demo.prepare(), Change.objects.count()
    set_clock(2027, 3, 20)

    assert demo.prepare() == first
    assert Change.objects.count() == changes


def test_a_demo_from_an_earlier_month_says_how_to_renew_it(bare_shop, set_clock, settings):
    set_clock(2027, 3, 9)
    first = demo.prepare()
    set_clock(2027, 4, 9)

    *same, advice = demo.prepare()

    assert same == first
    assert advice.endswith(f"delete {settings.HOME_DIR}")


@pytest.mark.parametrize(
    "step", ["records.importing.Loader.finish", "paintledger.demo.accounts.grant"]
)
def test_a_start_after_a_crash_halfway_finishes_the_demo(bare_shop, monkeypatch, step):
    def crash(*arguments):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(step, crash)
        with pytest.raises(KeyboardInterrupt):
            demo.prepare()

    demo.prepare()

    assert Plant.objects.get().memberships.count() == 3


def test_the_demo_refuses_a_home_with_real_data():
    User.objects.create_superuser("administrator", password="a real password")

    with pytest.raises(StartupError, match="holds real data"):
        demo.prepare()

    assert User.objects.get().check_password("a real password")
    assert not Plant.objects.exists()


def test_each_role_signs_in_with_the_printed_password(bare_shop, client):
    demo.prepare()
    User.objects.filter(username="staff").update(password="!", is_active=False)

    password = demo.prepare()[1].split()[-1]

    for name in ("staff", "manager", "auditor", "administrator"):
        client.post(reverse("account_login"), {"login": name, "password": password})
        user = User.objects.get(pk=client.session["_auth_user_id"])
        assert (user.username, user.is_superuser) == (name, name == "administrator")
        client.logout()
    roles = Membership.objects.values_list("user__username", "role")
    assert set(roles) == {("staff", "staff"), ("manager", "manager"), ("auditor", "auditor")}


def test_another_home_has_another_password(settings):
    first = accounts.password()
    settings.SECRET_KEY = "the key of another home"

    assert accounts.password() != first


def test_only_the_demos_sign_in_page_has_the_password(client, settings):
    assert accounts.password() not in client.get(reverse("account_login")).text

    settings.DEMO = True

    assert accounts.password() in client.get(reverse("account_login")).text
    assert "demo_password" not in client.get(reverse("account_inactive")).context
