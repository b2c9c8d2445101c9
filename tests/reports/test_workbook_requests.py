"""The command and the download, and the months that have no verdict or no workbook."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest
from django.core.management import CommandError
from django.utils import timezone

from compliance.loading import load_inputs
from compliance.recalculation import current_states
from reports.workbook.ratios import Ratio
from reports.workbook.shared import Shared
from reports.workbook.sources import Sources
from rules.emission_rate import emission_rate
from rules.ledger import Ledger
from rules.month import judge
from rules.plant import Plant
from rules.terms import Pollutant, Standard
from tests.support.booth import import_booth, more
from tests.support.plants import client_for, run
from tests.support.spreadsheets import sheets, table

pytestmark = pytest.mark.django_db


def written(folder):
    run("workbook", "booth", "--month", "2025-03", "-o", folder / "out.xlsx")
    return (folder / "out.xlsx").read_bytes()


def test_the_command_brings_the_month_up_to_date_and_keeps_names_as_text(tmp_path):
    import_booth(tmp_path, materials="material,role,name\nRED,coating,=1+1")
    content = written(tmp_path)
    assert table(content, "Summary", "Standard")[0]["Result"] == pytest.approx(14.5 / 400)
    assert table(content, "Usage", "Operation")[0]["Name"] == "=1+1"


def test_an_incomplete_month_says_why_and_has_no_verdict(tmp_path):
    import_booth(
        tmp_path,
        materials=more("materials", "BLUE,coating"),
        usage=more("usage", "2025-03,TOP,BLUE,5,L"),
    )
    content = written(tmp_path)
    (row,) = table(content, "Summary", "Standard")
    assert row["Verdict"] == "Incomplete"
    assert "Result" not in row
    assert row["Provisional figure"] == pytest.approx(14.5 / 400)
    assert "BLUE was used, but has no density" in str(sheets(content)["Summary"])


def test_the_command_names_what_is_wrong_and_writes_nothing(tmp_path):
    import_booth(tmp_path)
    for month, file, message in [
        ("soon", "out.xlsx", "soon"),
        ("2024-01", "out.xlsx", "no results for January 2024"),
        ("2025-05", "out.xlsx", "No usage is entered for May 2025"),
        ("2025-03", "nowhere/out.xlsx", "Cannot write to"),
    ]:
        with pytest.raises(CommandError, match=message):
            run("workbook", "booth", "--month", month, "-o", tmp_path / file)
        assert not (tmp_path / file).exists()


def test_an_auditor_downloads_a_month_only_once_it_is_current(tmp_path):
    plant = import_booth(tmp_path)
    client, url = client_for(plant, "auditor"), f"/plants/{plant.pk}/reports/workbooks/2025-03/"
    assert "March 2025 is being recalculated" in client.get(url, follow=True).text

    current_states(plant)
    response = client.get(url)
    assert response["Content-Disposition"] == 'attachment; filename="booth-2025-03.xlsx"'
    assert table(response.getvalue(), "Summary", "Standard")[0]["Verdict"] == "Compliant"
    assert client.get(url.replace("2025", "2020")).status_code == 404


def test_a_voc_rate_reads_the_voc_content(tmp_path):
    formulations = (
        "material,effective,source,density,density_unit,volume_solids_pct,hap_pct,voc_pct\n"
        "RED,2025-01-01,supplier,1,kg/L,50,10,40"
    )
    march, now = date(2025, 3, 1), timezone.now()
    inputs = load_inputs(import_booth(tmp_path, formulations=formulations), march, march)
    outcome, ledger = judge(inputs, march, now), Ledger(Plant(inputs), march, now)
    blank = replace(outcome.results[0], standard=Standard.VOC_RATE)
    voc = emission_rate(blank, [(ledger, use) for use in ledger.uses], blank.limit, Pollutant.VOC)
    worked = Ratio(Shared(Sources(outcome, inputs, now)), voc, "VOC").worked()
    assert worked.value.value == Decimal("0.145")  # 400 kg × (1 − 0.9 × 0.95) / 400 L
