"""The booth's March and April 2025: 100 kg of HAP before controls, 14.5 kg after, over 400 L."""

import json
import threading
from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.core.management import CommandError
from django.db import connection, transaction
from django.urls import reverse

from compliance import months, recalculation
from compliance.closing import services
from compliance.models import Attestation, EnteredDeviation
from compliance.months import month_state
from compliance.preview import preview
from compliance.recalculation import recalculate
from materials.models import Formulation, Material, Usage
from monitoring.models import Event, Reading, ReadingImport
from panels.models import PerformanceTest
from plants.models import ClosedMonth, Device, Group, Operation, Plant, Running
from records.declaration import TABLES
from records.history import changes_in, describe
from records.models import User, Way
from records.recording import recording
from records.vetoes import VetoError
from reports.content import GapKind
from tests.reports.half_year import gathered, half_year
from tests.reports.signing import sign
from tests.support import readings
from tests.support.api import Program
from tests.support.attesting import attest_all
from tests.support.booth import emitted, import_booth, more
from tests.support.deviations import at, booth_with, explain, log
from tests.support.entering import Page
from tests.support.pages import words
from tests.support.plants import client_for, member, run, signed_in
from tests.support.servers import eventually
from tests.support.tampering import sql
from tests.support.uploads import Visit

pytestmark = pytest.mark.django_db

MARCH, APRIL = date(2025, 3, 1), date(2025, 4, 1)
OUTAGE = "malfunction,A,2025-03-04 08:00,2025-03-04 10:00"


def url(name, plant, *rest):
    return reverse(f"compliance:{name}", args=[plant.pk, *rest])


def close(plant, *which):
    recalculate(plant.pk)
    attest_all(plant)
    user, _ = User.objects.get_or_create(username="closing-manager")
    for month in which:
        services.close(plant, month, user)
    return plant


@pytest.fixture(scope="module")
def imported_once(module_db, module_path):
    return close(booth_with(module_path, OUTAGE), MARCH)


def test_a_manager_reviews_attests_closes_and_reopens(tmp_path):
    plant = booth_with(tmp_path, OUTAGE)
    manager = client_for(plant, "manager")
    review = Page(manager, url("close", plant, MARCH))
    assert "lacks a manager&#x27;s attestation" in review.html
    assert "Unexplained" in review.text
    review.fields["confirmed"] = "on"
    review.press()
    assert not ClosedMonth.objects.exists()

    attest_all(plant)
    assert "Review and close March 2025" in words(manager.get(plant.get_absolute_url()))
    review = Page(manager, url("close", plant, MARCH))
    assert "Closing does not hold cleaning materials" in review.text
    assert "This field is required" in review.press().text
    review.check("confirmed")
    assert "March 2025 is closed." in review.press().text
    assert "Closed by manager-booth" in words(manager.get(url("working", plant, MARCH)))
    withdrawal = url("withdraw_attestation", plant, Attestation.objects.get(month=MARCH).pk)
    assert "Reopen the month first" in manager.post(withdrawal, {"reason": "No"}).text

    reopening = Page(manager, url("reopen", plant) + "?months=2025-03")
    assert "This field is required" in reopening.press().text
    reopening.fields["reason"] = "A late invoice"
    assert "Reopened: March 2025." in reopening.press().text
    told = describe(changes_in(plant).filter(table=ClosedMonth._meta.db_table), plant)
    assert [(each.action, each.noun, each.title, each.change.reason) for each in told] == [
        ("Reopened", "month", "March 2025", "A late invoice"),
        ("Closed", "month", "March 2025", ""),
    ]
    with recording(Way.API):
        Formulation.objects.update(hap_pct=20)


def test_only_an_ended_current_complete_month_closes_and_only_as_it_was_reviewed(tmp_path):
    plant = close(import_booth(tmp_path, usage=more("usage", "2025-06,TOP,RED,1,L")))
    user, today = member(plant, "manager"), plant.today().replace(day=1)
    for month, why in (
        (date(2025, 5, 1), "is incomplete"),
        (date(2025, 7, 1), "has no usage yet"),
        (today, "has not ended"),
        (date(2020, 1, 1), "not one of this plant"),
    ):
        with pytest.raises(ValidationError, match=why):
            services.close(plant, month, user)

    review = Page(signed_in(user), url("close", plant, MARCH))
    Formulation.objects.update(hap_pct=20)
    with pytest.raises(ValidationError, match="waiting for recalculation"):
        services.close(plant, MARCH, user)
    recalculate(plant.pk)
    review.check("confirmed")
    assert "changed while you were reviewing" in review.press().text
    assert not ClosedMonth.objects.exists()


