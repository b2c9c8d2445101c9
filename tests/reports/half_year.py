"""The booth of `tests.support.booth`, with the same month six times over: all of 2025-H1."""

from compliance.recalculation import recalculate
from reports.documents import DOCUMENTS
from tests.support.attesting import attest_all
from tests.support.booth import TABLES, import_booth
from tests.support.pdf import pdf_text
from tests.support.practices import BOTH_PLANS

STATEMENT = "There were no deviations from the applicable emission limitations"
IN_CONTROL = "There were no periods during which the CPMS were out of control"
MONTHS = range(1, 7)
EVENTS = "kind,device,monitor,start,end,cause_category,cause,corrective_action"


def plant_file(compliance_date="2007-04-26", first_month="2025-01"):
    return (
        "plant,name,company,address,time_zone,source_status,compliance_date,first_month\n"
        f"BOOTH,One booth,Example Motors,1 Plant Road,America/Detroit,existing,"
        f"{compliance_date},{first_month}"
    )


def usage(*rows, months=MONTHS):
    each_month = (f"2025-{month:02},TOP,RED,1000,L" for month in months)
    return "\n".join(["month,operation,material,quantity,unit", *each_month, *rows])


def running(*rows, months=MONTHS):
    shifts = (
        f"L,2025-{month:02}-{day:02} 06:00,2025-{month:02}-{day:02} 16:00"
        for month in months
        for day in range(3, 13)
    )
    return "\n".join(["line,start,end", *shifts, *rows])


def events(*rows):
    return "\n".join([EVENTS, *rows])


def monitored(low=("", "")):
    """Monitor T on oxidizer A, read every running quarter hour. It is too cold while `low`."""
    times = (
        f"2025-{month:02}-{day:02} {quarter // 4:02}:{quarter % 4 * 15:02}"
        for month in MONTHS
        for day in range(3, 13)
        for quarter in range(6 * 4, 16 * 4)
    )
    readings = (f"T,{time},{1300 if low[0] <= time < low[1] else 1500}" for time in times)
    return {
        "monitors": "monitor,device,parameter,unit\nT,A,combustion_temperature,F",
        "limits": "monitor,effective,limit,reference\nT,2025-01-01,1400,Permit 1",
        "readings": "\n".join(["monitor,time,value", *readings]),
    }


HALF_YEAR = TABLES | {
    **BOTH_PLANS,
    "plant": plant_file(),
    "usage": usage(),
    "running": running(),
    "officials": "name,title\nThe Official,Plant Manager",
}


def half_year(folder, *, attested=True, **tables):
    plant = import_booth(folder, **HALF_YEAR | tables)
    recalculate(plant.pk)
    if attested:
        attest_all(plant)
    return plant


def gathered(plant, period="2025-H1"):
    return DOCUMENTS["semiannual"].gather(plant, period)


def rendered(report):
    return DOCUMENTS["semiannual"].render(report)


def text_of(plant, period="2025-H1"):
    return pdf_text(rendered(gathered(plant, period)))


def under(text, citation):
    """From the heading that cites this paragraph to the next that cites one of the section."""
    assert text.count(f"63.3120{citation} ") == 1, citation
    return text.partition(f"63.3120{citation} ")[2].partition(" 63.3120(a)(")[0]
