"""The pages, the worker's part, the command and the reports' own tables."""

import pytest
from django.core.management import CommandError
from django.db import OperationalError, connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from plants.models import Device, Plant
from records.models import Change, Way
from records.pdf import PdfUnavailableError
from records.recording import recording
from reports import drafts, tasks
from reports.models import ChangeStatement
from reports.periods import Half
from tests.reports.half_year import (
    HALF_YEAR,
    STATEMENT,
    events,
    gathered,
    half_year,
    monitored,
    usage,
)
from tests.support.booth import import_booth
from tests.support.pdf import pdf_text
from tests.support.plants import client_for, run

pytestmark = pytest.mark.django_db


@pytest.fixture
def queued(monkeypatch):
    """The renderings that were sent to the broker. The browser test has the real one."""
    sent = []
    monkeypatch.setattr(tasks.render, "delay", sent.append)
    return sent


def url(name, plant, which="2025-H1"):
    return reverse(f"reports:{name}", args=[plant.pk, which])


def test_the_page_links_each_gap_to_where_it_is_mended(tmp_path, set_day):
    event = events("bypass,A,,2025-03-03 10:00,2025-03-03 11:00,,,")
    plant = half_year(
        tmp_path, usage=usage(months=[1, 3, 4, 5]), officials="name,title", events=event
    )
    client = client_for(plant, "manager")
    page, gaps = client.get(url("semiannual", plant)).text, gathered(plant).gaps

    assert [gap.kind for gap in gaps] == [
        "month_incomplete",
        "month_missing",
        "no_cause",
        "no_monitor",
        "no_official",
    ]
    for gap in gaps:
        assert f'href="{gap.url}' in page
        assert client.get(gap.url).status_code == 200
    assert client.get(url("semiannual", plant, "2024-H2")).status_code == 404


def test_the_pages_queries_do_not_grow_with_the_deviations(tmp_path, set_day):
    def queries(count):
        rows = (f"bypass,A,,2025-03-03 07:{n:02},2025-03-03 07:{n:02},,," for n in range(count))
        plant = half_year(tmp_path, events=events(*rows))
        with CaptureQueriesContext(connection) as made:
            assert len(gathered(plant).deviations) == count
        return len(made)

    assert queries(1) == queries(20)


def test_an_auditor_gets_a_draft_and_another_plant_does_not(tmp_path, set_day, queued):
    plant = import_booth(tmp_path, **HALF_YEAR, **monitored())
    client = client_for(plant, "auditor")
    assert "waiting for its turn" in client.post(url("semiannual_draft", plant), follow=True).text
    (rendering,) = queued
    assert client.get(url("download", plant, rendering)).status_code == 404

    drafts.render(rendering)
    assert "Save the PDF" in client.get(url("progress", plant, rendering)).text
    assert STATEMENT in pdf_text(client.get(url("download", plant, rendering)).getvalue())
    assert client.get(url("changes", plant)).status_code == 403

    other = Plant.objects.get(pk=plant.pk)
    other.pk, other.code = None, "OTHER"
    other.save()
    assert client_for(other, "manager").get(url("download", other, rendering)).status_code == 404


def test_a_draft_that_keeps_breaking_off_is_given_up(tmp_path, set_day, monkeypatch):
    def breaks_off(*arguments):
        raise OperationalError("The database went away.")

    monkeypatch.setattr(drafts, "draft_pdf", breaks_off)
    monkeypatch.setattr(tasks.render, "apply_async", lambda args, **options: tasks.render(*args))
    plant = half_year(tmp_path)
    rendering = drafts.ask_for(plant, "semiannual", "2025-H1")
    for _ in range(3):
        with pytest.raises(OperationalError):
            tasks.sweep_drafts()
    tasks.sweep_drafts()

    page = client_for(plant, "manager").get(url("progress", plant, rendering.pk))
    assert "It broke off three times." in page.text


def test_a_failure_is_shown_with_its_cause(tmp_path, set_day, monkeypatch):
    def without_pango(*arguments, **options):
        raise PdfUnavailableError("Pango is missing.")

    monkeypatch.setattr("reports.pdf.render_pdf", without_pango)
    plant = half_year(tmp_path)
    rendering = drafts.ask_for(plant, "semiannual", "2025-H1")
    drafts.render(rendering.pk)

    page = client_for(plant, "manager").get(url("progress", plant, rendering.pk))
    assert "could not be made. Pango is missing." in page.text


