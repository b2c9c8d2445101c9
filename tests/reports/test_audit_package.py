"""The booth's first half of 2025, with a purge solvent of which nothing is known."""

import csv
import hashlib
import json
import re
import tracemalloc
from datetime import date, timedelta
from io import BytesIO, StringIO
from zipfile import ZipFile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError
from django.urls import reverse
from django.utils import timezone

from materials.models import Formulation, Material
from panels.models import PerformanceTest
from plants.models import Device
from records.exporting import Export, as_csv
from records.models import Seal
from records.services import attach
from reports.audit import jobs
from reports.audit.archive import Archive, safe_name
from reports.audit.package import write_package
from reports.models import AuditPackage, AuditPackagePart
from tests.reports.half_year import events, half_year, monitored, usage
from tests.reports.signing import sign
from tests.support.booth import import_booth, more
from tests.support.pages import words
from tests.support.plants import client_for, member, run

pytestmark = pytest.mark.django_db

MARCH = date(2025, 3, 1), date(2025, 3, 31)
PURGING = {
    "operations": more("operations", "PURGE,L,,cleaning"),
    "materials": more("materials", "SOLVENT,cleaning"),
    "usage": usage("2025-03,PURGE,SOLVENT,50,L"),
    "events": events("malfunction,A,,2025-03-04 08:00,2025-03-04 10:00,,,"),
}


def document(record, plant, name="document.pdf"):
    upload = SimpleUploadedFile("x", name.encode())
    upload._name = name  # A name that no browser would send.
    return attach(record, plant, upload)


def rows(package, name):
    return list(csv.DictReader(StringIO(package.read(name).decode("utf-8-sig"))))


def test_the_command_writes_every_record_with_an_index_that_needs_no_server(tmp_path):
    plant = half_year(tmp_path, **PURGING, **monitored())
    manual = document(Device.objects.get(code="A"), plant, "../<b>Manual é.pdf")
    report = sign(plant, member(plant, "manager"), accepts_gaps=True)
    file = tmp_path / "audit.zip"
    printed = run("audit", plant.code, "--from", "2025-03", "--through", "2025-04", "-o", file)
    assert "Missing, 63.3130(e): SOLVENT has no organic HAP content" in printed

    package = ZipFile(file)
    names, index = set(package.namelist()), package.read("index.html").decode()
    listed = dict(
        line.split("  ")[::-1] for line in package.read("SHA256SUMS").decode().splitlines()
    )
    assert listed == {
        name: hashlib.sha256(package.read(name)).hexdigest() for name in names - {"SHA256SUMS"}
    }
    assert set(re.findall(r'href="(?!#|http)([^"]+)"', index)) == names - {"index.html"}
    assert not re.search(r"src=|<script|<b>", index)
    assert re.findall(r'<section id="(\w)">', index) == list("abcdefghijklmnop")
    assert Seal.objects.last().digest in index

    stored = f"attachments/{manual.pk}-.-b-Manual-e.pdf"
    assert package.read(stored) == bytes(manual.content)
    assert stored in index.partition('<section id="o">')[2]
    assert package.read(f"reports/{report.stem}.pdf") == bytes(report.pdf)
    assert {n for n in names if n.startswith("results/") and n.endswith(".xlsx")} == {
        "results/2025-03.xlsx",
        "results/2025-04.xlsx",
    }
    # Two of March's 100 running hours are uncontrolled: 2 + 98 × 0.145 kg.
    results = json.loads(package.read("results/results.json"))["results"]
    assert [float(each["emitted_kg"]) for each in results] == [16.21, 14.5]
    (deviation,) = rows(package, "deviations.csv")
    assert (deviation["Deviation"], float(deviation["Running (minutes)"])) == ("Malfunction", 120)
    # Ten days of 40 quarter hours, in each of the two months.
    assert len(rows(package, "tables/readings.csv")) == 800
    assert "SOLVENT" in {row["Record"] for row in rows(package, "history.csv")}


