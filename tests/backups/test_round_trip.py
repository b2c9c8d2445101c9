"""One plant's records go to the packaged PostgreSQL 18, on to Debian's PostgreSQL 15, and back."""

import json

import pytest
from allauth.mfa.totp.internal.auth import TOTP
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import DatabaseError, connection, transaction
from django.urls import reverse

from paintledger.backups import archive
from plants.models import Line
from records.models import Attachment, Change
from records.services import attach
from reports.models import SignedReport
from tests.reports.signing import sign
from tests.support.backups import holdings
from tests.support.debian_postgres import debian_postgres
from tests.support.plants import PASSWORD, import_case, member, results, run
from tests.support.servers import Installation
from tests.support.two_step import code_for

pytestmark = pytest.mark.slow

EVERY_BYTE = bytes(range(256)) * 5000
AWKWARD = "\\.\n\\N\ttab, °F and 塗装"
KEY = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ"
INSPECT = """
import json
from django.db import connection
from plants.models import Plant
from tests.support import backups, plants
found = {{"holdings": backups.holdings(), "version": connection.pg_version // 10000}}
backups.back_up_while_a_user_is_added({file!r})
found["results"] = plants.results(Plant.objects.get())
found["verified"] = plants.run("verify")
print(json.dumps(found))
"""


def test_everything_comes_back_the_same(db, scratch, client):
    plant = import_case("6-monitoring")
    manager = member(plant, "manager")
    TOTP.activate(manager, KEY)
    attach(plant, plant, SimpleUploadedFile("permit.bin", EVERY_BYTE), AWKWARD)
    removed = Line.objects.create(plant=plant, code="REMOVED").pk
    Line.objects.filter(pk=removed).delete()
    expected_results = results(plant)
    signed = sign(plant, manager, subject="2026-H2", accepts_gaps=True)
    connection.check_constraints()
    expected = holdings()
    assert all(expected[kind][0] for kind in ("monitoring.Reading", "records.Seal"))
    run("backup", scratch / "first.zip")

    def restore_and_pass_on(installation, source, target):
        installation.run("restore", source)
        found = json.loads(installation.shell(INSPECT.format(file=target)))
        assert found["holdings"] == expected
        assert found["results"] == expected_results
        assert "Nothing differs" in found["verified"]
        return found["version"]

    packaged = Installation(scratch, PAINTLEDGER_SERVER_PROGRAMS="packaged")
    assert restore_and_pass_on(packaged, "first.zip", "embedded.zip") == 18
    with debian_postgres(scratch) as url:
        server = Installation(scratch, home="other-home", DATABASE_URL=url)
        assert restore_and_pass_on(server, "embedded.zip", "debian.zip") == 15
    Line.objects.create(plant=plant, code="LOST")
    connection.check_constraints()
    run("restore", scratch / "debian.zip", "--replace")

    assert holdings() == expected
    permit = Attachment.objects.get(name="permit.bin")
    assert (bytes(permit.content), permit.description) == (EVERY_BYTE, AWKWARD)
    assert bytes(SignedReport.objects.get().pdf) == signed.pdf
    # Life goes on: ids are not given out twice, and history is written and guarded.
    line = Line.objects.create(plant=plant, code="NEW")
    assert line.pk == Change.objects.first().record_id == removed + 1
    with pytest.raises(DatabaseError), transaction.atomic():
        Change.objects.update(reason="")
    assert "Nothing differs" in run("verify")
    client.post(reverse("account_login"), {"login": manager.username, "password": PASSWORD})
    assert client.post(reverse("mfa_authenticate"), {"code": code_for(KEY)}).url == "/"


def test_the_embedded_database_is_backed_up_before_a_migration_or_not_migrated(installation):
    folder = installation.home / "backups"
    installation.shell(
        "from django.core.management import call_command; from records.models import User\n"
        "User.objects.create_user('manager'); call_command('migrate', 'mfa', 'zero')"
    )
    assert not folder.exists()
    folder.write_text("a file, where the folder should be")
    for command in (["migrate"], ["shell", "-c", ""]):
        assert "Cannot keep backups" in installation.run(*command, check=False).stderr
    folder.unlink()

    assert "The data so far is in" in installation.run("shell", "-c", "").stderr
    with archive.reading(*folder.iterdir()) as backup:
        assert backup.manifest.tables["records_user"].rows == 1
        assert "mfa_authenticator" not in backup.manifest.tables
