"""The typical paint shop, and the checklist that follows it."""

import pytest
from django.urls import reverse

from compliance.recalculation import recalculate
from compliance.setup.checklist import checklist, unfinished_steps
from plants.models import Device, Group, Operation, Zone
from records.declaration import TABLES, all_conflicts
from records.models import Change
from tests.support import booth
from tests.support.booth import import_booth, more
from tests.support.plants import client_for, import_case, member

pytestmark = pytest.mark.django_db

SHOP = {
    "operations": ["ECOAT", "SEALER", "BASE", "CLEAR", "REPAIR"],
    "REPAIR": "hvlp",
    "option": "oven",
    "OX-1": "thermal_oxidizer",
    "OX-2": "catalytic_oxidizer",
    "CONC-1": "OX-2",
    "electrocoat_oven": "OX-1",
    "topcoat_oven": "OX-1",
    "clearcoat_booth": "CONC-1",
}


@pytest.fixture
def bare(tmp_path):
    empty = {
        name: text.partition("\n")[0] for name, text in booth.TABLES.items() if name != "plant"
    }
    return import_booth(tmp_path, **empty)


@pytest.fixture
def describe(bare):
    client = client_for(bare, "manager")
    url = reverse("compliance:typical_shop", args=[bare.pk])
    return lambda **changes: client.post(url, SHOP | changes)


def gaps(plant):
    recalculate(plant.pk)
    return {step.key: [gap.text for gap in step.gaps] for step in unfinished_steps(plant)}


def test_the_shop_is_built_as_described_and_holds_only_equipment(bare, describe):
    assert describe().url == reverse("compliance:setup", args=[bare.pk])

    assert list(Group.objects.values_list("option", "electrocoat_option")) == [("separate", "oven")]
    assert list(Operation.objects.values_list("code", "applicator", "group__code")) == [
        ("ECOAT", "", "MAIN"),
        ("SEALER", "", None),
        ("BASE", "", "MAIN"),
        ("CLEAR", "", "MAIN"),
        ("REPAIR", "hvlp", "MAIN"),
    ]
    assert dict(Zone.objects.values_list("code", "device__code")) == {
        "ECOAT-OVEN": "OX-1",
        "BASE-OVEN": "OX-1",
        "CLEAR-OVEN": "OX-1",
        "CLEAR-BOOTH": "CONC-1",
    }
    assert Device.objects.get(code="CONC-1").feeds.kind == "catalytic_oxidizer"
    filled = {name for name, table in TABLES.items() if table.rows(bare).exists()}
    assert filled == {"plant", "lines", "groups", "operations", "devices", "zones"}
    assert all_conflicts(bare) == []
    latest = Change.objects.first()
    assert (latest.user_name, latest.reason) == (
        "manager-booth",
        "Set up from a typical paint shop",
    )


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"operations": []}, "operations"),
        ({"operations": ["SEALER"]}, "operations"),
        ({"option": ""}, "option"),
        ({"electrocoat_oven": ""}, "electrocoat_oven"),
        ({"OX-2": ""}, "CONC-1"),
        ({"basecoat_booth": "OX-3"}, "basecoat_booth"),
        ({"primer_oven": "OX-1"}, "primer_oven"),
    ],
)
def test_a_shop_that_cannot_be_is_explained_and_not_built(describe, changes, field):
    assert field in describe(**changes).context["form"].errors
    assert not Operation.objects.exists()


def test_sending_the_form_twice_builds_one_shop(describe):
    describe()
    assert "has equipment by now" in describe().text
    assert Operation.objects.count() == 5


def test_a_separate_group_without_electrocoat_has_no_standard_for_it(describe):
    describe(operations=["BASE", "CLEAR"], electrocoat_oven="")
    assert Group.objects.get().electrocoat_option == "none"


def test_nothing_is_done_for_a_plant_that_has_nothing(bare):
    assert not any(step.is_done for step in checklist(bare))
    assert list(gaps(bare)) == ["equipment", "materials", "people"]


def test_the_new_shop_lacks_exactly_its_own_records(bare, describe):
    describe()
    found = gaps(bare)

    def subjects(key):
        return {text.split()[0] for text in found[key]}

    assert list(found) == ["materials", "transfer", "controls", "running", "usage"]
    # Final repair has its default, and separate electrocoat needs no transfer efficiency.
    assert subjects("transfer") == {"BASE", "CLEAR"}
    # The concentrator's test spans the oxidizer behind it.
    zones = {"ECOAT-OVEN", "BASE-OVEN", "CLEAR-OVEN", "CLEAR-BOOTH"}
    assert subjects("controls") == {*zones, "OX-1", "CONC-1"}
    assert found["running"] == ["LINE-1 has no running time in March 2025."]
    assert found["usage"] == ["March 2025 has no usage for ECOAT, SEALER, BASE, CLEAR, REPAIR."]


def test_every_link_leads_to_a_page(bare, describe, admin_client):
    describe()
    for step in checklist(bare):
        for url in {*(gap.url for gap in step.gaps), *([] if step.is_waiting else [step.url])}:
            assert admin_client.get(url, follow=True).status_code == 200, url


@pytest.mark.parametrize(
    ("tables", "unfinished"),
    [
        ({}, []),
        ({"running": "line,start,end"}, ["running", "verdict"]),
        ({"formulations": "material"}, ["materials", "verdict"]),
        ({"tests": booth.TABLES["tests"].replace("80,%", "0,%", 1)}, ["transfer", "verdict"]),
        ({"tests": booth.TABLES["tests"].replace("95,%", "101,%")}, ["controls"]),
        ({"usage": "month"}, ["usage"]),
        ({"usage": "month,operation,quantity\n2025-03,TOP,0"}, ["verdict"]),
        ({"materials": more("materials", "NEVER-USED,coating")}, []),
    ],
)
def test_each_step_follows_from_the_records(tmp_path, tables, unfinished):
    plant = import_booth(tmp_path, **tables)
    member(plant, "manager")
    assert list(gaps(plant)) == unfinished


def test_a_stale_verdict_is_not_done(tmp_path):
    plant = import_booth(tmp_path)
    recalculate(plant.pk)
    assert checklist(plant)[-1].is_done
    Operation.objects.update(name="Topcoat")
    assert checklist(plant)[-1].is_waiting


@pytest.mark.parametrize("case", ["3-control-credit", "4-new-source", "riverside"])
def test_a_plant_that_was_imported_whole_lacks_only_its_people(case):
    assert list(gaps(import_case(case))) == ["people"]


def test_a_gap_links_only_for_someone_who_can_close_it(bare, describe):
    describe()
    page = client_for(bare, "staff").get(reverse("compliance:setup", args=[bare.pk])).text
    assert f'href="{TABLES["materials"].url("add", bare)}"' in page
    assert TABLES["tests"].url("add", bare) not in page
    assert reverse("plants:users") not in page
