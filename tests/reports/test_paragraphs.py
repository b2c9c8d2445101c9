"""Each paragraph of 63.3120(a) has its figures under its heading. See `tests.support.booth`."""

import msgspec
import pytest

from reports.semiannual.content import SemiannualReport
from tests.reports.half_year import (
    IN_CONTROL,
    MONTHS,
    STATEMENT,
    events,
    gathered,
    half_year,
    monitored,
    rendered,
    text_of,
    under,
    usage,
)
from tests.support.booth import more
from tests.support.pdf import pdf_bookmarks, pdf_pages, pdf_text

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("set_day")]

ROMAN = [
    "i",
    "ii",
    "iii",
    "iv",
    "v",
    "vi",
    "vii",
    "viii",
    "ix",
    "x",
    "xi",
    "xii",
    "xiii",
    "xiv",
    "xv",
]


def assert_found(text, expected):
    missing = [
        (citation, phrase, under(text, citation))
        for citation, phrases in expected.items()
        for phrase in phrases
        if phrase not in under(text, citation)
    ]
    assert missing == []


def with_electrocoat(option, *, hap_pct):
    """A dip tank that uses 500 L, or 500 kg, a month."""
    return {
        "groups": f"group,option,electrocoat_option\nG,separate,{option}",
        "operations": more("operations", "DIP,L,G,electrocoat"),
        "materials": more("materials", "RESIN,coating"),
        "formulations": more("formulations", "RESIN,2025-01-01,supplier,1,kg/L,30,"),
        "constituents": "material,effective,source,cas,name,weight_pct\n"
        f"RESIN,2025-01-01,supplier,108-88-3,Toluene,{hap_pct}",
    }