def a_lapse(plant, start, end=None):
    return EnteredDeviation.objects.create(
        plant=plant, code="D", kind="work_practice", start=at(start), end=end and at(end)
    )


def a_formulation(plant, effective):
    formulation = Formulation.objects.get(effective__lt=MARCH)
    formulation.pk, formulation.effective, formulation.hap_pct = None, effective, 11
    formulation.save()


def test_whatever_would_move_a_closed_month_is_refused_and_nothing_is_stored(plant):
    shift = Running.objects.filter(start=at("03-05 06:00"))
    changes = {
        "usage": lambda: Usage.objects.filter(month=MARCH).update(voided=True),
        "all usage": lambda: Usage.objects.update(voided=True),
        "formulation": lambda: a_formulation(plant, date(2025, 2, 1)),
        "test": lambda: PerformanceTest.objects.filter(code="DRE-A").update(result=96),
        "event": lambda: Event.objects.update(end=at("03-04 11:00")),
        "event of the same length": lambda: Event.objects.update(
            start=at("03-05 08:00"), end=at("03-05 10:00")
        ),
        "running time": shift.delete,
        "entered deviation": lambda: a_lapse(plant, "03-20 08:00", "03-20 09:00"),
        "limit": lambda: Plant.objects.update(source_status="new"),
        "first month": lambda: Plant.objects.update(first_month=APRIL),
        "credit": lambda: Device.objects.update(name="Renamed too", credited=False),
    }
    before = changes_in(plant).count()
    for name, change in changes.items():
        with pytest.raises(VetoError, match="of March 2025, which is closed"), recording(Way.API):
            change()
        assert changes_in(plant).count() == before, name


def test_everyday_work_goes_on_and_flags_nothing(tmp_path):
    plant = booth_with(tmp_path, OUTAGE)
    a_lapse(plant, "03-30 08:00")
    close(plant, MARCH)
    explain(client_for(plant, "staff"), plant, log(plant)[0], cause="The burner tripped")
    for change in (
        lambda: Material.objects.update(code="CRIMSON", supplier="Another"),
        lambda: Operation.objects.update(code="TOPCOAT"),
        lambda: Group.objects.update(code="SHOP"),
        lambda: Device.objects.filter(code="A").update(code="RTO"),
        lambda: Plant.objects.update(address="2 Plant Road", units="metric"),
        lambda: a_formulation(plant, APRIL),
        lambda: Event.objects.update(cause="A relay"),
        lambda: EnteredDeviation.objects.update(end=at("04-02 08:00")),
        lambda: Usage.objects.filter(month=APRIL).update(voided=True),
    ):
        with recording(Way.API):
            change()
    recalculate(plant.pk)
    state = month_state(plant, MARCH)
    assert (bool(state.closed), state.differs_from_closed) == (True, False)


def test_new_wording_judges_no_month(plant, monkeypatch):
    monkeypatch.setattr(recalculation, "Period", lambda *_: 1 / 0)
    with recording(Way.API):
        Material.objects.update(supplier="Another")
    with pytest.raises(ZeroDivisionError), recording(Way.API):
        Material.objects.update(coating_group="Reds")


def test_each_page_shows_the_refusal_and_keeps_what_was_typed(plant):
    manager = client_for(plant, "manager")
    link = f'href="{url("reopen", plant)}?months=2025-03"'

    def refused(page):
        return "March 2025, which is closed" in page.text and f"{link} target=" in page.html

    grid = Page(manager, reverse("materials:grid", args=[plant.pk, MARCH]))
    assert "Closed by closing-manager" in grid.text
    (cell,) = (name for name in grid.fields if name.startswith("quantity-"))
    grid.fields[cell] = "1010"
    assert refused(grid.press())
    assert grid.fields[cell] == "1010"

    days = Page(manager, reverse("plants:running", args=[plant.pk, MARCH]))
    days.fields["2025-03-20"] = "06:00-12:00"
    assert refused(days.press("save_month"))
    assert days.fields["2025-03-20"] == "06:00-12:00"

    event = Event.objects.get().pk
    for address, typed in (
        (TABLES["events"].url("edit", plant, event), {"end": "2025-03-04T11:00"}),
        (TABLES["events"].url("remove", plant, event), {"reason": "A mistake"}),
        (TABLES["formulations"].url("edit", plant, Formulation.objects.get().pk), {"hap_pct": "9"}),
    ):
        page = Page(manager, address)
        page.fields |= typed
        assert refused(page.press()), address
        assert typed.items() <= page.fields.items()
    # Two of its 100 running hours are uncontrolled: 2 + 98 × 0.145.
    assert emitted(plant) == Decimal("16.21")


