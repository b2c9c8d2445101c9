"""Originals, and undoing an import, whichever way it came."""

import hashlib
import io
import os
import zipfile
import zlib
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.core.management import CommandError
from django.db import DatabaseError, connection, transaction
from django.urls import reverse

from materials.models import Formulation, Material, Usage
from monitoring.models import Reading
from plants.importing import import_table
from records import originals
from records.declaration import TABLES
from records.merging import Mode
from records.models import FilePart, FileShape, Import, Way
from records.reading.recipe import Recipe
from records.reading.source import Source
from records.recording import recording
from records.services import remove_record
from records.undoing import undo
from tests.support import booth
from tests.support.api import Program
from tests.support.booth import emitted, import_booth
from tests.support.pages import links, words
from tests.support.plants import client_for, member, run, signed_in
from tests.support.readings import long_file, monitored_booth, steady
from tests.support.uploads import Visit

HEAD = "month,operation,material,quantity,unit\n"


@pytest.fixture(scope="module")
def imported_once(module_db, module_path):
    return import_booth(module_path)


def load(plant, table, text, mode=Mode.CAUTIOUS, recipe=None):
    with recording(Way.IMPORT):
        return import_table(
            plant, table, Source.of(f"{table}.csv", text.encode()), mode, recipe
        ).made


def take_back(plant, made):
    with recording(Way.COMMAND, reason="Wrong file"):
        return undo(made, plant, "Wrong file")


def exported(plant, folder):
    run("export", plant.code, folder)
    return {file.name: sorted(file.read_text().splitlines()) for file in folder.iterdir()}


def test_a_folder_is_kept_as_a_zip_file_and_every_row_links_to_it(plant, module_path):
    auditor, made = client_for(plant, "auditor"), Import.objects.get()
    content = auditor.get(reverse("compliance:original", args=[plant.pk, made.pk])).getvalue()
    assert hashlib.sha256(content).hexdigest() == made.file_sha256
    usage = zipfile.ZipFile(io.BytesIO(content)).read("usage.csv")
    assert usage == (module_path / "booth" / "usage.csv").read_bytes()
    for name in booth.TABLES.keys() - {"plant"}:
        url = TABLES[name].url("detail", plant, TABLES[name].rows(plant).first().pk)
        assert links(auditor.get(url))["booth"] == made.get_absolute_url(), name


def test_a_file_is_kept_in_compressed_parts(db):
    content = os.urandom(1000) + b"1500\n" * 2_000_000
    stored = originals.keep(Source.of("large.csv", content))
    sizes = [len(part.packed) for part in stored.parts.all()]
    assert len(sizes) == 3
    assert sum(sizes) < len(content) / 10
    assert b"".join(originals.content_of(stored)) == content


def test_an_original_is_guarded_and_verified(plant):
    with pytest.raises(DatabaseError, match="original"), transaction.atomic():
        FilePart.objects.all().delete()
    assert "originals are the files that were imported (1)" in run("verify")
    with connection.cursor() as cursor:
        cursor.execute("SET LOCAL session_replication_role = replica")
    FilePart.objects.update(packed=zlib.compress(b"another"))
    with pytest.raises(CommandError, match="is not the file that was imported"):
        run("verify")


def test_replaced_usage_comes_back_and_imports_are_undone_in_turn(plant):
    first = load(plant, "usage", HEAD + "2025-03,TOP,RED,1000,L", Mode.ADD)
    text = HEAD + "2025-03,TOP,RED,500,L"
    second = load(plant, "usage", text, Mode.REPLACE)
    assert emitted(plant) == Decimal("7.25")
    with pytest.raises(ValidationError, match=r"Undo the import of usage\.csv first"):
        take_back(plant, first)
    take_back(plant, second)
    assert emitted(plant) == 29
    take_back(plant, first)
    assert emitted(plant) == Decimal("14.5")
    with pytest.raises(ValidationError, match="already been undone"):
        take_back(plant, first)
    load(plant, "usage", text, Mode.ADD)
    assert emitted(plant) == Decimal("21.75")


def test_a_changed_plant_is_put_back_exactly(plant, tmp_path):
    before = exported(plant, tmp_path / "before")
    changed = {
        "plant": booth.TABLES["plant"].replace("One booth", "Renamed"),
        "operations": booth.more("operations", "PRIME,L2,G,primer_surfacer"),
        "materials": booth.more("materials", "BLUE,coating"),
        "formulations": booth.TABLES["formulations"].replace("50,10", "50,20.50"),
        "running": "line,start,end\nL,2025-03-20 06:00,2025-03-20 16:00",
        "usage": HEAD + "2025-03,TOP,RED,1,L",
        "events": "kind,device,start,end\nbypass,A,2025-03-20 07:00,2025-03-20 08:00",
    }
    import_booth(tmp_path, **changed)
    after = exported(plant, tmp_path / "after")
    assert take_back(plant, Import.objects.first()) == []
    assert exported(plant, tmp_path / "undone") == before != after
    assert emitted(plant) == Decimal("14.5")
    import_booth(tmp_path, **changed)
    assert exported(plant, tmp_path / "again") == after
    run("verify")