def test_general_requirements_and_the_emission_rate(tmp_path):
    plant = half_year(
        tmp_path,
        **monitored(low=("2025-02-03 09:00", "2025-02-03 12:00")),
        events=events(
            "bypass,A,,2025-01-03 07:00,2025-01-03 07:30,process,Solvent alarm,Reset it",
            "malfunction,A,,2025-03-03 06:00,2025-03-04 16:00,control_equipment,Fan <b>,New fan",
            "monitor_malfunction,,T,2025-04-04 08:00,2025-04-04 09:00,other_known,Cable,Spliced",
            "monitor_out_of_control,,T,2025-05-05 10:00,2025-05-05 10:30,unknown,,Recalibrated",
            "malfunction,A,,2025-05-20 10:00,2025-05-20 11:00,unknown,,",
        ),
        checks="kind,date,monitor,passed\ncalibration,2025-05-06,T,yes\ncalibration,2025-07-01,T,yes",
        # May's malfunction comes after its last shift, which leaves a doubt until this is said.
        running_checks="line,month,through\nL,2025-05,2025-05-31",
        credit_changes="device,effective,credited\nB,2025-04-01,no",
        entered_deviations="reference,kind,equipment,start,end,description,cause_category,cause,"
        "minimizing_action,corrective_action\n"
        "W,work_practice,Mix room,2025-06-02 08:00,2025-06-02 10:15,Open drum,process,Lid lost,"
        "Covered it,New lids",
    )
    report = gathered(plant)
    content = rendered(report)
    text = pdf_text(content)

    # In order of time: D1 bypass, D2 low block, D3 March, D4 its malfunction, D5 and D6 gaps.
    # In March 20 running hours lose 20 × 0.855 = 17.1 kg of credit: 14.5 + 17.1 = 31.6 kg over
    # 400 L is 0.079 kg/L, and 31.6 − 0.072 × 400 = 2.8 kg too much. The line ran 600 hours.
    assert_found(
        text,
        {
            "(a)(3)(i)": ["Example Motors", "One booth (existing source)", "1 Plant Road"],
            "(a)(3)(ii)": ["true, accurate and complete", "The Official", "Plant Manager"],
            "(a)(3)(iii)": [
                "Date of report July 20, 2026",
                "begins January 1, 2025",
                "ends June 30, 2025",
                "due July 31, 2025",
            ],
            "(a)(3)(iv)": [
                "G 63.3091(a): electrocoat included TOP",
                "March 2025 Mar 1 – Mar 31 0.079 kg/L 0.6593 lb/gal 0.072 kg/L (0.60 lb/gal) 110 %",
                "June 2025 Jun 1 – Jun 30 0.03625 kg/L 0.3025 lb/gal",
            ],
            "(a)(4)": ["not made, because the source had 7 deviations", "was out of control"],
            "(a)(6)(i)": ["D3", "Mar 1, 2025 Mar 31, 2025 0.079 kg/L (0.6593 lb/gal)"],
            "(a)(6)(ii)": [
                "March 2025 G 100 kg 31.6 kg 400 L 0.079 kg/L",
                "TOP 100 kg 68.4 kg 31.6 kg 400 L 20 h",
                "= 31.6 kg / 400 L",
            ],
            "(a)(6)(iii)": [
                "D4 A: malfunction Mar 3, 2025 06:00 Mar 4, 2025 16:00 34 h 20 h",
                "— A: malfunction May 20, 2025 10:00 May 20, 2025 11:00 1 h",
            ],
            "(a)(6)(iv)": ["T A Combustion temperature", "At least 1,400 °F (Permit 1)"],
            "(a)(6)(v)": ["T May 6, 2025"],
            "(a)(6)(vi)": ["D5", "Apr 4, 2025 08:00 Apr 4, 2025 09:00 1 h", "Cable", "Spliced"],
            "(a)(6)(vii)": ["May 5, 2025 10:00 May 5, 2025 10:30 30 min", "Unknown", "Recalibr"],
            "(a)(6)(viii)": [
                "D1 A: bypass Jan 3, 2025 07:00 Jan 3, 2025 07:30 30 min",
                "D2 T: operating limit",
                "Feb 3, 2025 09:00 Feb 3, 2025 12:00 3 h",
            ],
            "(a)(6)(ix)": [
                "Operating limit T 1 3 h 3 h 600 h 0.5 %",
                "Bypass A 1 30 min 30 min 600 h 0.0833 %",
            ],
            "(a)(6)(x)": [
                "Operating limit T 0 min 0 min 0 min 0 min 3 h",
                "Bypass A 0 min 30 min 0 min 0 min 0 min",
                "Malfunction A 20 h 0 min",
            ],
            "(a)(6)(xi)": ["Downtime T 2 1 h 30 min 1 h 30 min 600 h 0.25 %"],
            "(a)(6)(xii)": [
                "January 1, 2025: The operating limit of T is set at 1,400 °F.",
                "April 1, 2025: Control credit is no longer claimed for B.",
            ],
            "(a)(6)(xiii)": ["Number of deviations: 1."],
            "(a)(6)(xiv)": [
                "D1 Process problem: Solvent alarm",
                "D2, D3 Cause not stated",
                "D4 Control equipment problem: Fan <b>",
            ],
            "(a)(6)(xv)": [
                "D1 A, TOP 0.4275 kg (0.9425 lb) 0 kg",
                "D3 TOP — 2.8 kg (6.173 lb)",
                "D4 A, TOP 17.1 kg (37.7 lb) 2.8 kg (6.173 lb)",
                "less the limit times the coating solids",
            ],
            "(a)(9)": ["in force on every day", "Number of deviations: 1."],
            "(a)(9)(i)": ["D7 Jun 2, 2025 08:00 Jun 2, 2025 10:15 2 h 15 min"],
            "(a)(9)(ii)": ["D7 Open drum Mix room Process problem: Lid lost"],
            "(a)(9)(iii)": ["D7 Covered it New lids"],
        },
    )
    assert STATEMENT not in text
    assert IN_CONTROL not in text

    first_page = pdf_pages(content)[0]
    assert "7 deviations are reported 1 monthly result failed its limit." in first_page
    assert "D2 has no cause yet" in first_page
    cited = [title.rpartition("63.3120(a)")[2] for title in pdf_bookmarks(content)]
    assert [each for each in cited if each.startswith("(")] == [
        *("(3)", *(f"(3)({item})" for item in ROMAN[:4]), "(4)", "(5)"),
        *("(6)", *(f"(6)({item})" for item in ROMAN), "(7)", "(8)"),
        *("(9)", *(f"(9)({item})" for item in ROMAN[:3])),
    ]
    assert msgspec.json.decode(msgspec.json.encode(report), type=SemiannualReport) == report