def test_each_missing_record_is_listed_with_where_to_mend_it_until_it_is_there(tmp_path):
    plant = half_year(tmp_path, **PURGING, attested=False)

    def missing():
        return write_package(plant, MARCH[0], date(2025, 4, 30), BytesIO())

    before, manager = missing(), client_for(plant, "manager")
    texts = [f"({each.paragraph}) {each.text}" for each in before]
    for wanted in (
        r"\(a\) Semiannual report 2025-H1 is overdue",
        r"\(b\) RED: .* lacks its data sheet",
        r"\(d\) No cleaning material .* for Apr 2025",
        r"\(e\) SOLVENT has no organic HAP content on record for Mar 2025",
        r"\(f\) SOLVENT has no density",
        r"\(g\) .* lacks its cause and what was done",
        r"\(j\) CE lacks its test report",
        r"\(k\) DRE-A lacks its test report",
        r"\(k\) DRE-A lacks the operating conditions",
        r"\(l\) March 2025: the monitoring records of A",
        r"\(m\) TE lacks its test report",
        r"\(n\) No inspection",
        r"\(o\) A lacks its operating instructions",
    ):
        assert any(re.match(wanted, text) for text in texts), (wanted, texts)
    assert not any("DRE-B lacks" in text for text in texts)
    assert {manager.get(each.url, follow=True).status_code for each in before} == {200}

    for record in (
        Formulation.objects.get(),
        *Device.objects.all(),
        *PerformanceTest.objects.all(),
    ):
        document(record, plant)
    Formulation.objects.create(
        plant=plant,
        material=Material.objects.get(code="SOLVENT"),
        effective=date(2025, 1, 1),
        source="supplier",
        hap_pct=0,
    )
    after = missing()
    assert {each.paragraph for each in after} == set("abdfgkln")
    assert [each.text[:7] for each in after if each.paragraph == "b"] == ["SOLVENT"]


def test_the_oxidizer_behind_a_concentrator_needs_its_own_test_report(tmp_path):
    plant = import_booth(
        tmp_path, devices="device,kind,feeds\nA,concentrator,B\nB,thermal_oxidizer,"
    )
    missing = write_package(plant, *MARCH, BytesIO())
    assert "DRE-B lacks its test report." in {each.text for each in missing}


@pytest.mark.django_db(transaction=True)
def test_an_auditor_asks_for_it_watches_it_and_saves_it(tmp_path, monkeypatch):
    plant = import_booth(tmp_path)
    auditor, url = client_for(plant, "auditor"), reverse("reports:audit", args=[plant.pk])
    outside = auditor.post(url, {"first_day": "2020-01-01", "last_day": "2020-02-01"})
    assert "months lies in this period" in words(outside)
    page = auditor.post(url, {"first_day": "2025-03-10", "last_day": "2025-03-20"}).url
    assert "Mar 1, 2025 to Mar 31, 2025 Waiting for its turn" in words(auditor.get(page))

    asked = AuditPackage.objects.get()
    AuditPackage.objects.update(asked=timezone.now() - timedelta(minutes=1))
    assert jobs.sweep() == [asked.pk]
    monkeypatch.setattr(jobs, "BYTES_PER_PART", 10_000)
    jobs.make(asked.pk)
    jobs.make(asked.pk)
    assert AuditPackage.objects.get().percent_done == 95
    assert "A lacks its operating instructions" in words(auditor.get(page))
    saved = auditor.get(reverse("reports:audit_download", args=[plant.pk, asked.pk]))
    content = b"".join(saved.streaming_content)
    assert (len(content), ZipFile(BytesIO(content)).testzip()) == (
        int(saved["Content-Length"]),
        None,
    )
    assert AuditPackagePart.objects.count() > 1

    AuditPackage.objects.update(finished=timezone.now() - timedelta(days=2))
    assert (jobs.sweep(), AuditPackagePart.objects.count()) == ([], 0)


@pytest.mark.parametrize(
    ("first", "last", "folder", "why"),
    [
        ("2020-01", "2020-02", "", "has no month from"),
        ("2025-04", "2025-03", "", "comes before"),
        ("soon", "2025-03", "", "soon"),
        ("2025-03", "2025-03", "absent", "Cannot write"),
    ],
)
def test_the_command_says_what_is_wrong_and_leaves_no_file(tmp_path, first, last, folder, why):
    plant, file = import_booth(tmp_path), tmp_path / folder / "audit.zip"
    with pytest.raises(CommandError, match=why):
        run("audit", plant.code, "--from", first, "--through", last, "-o", file)
    assert not list(tmp_path.glob("audit*"))


@pytest.mark.parametrize("name", ["../../etc/x", "C:\\x\\y.pdf", "..", "报告", "a\nb", "x" * 300])
def test_an_attachments_name_stays_in_its_folder(name):
    assert re.fullmatch(r"(?!.*\.\.)[A-Za-z0-9_.-]{1,80}", safe_name(name))


def test_a_long_table_is_never_in_memory_whole(tmp_path):
    wide = ["x" * 200]
    with ZipFile(tmp_path / "long.zip", "w") as zipped:
        tracemalloc.start()
        Archive(zipped).add(
            "long.csv", as_csv(Export("long", ["a"], (wide for _ in range(150_000))))
        )
        _, peak = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        assert peak < zipped.getinfo("long.csv").file_size / 3
