"""What an installation holds, read without the backup's own code, and backups made wrong."""

import hashlib
import json
import zipfile
from concurrent.futures import ThreadPoolExecutor
from unittest import mock

from django.apps import apps
from django.db import connection

from paintledger.backups import archive
from records.models import User
from tests.support.plants import run

NOT_KEPT = {"sessions.Session", "paintledger.NightlyBackup"}


def holdings():
    """A count and a digest of every row of each model."""

    def plain(value):
        return value.hex() if isinstance(value, bytes | memoryview) else str(value)

    found = {}
    for model in apps.get_models(include_auto_created=True):
        if model._meta.label not in NOT_KEPT:
            rows = sorted(json.dumps(row, default=plain) for row in model._base_manager.values())
            found[model._meta.label] = [len(rows), hashlib.sha256(str(rows).encode()).hexdigest()]
    return found


def back_up_while_a_user_is_added(file):
    """Another connection commits once the backup has begun, before users and history are read."""
    add = archive.Writer.add

    def add_user():
        User.objects.get_or_create(username="latecomer")
        connection.close()

    def add_and_interfere(writer, name, blocks):
        add(writer, name, blocks)
        if len(writer.checksums) == 1:
            with ThreadPoolExecutor() as others:
                others.submit(add_user).result()

    with mock.patch.object(archive.Writer, "add", add_and_interfere):
        run("backup", file)


def rewrite(file, name, edit, *, with_checksums=False):
    """Edits one member, and leaves a sound zip."""
    with zipfile.ZipFile(file) as backup:
        members = {each: backup.read(each) for each in backup.namelist()}
    before, members[name] = members[name], edit(members[name])
    assert members[name] != before
    if with_checksums:
        old, new = (hashlib.sha256(each).hexdigest().encode() for each in (before, members[name]))
        members["SHA256SUMS"] = members["SHA256SUMS"].replace(old, new)
    with zipfile.ZipFile(file, "w") as backup:
        for each, content in members.items():
            backup.writestr(each, content)
