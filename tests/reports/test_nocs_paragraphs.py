"""Each paragraph of 63.3110(c) and 63.9(h)(2)(i) has its figures under its heading."""

from datetime import UTC, datetime
from pathlib import Path

import msgspec
import pytest
from django.db import transaction
from django.utils import timezone

from reports.documents import DOCUMENTS
from reports.notifications.content import ComplianceStatus
from tests.reports.half_year import events
from tests.reports.initial_period import NOT_ACHIEVED, gathered, initial_period, under
from tests.support.booth import more
from tests.support.pdf import pdf_bookmarks, pdf_pages, pdf_text

FORMULATIONS = (
    "RESIN,2025-01-01,supplier,1,kg/L,30,",
    "SEAL-1,2025-01-01,supplier,1.25,kg/L,,2",
    "SEAL-2,2025-01-01,supplier,1,kg/L,,1",
    "MAT,2025-01-01,supplier,1,kg/L,,0.4",
)
USAGE = ("DIP,RESIN,500,L", "SEAL,SEAL-1,160,L", "SEAL,SEAL-2,800,kg", "PAD,MAT,500,kg")
SHOP = {
    "groups": "group,option,electrocoat_option\nG,separate,content",
    "operations": more(
        "operations", "DIP,L,G,electrocoat", "SEAL,L,,sealer_adhesive", "PAD,L,,deadener"
    ),
    "materials": more("materials", *(f"{row.split(',')[0]},coating" for row in FORMULATIONS)),
    "formulations": more("formulations", *FORMULATIONS),
    "constituents": """material,effective,source,cas,name,weight_pct
        RESIN,2025-01-01,supplier,1330-20-7,Xylene,0.6
        RED,2025-01-01,supplier,108-88-3,Toluene,10""",
    "usage": more("usage", *(f"2025-03,{row}" for row in USAGE)),
    "tests": """test,kind,date,operation,zone,device,result,result_unit,method
        TE,transfer,2025-01-01,TOP,,,80,%,astm_d5066
        CE,alternative_capture,2025-01-01,,Z,,,,
        DRE-A,destruction,2025-01-01,,,A,,,method_25a""",
    "capture_runs": "test,run,minutes,capture_pct\nCE,1,60,89\nCE,2,60,90\nCE,3,60,91",
    "stack_runs": "test,run,minutes,location,flow,flow_unit,ppmv,ppmv_as\n"
    + "\n".join(
        f"DRE-A,{run},60,{location},10000,dscm/h,{ppmv},carbon"
        for run, outlet in ((1, 40), (2, 50), (3, 60))
        for location, ppmv in (("inlet", 1000), ("outlet", outlet))
    ),
    "events": events(
        "bypass,A,,2025-03-04 06:00,2025-03-04 16:00,process,A jammed damper,Freed it"
    ),
}

