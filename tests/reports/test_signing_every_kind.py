"""Whatever is in DOCUMENTS is signed in the same way."""

from compliance.recalculation import recalculate
from plants.models import Plant
from reports.documents import DOCUMENTS
from reports.models import SignedReport
from reports.signing.watching import compare
from tests.reports.half_year import half_year, plant_file
from tests.reports.signing import filled_in, one_of_each_kind, work_off
from tests.support.pdf import pdf_text
from tests.support.plants import client_for


def test_each_kind_is_signed_and_is_flagged_by_a_change_but_not_by_time(db, tmp_path, set_day):
    plant = half_year(
        tmp_path,
        plant=plant_file(compliance_date="2025-01-01"),
        nsps="facility,kind,first_month\nNEW,topcoat,2025-01",
        operations="operation,line,group,kind,nsps_facility\nTOP,L,G,topcoat,NEW",
        planned_tests="test,kind,date,device\nNEXT,destruction,2026-11-02,A",
    )
    subjects = one_of_each_kind()
    client = client_for(plant, "manager")

    for kind, subject in subjects.items():
        client.post(*filled_in(client, plant, (kind, subject), accepts_gaps="on"))
        assert "Matches the records" in work_off(client, plant).text, kind
        assert "Signed versions" in client.get(DOCUMENTS[kind].page(plant, subject)).text, kind
        text = pdf_text(bytes(SignedReport.objects.get(kind=kind).pdf))
        assert "Signed electronically by The Official" in text, kind
        assert "DRAFT" not in text, kind
        for gap in DOCUMENTS[kind].gather(plant, subject).gaps:
            assert gap.text in text.partition("Gaps known at signing")[2], kind

    def flagged():
        recalculate(plant.pk)
        found = {each.kind: compare(each).differences for each in SignedReport.objects.all()}
        return {kind: [each.after for each in told] for kind, told in found.items() if told}

    set_day(2028, 2, 1)
    assert flagged() == {}
    Plant.objects.update(address="2 Plant Road")
    assert flagged() == {kind: ["2 Plant Road"] for kind in subjects}