def test_a_button_without_a_form_shows_the_refusal(tmp_path):
    """Benzene at 0.5 % counts only while it is marked as in Table 5."""
    constituents = "material,effective,source,cas,weight_pct\nRED,2025-01-01,supplier,71-43-2,0.5"
    formulations = (
        "material,effective,source,density,density_unit,volume_solids_pct\n"
        "RED,2025-01-01,supplier,1,kg/L,50"
    )
    plant = import_booth(tmp_path, constituents=constituents, formulations=formulations)
    Plant.objects.update(hap_counting="thresholds")
    close(plant, MARCH)
    address = reverse("materials:mark_hap", args=[plant.pk])
    response = client_for(plant, "manager").post(address, {"out_of": "71-43-2"})
    assert (response.status_code, "which is closed" in response.text) == (409, True)


def test_the_command_names_the_months_and_the_signed_report(tmp_path):
    plant = close(half_year(tmp_path), MARCH, APRIL)
    sign(plant, member(plant, "manager"), accepts_gaps=True)
    file = tmp_path / "tests.csv"
    file.write_text("test,result\nDRE-A,90\n")
    with pytest.raises(CommandError) as refusal:
        run("import", file, "--plant", plant.code, "--table", "tests")
    assert "March 2025 and April 2025, which are closed" in str(refusal.value)
    assert "Semiannual report 2025-H1, version 1" in str(refusal.value)
    assert f"{url('reopen', plant)}?months=2025-03&months=2025-04" in str(refusal.value)
    assert emitted(plant) == Decimal("14.5")
    page = words(client_for(plant, "staff").get(url("reopen", plant)))
    assert page.count("Semiannual report 2025-H1, version 1") == 2


def test_the_api_is_refused_in_plain_words(plant):
    address = f"tables/formulations/{Formulation.objects.get().pk}/?reason=SDS"
    response = Program.of(plant, "staff").send("PATCH", address, {"hap_pct": 20})
    assert response.status_code == 400
    assert "which is closed. Check the dates" in response.json()["detail"]
    assert "<" not in response.json()["detail"]


def test_later_readings_load_but_a_closed_months_cannot_be_added_to_or_voided(tmp_path):
    steady = readings.long_file(*readings.steady(1500))
    plant = close(readings.monitored_booth(tmp_path, readings=steady), MARCH)
    first, user = ReadingImport.objects.get(), member(plant, "staff")
    readings.load(plant, tmp_path, readings.long_file(*readings.steady(1500, day="2025-04-01")))
    stored = Reading.objects.count()

    cold = readings.long_file(*readings.steady(1000, start="06:05", end="09:05"))
    visit = Visit(signed_in(user), plant, cold, table="readings")
    assert "March 2025, which is closed" in visit.press("confirm")
    assert Reading.objects.count() == stored == 80

    address = reverse("monitoring:import", args=[plant.pk, first.pk])
    response = client_for(plant, "manager").post(address, {"reason": "Wrong"}, follow=True)
    assert "March 2025, which is closed" in words(response)
    assert not ReadingImport.objects.filter(voided=True).exists()


def test_a_preview_works_on_a_closed_month_and_says_that_it_is_closed(plant):
    def change():
        with recording(Way.API):
            Formulation.objects.update(hap_pct=20)

    shown = preview(plant, change)
    assert (shown.months, shown.closed_months) == ([MARCH, APRIL], [MARCH])
    assert Formulation.objects.get().hap_pct == 10
    test = PerformanceTest.objects.get(code="DRE-A")
    response = client_for(plant, "manager").get(url("removal_preview", plant, "tests", test.pk))
    assert "1 of these months is closed" in words(response)


