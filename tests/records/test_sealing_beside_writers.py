"""Sealing with real transactions, on connections and in processes of their own."""

import pytest
from django.db import connections, transaction

from records.models import Change, SealedItem, Unsealed, User
from records.sealing import seal_now
from records.sealing.verifying import verify
from tests.support.booth import write_booth


@pytest.fixture
def writer(transactional_db):
    other = connections.create_connection("default")
    other.set_autocommit(False)
    with other.cursor() as cursor:
        # Any wait at all is a failure.
        cursor.execute("SET lock_timeout = '1ms'")
    other.commit()
    yield other
    other.close()


def rename(writer, name):
    with writer.cursor() as cursor:
        cursor.execute("UPDATE records_user SET first_name = %s WHERE username = 'slow'", [name])


def test_ids_may_commit_out_of_order_or_never_and_no_writer_waits(writer):
    User.objects.create(username="slow")
    rename(writer, "Rolled back")
    writer.rollback()
    rename(writer, "Late")
    User.objects.create(username="quick")

    first = seal_now()
    writer.commit()
    with transaction.atomic():
        second = seal_now()
        rename(writer, "While sealing")
        writer.commit()

    late = Change.objects.get(after__first_name="Late")
    quick = Change.objects.get(after__username="quick")
    assert late.pk < quick.pk
    assert SealedItem.objects.get(key=[quick.pk]).seal == first
    assert SealedItem.objects.get(key=[late.pk]).seal == second
    assert Unsealed.objects.count() == 1
    assert verify().difference is None


@pytest.mark.slow
def test_an_import_is_sealed_and_verify_exits_1_once_its_history_is_edited(
    migrated, installation, tmp_path
):
    installation.with_database(migrated).run("import", write_booth(tmp_path / "booth"))
    installation.shell(
        "from django.db import connection\n"
        "connection.cursor().execute('SET session_replication_role = replica;'\n"
        "    \"UPDATE records_change SET reason = '' WHERE after ? 'quantity'\")"
    )
    done = installation.run("verify", check=False)
    assert done.returncode == 1
    assert "about the usage row “RED in TOP, March 2025”" in done.stderr
