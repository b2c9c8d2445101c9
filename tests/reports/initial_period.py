"""The booth of `tests.support.booth`, with March 2025 as its initial compliance period."""

import re

from compliance.recalculation import recalculate
from panels.models import PerformanceTest
from reports.documents import DOCUMENTS
from tests.reports.half_year import plant_file
from tests.support.attesting import attest_all
from tests.support.booth import import_booth
from tests.support.pdf import pdf_text
from tests.support.practices import BOTH_PLANS

ACHIEVED = "The affected source achieved the emission limitations"
NOT_ACHIEVED = "The affected source did not achieve all of the emission limitations"
NO_STATEMENT = "No statement of compliance is made"

_QUARTERS = [
    f"2025-{month:02}-{day:02} {quarter // 4:02}:{quarter % 4 * 15:02}"
    for month in (3, 4)
    for day in range(3, 13)
    for quarter in range(6 * 4, 16 * 4)
]


def readings_of_test(test, *values):
    return [f"{test},T,{value}" for value in values for _ in range(12 // len(values))]


COMPLETE = BOTH_PLANS | {
    "plant": plant_file("2025-03-01", "2025-03"),
    "officials": "name,title\nThe Official,Plant Manager",
    "monitors": "monitor,device,parameter,unit\nT,A,combustion_temperature,F",
    # Their mean, and so the limit, is 1,450 °F.
    "test_readings": "\n".join(["test,monitor,value", *readings_of_test("DRE-A", 1440, 1460)]),
    "readings": "\n".join(["monitor,time,value", *(f"T,{time},1500" for time in _QUARTERS)]),
}
UNMONITORED = {
    "monitors": "monitor,device,parameter,unit",
    "test_readings": "test,monitor,value",
    "readings": "monitor,time,value",
}


def initial_period(folder, **tables):
    plant = import_booth(folder, **COMPLETE | tables)
    recalculate(plant.pk)
    attest_all(plant)
    return plant


def id_of(code):
    return str(PerformanceTest.objects.get(code=code).pk)


def gathered(plant, kind="nocs", subject=""):
    return DOCUMENTS[kind].gather(plant, subject)


def text_of(plant, kind="nocs", subject=""):
    return pdf_text(DOCUMENTS[kind].render(gathered(plant, kind, subject)))


def under(text, citation):
    """From the heading that cites this paragraph to the next that cites another."""
    assert text.count(f"{citation} ") == 1, citation
    following = text.partition(f"{citation} ")[2]
    return re.split(r" 63\.(?:3110\(c\)|9\(h\)\(2\)\(i\))\(", following)[0]
