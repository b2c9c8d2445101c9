"""The booth's oxidizer A is credited, and has no monitor on record."""

from datetime import date

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from compliance import attesting
from compliance.models import Attestation
from compliance.recalculation import recalculate
from materials.models import Formulation
from plants.models import Device
from records.models import Change
from reports.content import GapKind
from tests.reports.half_year import STATEMENT, gathered, half_year, monitored, text_of, under
from tests.support.attesting import attest_all
from tests.support.plants import client_for, member

pytestmark = pytest.mark.django_db

MARCH = date(2025, 3, 1)


def missing(plant):
    return [control.label for control in attesting.standing_of(plant, MARCH).missing]


def test_a_manager_attests_from_the_months_page_and_can_withdraw(tmp_path):
    plant = half_year(tmp_path, attested=False)
    manager, staff = client_for(plant, "manager"), client_for(plant, "staff")
    url = reverse("compliance:attestation", args=[plant.pk, MARCH])
    assert url in manager.get(reverse("compliance:working", args=[plant.pk, MARCH])).text
    assert "January 2025, and for 5 later months" in manager.get(plant.get_absolute_url()).text
    form = manager.get(url).context["form"].initial | {"records": "Chart recorder"}

    assert staff.post(url, form | {"confirmed": "on"}).status_code == 403
    assert "This field is required" in manager.post(url, form).text
    assert missing(plant) == ["A"]
    response = manager.post(url, form | {"confirmed": "on"}, follow=True)
    assert "Attested for March 2025: A." in response.text
    assert missing(plant) == []
    assert "Chart recorder" in staff.get(url).text

    given = Attestation.objects.get()
    withdraw = reverse("compliance:withdraw_attestation", args=[plant.pk, given.pk])
    manager.post(withdraw, {"reason": "A chart was missing"})
    assert missing(plant) == ["A"]
    changes = Change.objects.filter(table=given._meta.db_table)
    assert [(each.user_name, each.reason) for each in changes] == [
        ("manager-booth", "A chart was missing"),
        ("manager-booth", ""),
    ]


def test_one_unattested_month_withholds_the_statement(tmp_path):
    plant = half_year(tmp_path)
    text = under(text_of(plant), "(a)(4)")
    assert STATEMENT in text
    assert "March 2025 A The oxidizer's chart recorder attesting-manager" in text

    Attestation.objects.filter(month=MARCH).delete()
    report = gathered(plant)
    (gap,) = report.gaps
    assert (gap.kind, report.states_no_deviations) == (GapKind.NOT_ATTESTED, False)
    assert gap.url == reverse("compliance:attestation", args=[plant.pk, MARCH])


def test_the_report_names_the_days_that_no_attestation_covers(tmp_path):
    plant = half_year(tmp_path, months="month,start,end\n2025-06,2025-06-01,2025-06-28")
    assert "do not cover Jun 29 – Jun 30, 2025" in under(text_of(plant), "(a)(4)")


def test_it_follows_the_device_and_covers_no_other(tmp_path):
    plant = half_year(tmp_path)
    device = Device.objects.get(code="A")
    Device.objects.filter(pk=device.pk).update(code="RTO")
    recalculate(plant.pk)
    assert missing(plant) == []

    downstream = Device.objects.create(plant=plant, code="A", kind=device.kind)
    Device.objects.filter(pk=device.pk).update(kind="concentrator", feeds=downstream)
    recalculate(plant.pk)
    assert missing(plant) == ["A"]
    assert not gathered(plant).states_no_deviations
    attest_all(plant)
    assert missing(plant) == []


def test_none_is_taken_for_a_month_that_is_stale_or_monitored_here(tmp_path):
    plant = half_year(tmp_path, **monitored())
    user = member(plant, "manager")
    with pytest.raises(ValidationError, match="No control needs"):
        attesting.attest(plant, MARCH, user, "Charts")
    Formulation.objects.update(hap_pct=11)
    with pytest.raises(ValidationError, match="waiting for recalculation"):
        attesting.attest(plant, MARCH, user, "Charts")