# The bypass takes 10 of the 100 running hours, and so 10 of the 100 kg of HAP. The other 90 kg
# are reduced by 90 % × 95 % = 85.5 %, or 76.95 kg. 23.05 kg over 400 L is 0.057625 kg/L.
# The sealers hold 200 kg × 2 % + 800 kg × 1 % = 12 kg in 1,000 kg: 2 kg over 0.010 kg/kg.
EXPECTED = {
    "63.3110(c)(1)": ["Company name Example Motors", "Address 1 Plant Road"],
    "63.3110(c)(2)": ["true, accurate and complete", "Name The Official Title Plant Manager"],
    "63.3110(c)(3)": [
        "Date of report July 20, 2026",
        "Period begins March 1, 2025 Period ends March 31, 2025",
    ],
    "63.3110(c)(4)": ["G 63.3091(b): electrocoat judged separately", "63.3092(a)", "TOP"],
    "63.3110(c)(5)": [
        NOT_ACHIEVED,
        "0.05763 kg/L (0.4809 lb/gal), against the limit of 0.132 kg/L (1.10 lb/gal)",
        "Limit not met 0.012 kg/kg, against the limit of 0.010 kg/kg",
        "Limit 0.132 kg/L",
    ],
    "63.3110(c)(6)(i)": [
        "D1 Sealer and adhesive content limit",
        "Cause not stated yet",
        "D2 Bypass, A",
        "Mar 4, 2025 06:00 to Mar 4, 2025 16:00 10 h",
        "Process problem: A jammed damper",
    ],
    "63.3110(c)(6)(ii)": ["12 kg / 1,000 kg 0.012 kg/kg", "excess over the limit is 2 kg"],
    "63.3110(c)(7)": [
        "1,000 L 1,000 1 1,000 10 50",
        "RED 100 10 85.5 76.95 80 400",
        "90 A, 100 % Test DRE-A 95 85.5",
        "TOP 100 h 10 h 0 min",
        "23.05 kg / 400 L 0.057625 kg/L",
    ],
    "63.3110(c)(8)": ["500 L 500 1 500 0.6", "1330-20-7 0.6 % 1.0 % Within it"],
    "63.3110(c)(9)": [
        "160 L 160 1.25 200 2 4",
        "800 kg 800 1 800 1 8",
        "12 kg / 1,000 kg 0.012 kg/kg",
        "2 kg / 500 kg 0.004 kg/kg",
    ],
    "63.3110(c)(10)": ["TOP RED Test TE 80 %", "January 1, 2025. Method: ASTM D5066"],
    # The runs' deviation is 1 %, so half the interval is 4.303 / √3, against 5 % of 90 %.
    "63.3110(c)(11)(i)": [
        "Z Spray booth TOP A",
        "Test CE, Z: 90 %",
        "1 60 89 2 60 90 3 60 91",
        "4.303 × 1 % / √3 = 2.48434 %",
        "0.05 × 90 % = 4.5 %",
        "meet the data quality objective",
    ],
    # 10,000 dscm/h × 1,000 ppmv × 12 × 0.0416 / 1,000,000 is 4.992 kg/h.
    "63.3110(c)(11)(ii)": [
        "Test DRE-A, A: 95 %",
        "4.992 kg/h",
        "0.19968 kg/h 96 %",
        "0.29952 kg/h 94 %",
    ],
    "63.3110(c)(11)(iii)": [
        "At least 1,450 °F (Test DRE-A)",
        "1,440; 1,460;",
        "Sum of the readings 17,400 °F; Readings 12",
    ],
    "63.3110(c)(12)": ["63.3094(b) and (c) were developed and implemented.", "Jan 1, 2025"],
    "63.9(h)(2)(i)(A)": ["equations of 63.3161", "Supplier's data", "ASTM D5066; Method 25A"],
    "63.9(h)(2)(i)(B)": ["T Not on record 100 h 0 min 0 min 0 min"],
    "63.9(h)(2)(i)(C)": ["monitored against its operating limits", "within five years"],
    "63.9(h)(2)(i)(D)": ["23.05 kg (50.82 lb)", "12 kg (26.46 lb)", "Toluene 108-88-3 RED"],
    "63.9(h)(2)(i)(E)": ["major sources alone"],
    "63.9(h)(2)(i)(F)": ["A Thermal oxidizer Yes 95 %", "B Thermal oxidizer Yes No valid test"],
    "63.9(h)(2)(i)(G)": [NOT_ACHIEVED],
}


@pytest.fixture(scope="module")
def pdf(django_db_setup, django_db_blocker, tmp_path_factory):
    """Rendered from what was stored and read back, with the database shut."""
    with django_db_blocker.unblock(), transaction.atomic(), pytest.MonkeyPatch.context() as patch:
        patch.setattr(timezone, "now", lambda: datetime(2026, 7, 20, 17, tzinfo=UTC))
        stored = msgspec.json.encode(
            gathered(initial_period(tmp_path_factory.mktemp("shop"), **SHOP))
        )
        transaction.set_rollback(True)
    return DOCUMENTS["nocs"].render(msgspec.json.decode(stored, type=ComplianceStatus))


@pytest.fixture(scope="module")
def text(pdf):
    return pdf_text(pdf)


@pytest.mark.django_db
@pytest.mark.parametrize("citation", EXPECTED)
def test_a_paragraph_has_its_figures(text, citation):
    part = under(text, citation)
    assert [phrase for phrase in EXPECTED[citation] if phrase not in part] == [], part


@pytest.mark.django_db
def test_the_bookmarks_follow_the_rule_and_the_manual_places_each(pdf):
    cited = [title.rpartition(" ")[2] for title in pdf_bookmarks(pdf)]
    assert [citation for citation in cited if citation in EXPECTED] == list(EXPECTED)
    manual = (Path(__file__).parents[2] / "docs" / "notifications.md").read_text()
    assert [citation for citation in EXPECTED if f"| {citation} |" not in manual] == []


@pytest.mark.django_db
def test_page_one_gives_the_outcome_and_every_page_has_its_frame(pdf):
    pages = pdf_pages(pdf)
    assert "Not all emission limitations were achieved 1 result failed its limit" in pages[0]
    for number, page in enumerate(pages, 1):
        frame = ("One booth", "Notification of Compliance Status", f"Page {number} of {len(pages)}")
        assert [text for text in (*frame, "DRAFT") if text not in page] == []
