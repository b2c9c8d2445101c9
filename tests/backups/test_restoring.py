"""A backup that cannot be trusted is refused, and whatever goes wrong, nothing is lost."""

import errno
import zipfile

import pytest
from allauth.account.models import EmailAddress
from django.core.management import CommandError
from django.db import connection

from paintledger.backups import BackupError, archive
from plants.models import Plant
from records.models import User
from tests.support.backups import holdings, rewrite
from tests.support.plants import run

PLANTS, MANIFEST = "tables/plants_plant.copy", "manifest.json"


@pytest.fixture
def file(plant, tmp_path):
    run("backup", tmp_path / "backup.zip")
    User.objects.create_user("added-since")
    connection.check_constraints()
    return tmp_path / "backup.zip"


def replacing(old, new):
    return lambda content: content.replace(old, new, 1)


def refused(file, message):
    before = holdings()
    with pytest.raises(BackupError, match=message):
        run("restore", file, "--replace")
    assert holdings() == before


def test_a_file_that_is_cut_off_or_has_a_changed_byte_is_refused(file, folder):
    whole = file.read_bytes()
    assert "is sound" in run("restore", file, "--check")
    at = zipfile.ZipFile(file).getinfo(PLANTS).header_offset + 100
    flipped = whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :]
    for content in (whole[:-1], whole[: len(whole) // 2], b"", flipped, b"plant,code\n"):
        file.write_bytes(content)
        refused(file, "cut off, altered")
    refused(file.with_name("absent.zip"), "Cannot read")
    assert not folder.exists()


def test_a_file_that_was_edited_or_is_of_a_newer_version_is_refused(file):
    whole = file.read_bytes()
    for member, old, new, with_checksums, message in [
        (PLANTS, b"BOOTH", b"OTHER", False, "plants_plant.copy does not match"),
        (MANIFEST, b'"rows": 0', b'"rows": 1', False, "manifest.json does not match"),
        (MANIFEST, b'"format": 1', b'"format": 2', True, "or newer"),
        (MANIFEST, b"0001_initial", b"9999_future", True, "9999_future"),
    ]:
        file.write_bytes(whole)
        rewrite(file, member, replacing(old, new), with_checksums=with_checksums)
        refused(file, message)


def test_a_home_with_data_is_replaced_only_when_told(file):
    before = holdings()
    with pytest.raises(CommandError, match="already has data"):
        run("restore", file)
    assert holdings() == before


@pytest.mark.slow
def test_a_restore_that_fails_at_its_end_leaves_everything_as_it_was(file):
    # Under another id, the plant leaves its records without one. That shows once all are loaded.
    rewrite(file, PLANTS, lambda rows: b"999" + rows, with_checksums=True)
    refused(file, "nothing was changed")


@pytest.mark.slow
def test_an_older_backup_is_migrated_with_its_rows(plant, tmp_path, folder):
    # This app's next migration puts email addresses in lower case.
    run("migrate", "account", "0005")
    user = User.objects.create_user("manager")
    EmailAddress.objects.bulk_create([EmailAddress(user=user, email="Manager@Plant.example")])
    connection.check_constraints()
    with connection.cursor() as cursor:
        cursor.execute("CREATE TABLE somebody_elses AS SELECT 1")
        cursor.execute("CREATE TABLE materials_usage_old AS SELECT * FROM materials_usage")
    run("backup", tmp_path / "older.zip")

    run("restore", tmp_path / "older.zip", "--replace")

    assert (EmailAddress.objects.get().email, Plant.objects.get()) == (
        "manager@plant.example",
        plant,
    )
    assert "[ ]" not in run("showmigrations")
    assert {"somebody_elses", "materials_usage_old"} <= set(connection.introspection.table_names())
    (safeguard,) = folder.glob("before-restore-*.zip")
    assert "is sound" in run("restore", safeguard, "--check")


def test_a_backup_is_private_and_one_that_fails_leaves_the_last(file, monkeypatch):
    def full_disk(*arguments):
        raise OSError(errno.ENOSPC, "No space left on device")

    last = file.read_bytes()
    assert file.stat().st_mode & 0o777 == 0o600
    monkeypatch.setattr(archive.Writer, "finish", full_disk)
    with pytest.raises(BackupError, match="No space left"):
        run("backup", file)
    assert (file.read_bytes(), list(file.parent.glob("*.partial"))) == (last, [])


def test_an_empty_installation_is_not_backed_up(db, tmp_path):
    with pytest.raises(CommandError, match="nothing to back up"):
        run("backup", tmp_path / "empty.zip")