def test_what_rests_on_an_import_stops_its_undoing(plant):
    materials = load(plant, "materials", "material,role\nBLUE,coating\nGREEN,coating")
    usage = load(plant, "usage", HEAD + "2025-05,TOP,BLUE,1,L")
    with pytest.raises(ValidationError, match="“BLUE in TOP, May 2025” rests on the material"):
        take_back(plant, materials)
    assert Material.objects.count() == 3
    take_back(plant, usage)
    (note,) = take_back(plant, materials)
    assert "material BLUE" in note
    assert {material.code for material in Material.objects.all()} == {"RED", "BLUE"}


def test_a_later_edit_stops_it_until_that_is_taken_back(plant):
    made = load(plant, "formulations", booth.TABLES["formulations"].replace("50,10", "50,20"))
    with recording(Way.PAGE, member(plant, "staff")):
        Formulation.objects.update(hap_pct=30)
    with pytest.raises(ValidationError, match="was changed by staff-booth"):
        take_back(plant, made)
    Formulation.objects.update(hap_pct=20)
    take_back(plant, made)
    assert Formulation.objects.get().hap_pct == 10


def test_a_row_does_not_come_back_to_double_a_later_entry(plant):
    load(plant, "materials", "material,role\nBLUE,coating")
    made = load(plant, "usage", HEAD + "2025-03,TOP,BLUE,1,L", Mode.REPLACE)
    load(plant, "usage", HEAD + "2025-03,TOP,RED,1001,L")
    with pytest.raises(ValidationError, match="later entry has taken the place of"):
        take_back(plant, made)
    with recording(Way.PAGE):
        remove_record(TABLES["usage"], Usage.objects.get(quantity=1001), plant)
    take_back(plant, made)
    assert emitted(plant) == Decimal("14.5")


def test_a_later_file_that_leaned_on_it_is_named_and_loads_again(plant):
    first = load(plant, "materials", "material,role\nBLUE,coating")
    both = "material,role\nBLUE,coating\nGREEN,coating"
    load(plant, "materials", both)
    assert "import that file again" in take_back(plant, first)[0]
    load(plant, "materials", both)
    assert Material.objects.count() == 3


def test_what_it_taught_is_forgotten(plant):
    text = HEAD.replace("quantity", "Drawn") + "2025-05,TOP,RED,1,L"
    made = load(plant, "usage", text, recipe=Recipe(columns={"Drawn": "quantity"}))
    assert FileShape.objects.count() == 1
    take_back(plant, made)
    assert not FileShape.objects.exists()


def test_readings_are_voided_and_load_again(db, tmp_path):
    plant, text = monitored_booth(tmp_path), long_file(*steady(1500))
    made = load(plant, "readings", text)
    assert load(plant, "readings", text) == made
    take_back(plant, made)
    assert not Reading.objects.counting().exists()
    assert load(plant, "readings", text) != made
    assert Reading.objects.counting().count() == 40


def test_staff_undo_only_their_own_and_only_with_a_reason(plant):
    staff = signed_in(member(plant, "staff"))
    Visit(staff, plant, HEAD + "2025-05,TOP,RED,1,L").press("confirm")
    own, other = (
        reverse("compliance:undo_import", args=[plant.pk, i.pk]) for i in Import.objects.all()
    )
    assert staff.get(other).status_code == 403
    reviewed = {"reviewed": staff.get(own).context["preview"].fingerprint}
    assert "This field is required" in words(staff.post(own, reviewed))
    assert "records have changed" in words(staff.post(own, {"reason": "Wrong"}))
    assert "Reason: Wrong" in words(staff.post(own, reviewed | {"reason": "Wrong"}, follow=True))
    assert Usage.objects.counting().count() == 2


def test_through_the_api(plant):
    program = Program.of(plant, "staff")
    row = {"month": "2025-05", "operation": "TOP", "material": "RED", "quantity": "1", "unit": "L"}
    path = f"imports/{program.send('POST', 'tables/usage/bulk/', [row]).json()['id']}/"
    assert program.get(path)["counts"]["usage"]["added"] == 1
    assert b'"RED","2025-05"' in program.send("GET", f"{path}file/").getvalue()
    program.send("POST", f"{path}undo/", {"reason": "Wrong", "dry_run": True})
    assert program.get(path)["undone_at"] is None
    assert program.send("POST", f"{path}undo/", {"reason": "Wrong"}).status_code == 200
    assert (program.get(path)["undo_reason"], Usage.objects.counting().count()) == ("Wrong", 2)
