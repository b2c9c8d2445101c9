"""The HAP list's page."""

import pytest
from django.urls import reverse

from materials.models import PlantHap
from records.declaration import TABLES
from tests.support.entering import Page
from tests.support.plants import client_for

pytestmark = pytest.mark.django_db


def hap_list(client, plant, query=""):
    return Page(client, reverse("materials:hap_list", args=[plant.pk]) + query)


def test_searches_the_built_in_list_and_the_plants_additions(plant):
    PlantHap.objects.create(plant=plant, cas="67-64-1", name="Acetone")
    staff = client_for(plant, "staff")

    assert "Toluene 108-88-3 No Built in" in hap_list(staff, plant, "?q=000108-88-3").text
    assert "Toluene" not in hap_list(staff, plant, "?q=FORMALD").text
    own = hap_list(staff, plant, "?only=own").text
    assert "1 of 195 compounds" in own
    assert "Acetone 67-64-1 No Added here" in own


def test_a_manager_corrects_a_mark(plant):
    page = hap_list(client_for(plant, "manager"), plant)
    mark = reverse("materials:mark_hap", args=[plant.pk])

    assert "Toluene 108-88-3 Yes Corrected here" in page.press("into", "108-88-3", to=mark).text
    assert PlantHap.objects.get().table_5
    assert "Toluene 108-88-3 No Checked here" in page.press("out_of", "108-88-3", to=mark).text
    assert not PlantHap.objects.get().table_5


def test_staff_neither_correct_nor_confirm(plant):
    staff = client_for(plant, "staff")

    for name in ("materials:mark_hap", "materials:hap_list"):
        response = staff.post(
            reverse(name, args=[plant.pk]), {"into": "108-88-3", "compared": "on"}
        )
        assert response.status_code == 403


def test_thresholds_can_be_chosen_only_once_the_marks_are_confirmed(plant):
    manager = client_for(plant, "manager")

    def choose_thresholds():
        page = Page(manager, TABLES["plant"].url("edit", plant, plant.pk))
        page.fields["hap_counting"] = "thresholds"
        page.press()
        plant.refresh_from_db()
        return plant.hap_counting

    page = hap_list(manager, plant).press()
    assert "have not been checked against the printed table" in page.text
    assert choose_thresholds() == "all"

    page.check("compared")
    assert "(manager-unc)" in page.press().text
    assert choose_thresholds() == "thresholds"
