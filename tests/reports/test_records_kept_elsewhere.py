"""What a report may say of a monitor whose readings are in another system."""

import re

import pytest

from panels.models import PerformanceTest
from reports.content import GapKind
from reports.documents import DOCUMENTS
from tests.reports.half_year import (
    IN_CONTROL,
    STATEMENT,
    events,
    gathered,
    half_year,
    text_of,
    under,
)
from tests.support.plants import client_for

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("set_day")]

#: With no limit, so that it is never judged here. The line runs from 06:00 to 16:00.
ELSEWHERE = {
    "monitors": "monitor,device,parameter,unit\nT,A,combustion_temperature,F",
    "checks": "kind,date,monitor,passed\ncalibration,2025-05-06,T,yes",
}
OUTAGE = "{},,T,2025-03-04 {},2025-03-04 {},other_known,Cable,Spliced"


@pytest.mark.parametrize("kind", ["monitor_malfunction", "monitor_out_of_control"])
def test_its_outage_while_the_line_ran_withholds_the_statement(tmp_path, kind):
    plant = half_year(tmp_path, **ELSEWHERE, events=events(OUTAGE.format(kind, "05:00", "08:00")))
    report = gathered(plant)

    assert not report.states_no_deviations
    (gap,) = report.gaps
    assert gap.kind == GapKind.IN_DOUBT
    assert "for 2 h of running time" in " ".join(gap.text.split())
    form = client_for(plant, "manager").get(gap.url).text
    assert 'value="2025-03-04T06:00"' in form
    assert 'value="2025-03-04T08:00"' in form
    assert {"operating_limit", "A"} <= set(re.findall(r'value="(\w+)"[^>]*\bchecked', form))


def test_it_withholds_the_notification_too(tmp_path):
    outage = OUTAGE.format("monitor_repair", "05:00", "08:00").replace("03-04", "01-04")
    plant = half_year(tmp_path, **ELSEWHERE, events=events(outage))
    test = PerformanceTest.objects.get(code="DRE-A")
    gaps = DOCUMENTS["nocs"].gather(plant, str(test.pk)).gaps

    assert GapKind.IN_DOUBT in {gap.kind for gap in gaps}


def test_a_deviation_of_its_device_over_that_time_settles_it(tmp_path):
    logged = events(
        OUTAGE.format("monitor_malfunction", "05:00", "08:00"),
        "operating_limit,A,,2025-03-04 06:00,2025-03-04 08:00,other_known,No readings,Spliced",
    )
    plant = half_year(tmp_path, **ELSEWHERE, events=logged)
    text = text_of(plant)

    assert gathered(plant).gaps == ()
    assert "Judged on" not in under(text, "(a)(6)(iv)")
    assert "Mar 4, 2025 05:00 Mar 4, 2025 08:00 3 h" in under(text, "(a)(6)(vi)")
    assert "not totaled" in under(text, "(a)(6)(xi)")


def test_a_check_or_an_outage_while_the_line_stood_leaves_both_statements(tmp_path):
    logged = events(
        OUTAGE.format("monitor_qa", "07:00", "08:00"),
        OUTAGE.format("monitor_repair", "17:00", "18:00"),
    )
    statements = under(text_of(half_year(tmp_path, **ELSEWHERE, events=logged)), "(a)(4)")

    assert STATEMENT in statements
    assert IN_CONTROL in statements
    assert "rests on the attestations" in statements


def test_without_attestations_nothing_is_said_of_out_of_control_periods(tmp_path):
    assert IN_CONTROL not in text_of(half_year(tmp_path, **ELSEWHERE, attested=False))