def test_changes_are_proposed_from_the_history_and_edited(tmp_path):
    plant = half_year(tmp_path)
    with recording(Way.PAGE, reason="Rebuilt"):
        Device.objects.filter(code="B").update(kind="catalytic_oxidizer")
        Device.objects.filter(code="A").update(name="Only renamed")
    # The database's clock dates the history.
    day = plant.calendar().day_of(Change.objects.first().at)
    half, client = Half.holding(day), client_for(plant, "manager")

    proposed = (
        f"{day:%B %-d, %Y}: Changed control device B: "
        "kind from Thermal oxidizer to Catalytic oxidizer (Rebuilt)."
    )
    assert gathered(plant, str(half)).changes == proposed
    assert gathered(plant, str(half + -1)).changes == ""
    assert proposed in client.get(url("changes", plant, half)).text

    client.post(url("changes", plant, half), {"text": "B has a catalyst.", "period": "2020-H1"})
    assert gathered(plant, str(half)).changes == "B has a catalyst."
    assert Change.objects.get(table=ChangeStatement._meta.db_table).user.username == "manager-booth"


def test_the_official_in_office_and_the_permits_dates(tmp_path, set_day):
    officials = "name,title,effective\nFirst,A,\nSecond,B,2026-07-20\nThird,C,2026-07-21"
    permit = "period_end,due,next_due,permit\n2025-06-30,2025-09-15,2026-03-15,Permit 1 part A"
    plant = half_year(tmp_path, officials=officials, permit_dates=permit)
    run("report", "semiannual", "booth", "--period", "2025-H1", "-o", tmp_path / "report.pdf")
    text = pdf_text((tmp_path / "report.pdf").read_bytes())

    assert "Name Second Title B" in text
    assert "Report due September 15, 2025, under Permit 1 part A" in text
    run("export", plant.code, tmp_path / "out")
    assert (tmp_path / "out" / "permit_dates.csv").read_text("utf-8-sig").split() == permit.split()


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("2025-06-30,2025-06-30,2026-01-31,P", "six months after June 30, 2025"),
        ("2025-06-30,2025-07-31,2025-09-15,P", "six months after December 31, 2025"),
        (
            "2025-06-30,2025-07-31,2026-01-31,P\n2025-03-31,2025-04-30,2025-10-30,Q",
            "Two schedules start with 2025-H1",
        ),
    ],
)
def test_a_permits_dates_must_fit(tmp_path, rows, message):
    with pytest.raises(CommandError, match=message):
        import_booth(tmp_path, permit_dates=f"period_end,due,next_due,permit\n{rows}")


def test_the_command_brings_months_up_to_date(tmp_path, set_day):
    import_booth(tmp_path, **HALF_YEAR, **monitored())
    run("report", "semiannual", "BOOTH", "--period", "2025-H1", "-o", tmp_path / "report.pdf")
    text = pdf_text((tmp_path / "report.pdf").read_bytes())

    assert STATEMENT in text
    assert "DRAFT" in text


@pytest.mark.parametrize(
    ("code", "period", "file", "message"),
    [
        ("ABSENT", "2025-H1", "a.pdf", "There is no plant “ABSENT”"),
        ("BOOTH", "2025-Q1", "a.pdf", "“2025-Q1” is not a reporting period"),
        ("BOOTH", "2024-H2", "a.pdf", "records start in March 2025, so its earliest is 2025-H1"),
        ("BOOTH", "2027-H1", "a.pdf", "has not begun. The latest is 2026-H2"),
        ("BOOTH", "2026-H1", "absent/a.pdf", "Cannot write to .*No such file or directory"),
    ],
)
def test_the_command_names_what_is_wrong(tmp_path, set_day, code, period, file, message):
    import_booth(tmp_path)
    with pytest.raises(CommandError, match=message):
        run("report", "semiannual", code, "--period", period, "-o", tmp_path / file)
    assert not (tmp_path / file).exists()
