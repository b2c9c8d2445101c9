"""Plants, people and results for tests that use the database."""

import csv
import json
import shutil
from functools import cache
from io import StringIO
from pathlib import Path

from django.contrib.auth.hashers import PBKDF2PasswordHasher
from django.core.management import call_command
from django.test import Client

from plants.models import Membership, Plant, Role
from records.models import User
from records.sealing import seal_now

CASES = Path(__file__).parents[1] / "cases"
PASSWORD = "only for these tests"


def run(*arguments):
    """What a command prints, run in this process."""
    out = StringIO()
    call_command(*map(str, arguments), stdout=out, stderr=StringIO())
    return out.getvalue()


def plant_code(folder):
    with (folder / "plant.csv").open(encoding="utf-8-sig") as file:
        return next(csv.DictReader(file))["plant"]


def import_folder(folder):
    run("import", folder)
    return Plant.objects.get(code=plant_code(folder))


def import_case(name):
    return import_folder(CASES / name)


def copy_case(name, folder, **tables):
    """A case's folder, with these tables' files written anew."""
    copy = shutil.copytree(CASES / name, folder / name, dirs_exist_ok=True)
    for table, text in tables.items():
        (copy / f"{table}.csv").write_text(text, encoding="utf-8")
    return copy


def results(plant):
    """The results document, brought up to date."""
    return json.loads(run("results", plant.code, "--json"))


def result(plant, month, standard="hap_rate", subject=None):
    (found,) = (
        row
        for row in results(plant)["results"]
        if (row["month"], row["standard"]) == (month, standard)
        and subject in {None, row["subject"]}
    )
    return found


def member(plant, role):
    user = User.objects.create_user(f"{role}-{plant.code}".lower(), password=PASSWORD)
    Membership.objects.create(plant=plant, user=user, role=role)
    return user


def signed_in(user):
    client = Client()
    client.force_login(user)
    return client


def client_for(plant, role):
    return signed_in(member(plant, role))


def serve_case(served, name, code, folder, **tables):
    """Imports a case into the running server under a code of its own. Returns its address.

    It has the accounts `staff-<code>`, `manager-<code>` and `auditor-<code>`, in lower case.
    """
    return serve_folder(served, copy_case(name, folder, **tables), code)


def serve_folder(served, copy, code):
    """Likewise for a folder of the test's own, whose plant file it rewrites."""
    plant_file = copy / "plant.csv"
    plant_file.write_text(plant_file.read_text().replace(f"\n{plant_code(copy)},", f"\n{code},", 1))
    # In one process, since starting it takes longer than the import.
    return served.url + served.shell(
        f"from {__name__} import settle; print(settle({str(copy)!r}, {password_hash()!r}))"
    )


@cache
def password_hash():
    """As a real server makes it, which is slow on purpose."""
    hasher = PBKDF2PasswordHasher()
    return hasher.encode(PASSWORD, hasher.salt())


def settle(folder, password):
    """The server's side of `serve_folder`."""
    plant = import_folder(Path(folder))
    seal_now()  # As the command does after an import.
    for role in Role.values:
        user = User.objects.create(username=f"{role}-{plant.code}".lower(), password=password)
        Membership.objects.create(plant=plant, user=user, role=role)
    return plant.get_absolute_url()


def sign_in(page, url, username, password=PASSWORD):
    """Opens `url` in the browser, signing in on the way."""
    page.goto(url)
    page.get_by_label("Username").fill(username)
    page.get_by_label("Password").fill(password)
    page.get_by_role("button", name="Sign in", exact=True).click()
    page.get_by_role("button", name="Sign out").wait_for()
    page.wait_for_load_state()
