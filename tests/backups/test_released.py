"""What a released version stored opens, whole, in this one. keep.py makes these files."""

import csv
import hashlib
import zipfile
from io import StringIO

import pytest
from django.db import connection
from django.urls import reverse

from compliance.models import Calculation
from compliance.months import month_states
from paintledger.backups import archive
from plants.models import ClosedMonth, Plant
from records.declaration import TABLES
from records.models import User
from reports.models import SignedReport
from tests.backups.keep import CASE, CASE_CODE, RELEASED
from tests.support.cases import assert_as_expected
from tests.support.every_table import samples
from tests.support.plants import results, run, signed_in

pytestmark = [pytest.mark.django_db, pytest.mark.slow]


def kept(pattern):
    files = sorted(RELEASED.glob(f"*/{pattern}"))
    assert files
    return pytest.mark.parametrize(
        "file", files, ids=lambda file: f"{file.parent.name}/{file.name}"
    )


def count_rows(table):
    with connection.cursor() as cursor:
        cursor.execute(f'SELECT count(*) FROM "{table}"')
        return cursor.fetchone()[0]


@kept("backup.zip")
def test_a_backup_restores_and_its_results_and_reports_open(file):
    run("restore", file)

    with archive.reading(file) as backup:
        stored = {name: table.rows for name, table in backup.manifest.tables.items()}
    # An upgrade adds to the history, and to Django's own lists.
    assert {name: rows for name, rows in stored.items() if count_rows(name) < rows} == {}
    assert "Nothing differs" in run("verify")

    booth = Plant.objects.get(code="BOOTH")
    client = signed_in(User.objects.create_superuser("administrator"))
    pages = [table.url("detail", booth, record.pk) for table, record in samples(booth)]
    pages += [
        reverse("compliance:version", args=[each.plant_id, each.month, each.pk])
        for each in Calculation.objects.all()
    ]
    pages += [
        reverse(f"reports:{name}", args=[booth.pk, report.pk])
        for report in SignedReport.objects.all()
        for name in ("signed", "signed_standing", "signed_data")
    ]
    assert [url for url in pages if client.get(url, follow=True).status_code != 200] == []
    assert SignedReport.objects.count() == stored["reports_signedreport"] > 0
    for report in SignedReport.objects.all():
        pdf = client.get(reverse("reports:signed_pdf", args=[booth.pk, report.pk])).getvalue()
        assert hashlib.sha256(pdf).hexdigest() == report.pdf_sha256

    case = Plant.objects.get(code=CASE_CODE)
    assert_as_expected(results(case), CASE)
    assert ClosedMonth.objects.filter(plant=case).exists()
    assert not any(state.differs_from_closed for state in month_states(case))


@kept("export-*.zip")
def test_an_export_imports_and_loses_no_cell(file, tmp_path):
    zipfile.ZipFile(file).extractall(then := tmp_path / "then")
    run("import", then)
    run("export", Plant.objects.get().code, now := tmp_path / "now")

    def rows(path):
        return list(csv.DictReader(StringIO(path.read_text("utf-8-sig"))))

    files = sorted(then.glob("*.csv"))
    assert {"plant", "usage"} <= {each.stem for each in files} & set(TABLES)
    for each in files:
        for old, new in zip(rows(each), rows(now / each.name), strict=True):
            assert old.items() <= new.items(), each.name
