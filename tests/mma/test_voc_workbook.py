"""LibreOffice works out the VOC rates afresh. See `tests.support.facility` for the figures."""

from datetime import date

import pytest
from django.db import transaction

from compliance.recalculation import current_states
from reports.workbook.services import month_workbook
from tests.support.booth import TABLES
from tests.support.deviations import events
from tests.support.facility import ACCOUNTING, LONG_BYPASS, import_facility, tank_using
from tests.support.spreadsheets import sheets, table, through_libreoffice, with_number

# The tables, the workbook's month, and each VOC rate in it: verdict, result, limit, excess.
BOOKS = {
    "pooled": (
        {
            "plant": TABLES["plant"].replace("2007-04-26", "2025-03-02"),
            "events": events(LONG_BYPASS),
        },
        4,
        [("Deviation", 0.487, 0.42, 26.8), ("Compliant", 0.145, 0.42, 0)],
    ),
    "accounting": (
        ACCOUNTING | {"events": events("bypass,A,2025-04-03 06:00,2025-04-03 11:00")},
        4,
        [("Compliant", 63.2 / 200, 0.42, 0)],
    ),
    "accounting, recovered": (
        ACCOUNTING
        | {
            "devices": "device,kind\nA,solvent_recovery\nB,thermal_oxidizer",
            "recovery": "month,device,quantity,unit\n2025-03,A,240,kg",
        },
        3,
        [("Deviation", 0.5, 0.42, 32)],
    ),
    "sliding": (tank_using(2000), 3, [("Compliant", 0.03, 0.027 * 350**0.06, 0)]),
    "no limit": (tank_using(400), 3, [("Compliant", 0.03, "None", 0)]),
}


@pytest.mark.slow
@pytest.mark.django_db
def test_the_formulas_give_each_rate_and_limit_and_follow_a_changed_tank(tmp_path):
    books, expected = {}, {name: rates for name, (_, _, rates) in BOOKS.items()}
    for name, (tables, month, _) in BOOKS.items():
        with transaction.atomic():
            (tmp_path / name).mkdir()
            plant = import_facility(tmp_path / name, **tables)
            current_states(plant)
            books[name] = month_workbook(plant, date(2025, month, 1))
            transaction.set_rollback(True)
    rows = sheets(books["no limit"])["Equations"]
    row = next(n for n, row in enumerate(rows, 1) if row[0] == "Design volume of the tank")
    # 200 L of solids in a tank of 1,000 L: 6 kg against 0.027 × 200.
    books["smaller tank"] = with_number(books["no limit"], "Equations", f"D{row}", 1000)
    expected["smaller tank"] = [("Deviation", 0.03, 0.027, 0.6)]

    for name, book in through_libreoffice(books, tmp_path).items():
        rates = [r for r in table(book, "Summary", "Standard") if r["Standard"].startswith("VOC")]
        found = [(r["Verdict"], r["Result"], r["Limit"], r["Over the limit, kg"]) for r in rates]
        assert found == [pytest.approx(rate) for rate in expected[name]], name