def test_sealer_and_electrocoat_content(tmp_path):
    tables = with_electrocoat("content", hap_pct="1.5")
    dipped = (f"2025-{month:02},DIP,RESIN,{500 * (month == 4)},L" for month in MONTHS)
    sealed = (f"2025-{month:02},SEAL,PVC,{200 * (month == 2)},L" for month in MONTHS)
    tables["operations"] += "\nSEAL,L,,sealer_adhesive"
    tables["materials"] += "\nPVC,coating"
    tables["formulations"] += "\nPVC,2025-01-01,supplier,1.5,kg/L,90,2"
    explanations = """kind,group,start,end,cause_category,cause
        sealer_adhesive,,2025-02-01 00:00,2025-03-01 00:00,process,Wrong drum
        electrocoat_content,G,2025-04-01 00:00,2025-05-01 00:00,unknown,"""
    plant = half_year(tmp_path, **tables, usage=usage(*dipped, *sealed), explanations=explanations)

    # Sealer: 200 L × 1.5 kg/L = 300 kg at 2 % is 6 kg, and 6 − 0.010 × 300 = 3 kg too much.
    # Electrocoat: 500 kg × (1.5 % − 1.0 %) = 2.5 kg too much.
    assert_found(
        text_of(plant),
        {
            "(a)(3)(iv)": ["63.3091(b): electrocoat judged separately", "63.3092(a)", "not met"],
            "(a)(5)(i)": ["D1", "Feb 1, 2025 Feb 28, 2025 0.02 kg/kg"],
            "(a)(5)(ii)": ["PVC SEAL", "200 L (52.83 gal) 300 kg 2 % 6 kg"],
            "(a)(5)(iii)": ["= 6 kg / 300 kg 0.02 kg/kg"],
            "(a)(5)(iv)": ["D1 Process problem: Wrong drum"],
            "(a)(5)(v)": [
                "Number of deviations: 1.",
                "D1 SEAL 3 kg (6.614 lb)",
                "times their mass",
            ],
            "(a)(7)(i)": ["RESIN DIP Apr 1, 2025 00:00 Apr 30, 2025 24:00 30 days 500 kg"],
            "(a)(7)(ii)": ["Toluene 108-88-3 1.5 % 1.0 % Deviation"],
            "(a)(7)(iii)": ["D2 Unknown cause"],
            "(a)(7)(iv)": ["Number of deviations: 1.", "D2 DIP 2.5 kg (5.512 lb)"],
        },
    )


def test_the_electrocoat_oven_lists_only_its_own_equipment(tmp_path):
    tests = more("tests", "PTE,enclosure,2025-01-01,,OVEN,,100,%")
    plant = half_year(
        tmp_path,
        **with_electrocoat("oven", hap_pct="2"),
        **monitored(),
        usage=usage(*(f"2025-{month:02},DIP,RESIN,500,L" for month in MONTHS)),
        zones="zone,operation,kind,device\nZ,TOP,booth,B\nOVEN,DIP,oven,A",
        tests=tests,
        checks="kind,date,monitor,passed\ncalibration,2025-05-06,T,yes",
        report_changes="period,text\n2025-h1,A new oven door.",
        events=events(
            "bypass,B,,2025-01-03 07:00,2025-01-03 07:30,process,Booth alarm,",
            "bypass,A,,2025-03-03 06:00,2025-03-03 12:00,process,Oven alarm,",
            "malfunction,A,,2025-03-04 06:00,2025-03-04 08:00,control_equipment,Fan,",
            "monitor_out_of_control,,T,2025-03-05 10:00,2025-03-05 12:00,other_known,Drift,Reset",
        ),
    )
    text = text_of(plant)

    # 6 + 2 + 2 of March's 100 hours: a tenth of 10 kg of HAP, of which 95 % had to be destroyed.
    assert_found(
        text,
        {
            "(a)(8)(i)": ["D2", "Mar 1, 2025 Mar 31, 2025", "600 minutes"],
            "(a)(8)(ii)": ["D4 A: malfunction Mar 4, 2025 06:00 Mar 4, 2025 08:00"],
            "(a)(8)(iii)": ["T A Combustion temperature"],
            "(a)(8)(iv)": ["T May 6, 2025"],
            "(a)(8)(v)": ["D5", "Mar 5, 2025 10:00 Mar 5, 2025 12:00 2 h", "Drift"],
            "(a)(8)(vi)": ["Mar 5, 2025 10:00 Mar 5, 2025 12:00 2 h", "Drift", "Reset"],
            "(a)(8)(vii)": ["D3 A: bypass Mar 3, 2025 06:00 Mar 3, 2025 12:00 6 h"],
            "(a)(8)(viii)": ["Bypass A 1 6 h 6 h 600 h 1 %"],
            "(a)(8)(ix)": ["Bypass A 0 min 6 h 0 min 0 min"],
            "(a)(8)(x)": ["Downtime T 1 2 h 2 h 600 h 0.333 %"],
            "(a)(8)(xi)": ["A new oven door."],
            "(a)(8)(xii)": ["D3 Process problem: Oven alarm", "D2 DIP — 0.95 kg (2.094 lb)"],
        },
    )
    assert "Booth alarm" in under(text, "(a)(6)(xiv)")
    assert "Booth alarm" not in under(text, "(a)(8)(xii)")
    assert "Bypass B" not in under(text, "(a)(8)(viii)")