def test_plain_sql_flags_the_month_everywhere_and_both_figures_are_shown(tmp_path):
    plant = close(half_year(tmp_path), MARCH)
    auditor = client_for(plant, "auditor")
    # 500 kg × 0.145 over 400 L is 0.18125 kg/L or 1.51 lb/gal, over the limit of 0.072 kg/L.
    sql("UPDATE materials_formulation SET hap_pct = 50")
    recalculate(plant.pk)
    page = words(auditor.get(url("working", plant, MARCH)))
    assert "March 2025 has changed since it was closed" in page
    both = page.partition("As closed Now")[2].partition("See the working")[0]
    assert (
        both.index("Compliant") < both.index("0.30") < both.index("Deviation") < both.index("1.51")
    )
    for address in (plant.get_absolute_url(), url("results", plant)):
        assert "Changed since closing" in words(auditor.get(address))
    assert GapKind.IN_DOUBT in {gap.kind for gap in gathered(plant).gaps}

    with recording(Way.API):
        Material.objects.update(code="CRIMSON")
    with pytest.raises(VetoError), recording(Way.API):
        Formulation.objects.update(hap_pct=40)
    with recording(Way.API):
        Formulation.objects.update(hap_pct=10)
    recalculate(plant.pk)
    assert not month_state(plant, MARCH).differs_from_closed


def test_the_command_and_the_api_say_what_is_closed_and_what_has_changed_since(plant):
    program = Program.of(plant, "auditor")

    def march_and_april():
        document = json.loads(run("results", plant.code, "--json"))
        by_api = program.get("results/")["results"]
        (told,) = {
            tuple((row["is_closed"], row["changed_since_closing"]) for row in rows)
            for listed in (document["months"], document["results"], by_api)
            if (rows := [row for row in listed if row["month"] in {"2025-03", "2025-04"}])
        }
        return told

    assert march_and_april() == ((True, False), (False, False))
    assert "Changed since closing" not in run("results", plant.code)
    sql("UPDATE materials_formulation SET hap_pct = 11")
    assert march_and_april() == ((True, True), (False, False))
    assert "2025-03  Changed since closing" in run("results", plant.code)


def test_an_upgrade_flags_only_a_month_whose_figure_it_changes(plant, monkeypatch):
    monkeypatch.setattr(months, "ENGINE_VERSION", "next")
    recalculate(plant.pk)
    assert not month_state(plant, MARCH).differs_from_closed

    load = recalculation.load_inputs

    def without_events(*arguments):
        return replace(load(*arguments), events=())

    monkeypatch.setattr(recalculation, "load_inputs", without_events)
    recalculate(plant.pk)
    state = month_state(plant, MARCH)
    assert state.differs_from_closed
    kept = plant.calculations.get(pk=state.closed.calculation_id).summary.results[0]
    assert (kept.emitted_kg, state.results[0].emitted_kg) == (Decimal("16.21"), Decimal("14.5"))


def while_this_commits(first, second):
    """Runs `second` on another connection while `first` is uncommitted. Gives what it raised."""
    raised = []

    def attempt():
        try:
            second()
        except ValidationError as error:
            raised.append(error.message)
        finally:
            connection.close()

    def is_waiting():
        with connection.cursor() as cursor:
            cursor.execute("SELECT count(*) FROM pg_locks WHERE NOT granted")
            return cursor.fetchone()[0] or not thread.is_alive()

    thread = threading.Thread(target=attempt)
    with transaction.atomic():
        first()
        thread.start()
        eventually(is_waiting)
    thread.join()
    return " ".join(raised)


@pytest.mark.django_db(transaction=True)
def test_of_a_closing_and_an_edit_at_once_the_later_is_refused(tmp_path):
    plant = close(import_booth(tmp_path))
    user = member(plant, "manager")

    def edit(hap_pct):
        with recording(Way.API):
            Formulation.objects.update(hap_pct=hap_pct)

    def closing():
        services.close(plant, MARCH, user)

    assert "waiting for recalculation" in while_this_commits(lambda: edit(11), closing)
    recalculate(plant.pk)
    assert "which is closed" in while_this_commits(closing, lambda: edit(12))
    assert Formulation.objects.get().hap_pct == 11
