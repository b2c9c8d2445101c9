"""A change marks its months stale in its own transaction, and results are only ever added."""

from datetime import date, datetime
from zoneinfo import ZoneInfo

import pytest
from django.apps import apps
from django.db import DatabaseError, connection, transaction
from django.test.utils import CaptureQueriesContext

from compliance.loading import load_inputs
from compliance.models import Calculation
from compliance.months import month_states
from compliance.recalculation import recalculate
from materials.models import Formulation, Material, Usage
from plants.models import AccountingMonth, Device, Line, StaleMark
from plants.triggers import InputHistory
from records.declaration import TABLES
from records.models import Way
from records.recording import recording
from tests.support.booth import import_booth
from tests.support.every_table import ROWS
from tests.support.plants import import_case, member

MARCH, APRIL, MAY = 3, 4, 5
ALL = [MARCH, APRIL, MAY]


def local(text):
    return datetime.fromisoformat(text).replace(tzinfo=ZoneInfo("America/Detroit"))


# For the oldest row of a table: a change, and the months that it bears on before or after.
EDITS = [
    ("plant", {"source_status": "new"}, ALL),
    ("lines", {"code": "L9"}, ALL),
    ("groups", {"option": "separate"}, ALL),
    ("option_changes", {"option": "separate"}, [APRIL, MAY]),
    ("operations", {"applicator": "hvlp"}, ALL),
    ("devices", {"credited": False}, ALL),
    ("credit_changes", {"credited": True}, [APRIL, MAY]),
    ("credit_changes", {"effective": date(2025, 3, 31)}, ALL),
    ("zones", {"device": None}, ALL),
    ("routes", {"share_pct": 50}, [APRIL, MAY]),
    ("routes", {"effective": None}, ALL),
    ("months", {"end": date(2025, 3, 30)}, ALL),
    # Still March at the plant, though April in UTC.
    ("running", {"end": local("2025-03-31 23:00")}, [MARCH]),
    ("running", {"end": local("2025-04-01 00:01")}, [MARCH, APRIL]),
    ("materials", {"waterborne": True}, ALL),
    ("formulations", {"hap_pct": 11}, ALL),
    ("constituents", {"weight_pct": "20"}, ALL),
    ("haps", {"table_5": True}, ALL),
    ("usage", {"voided": True}, [MARCH]),
    ("recovery", {"quantity": 11}, [APRIL]),
    ("vehicles", {"month": date(2025, 3, 1)}, [MARCH, APRIL]),
    ("permit_limits", {"value": 11}, [APRIL]),
    ("permit_limits", {"end": None}, [APRIL, MAY]),
    ("tests", {"result": 70}, ALL),
    ("events", {"cause": "Known now"}, [MARCH]),
    ("events", {"end": None}, ALL),
    ("approvals", {"capture_pct": 60}, [MARCH]),
    ("metered", {"month": date(2025, 4, 1)}, [MARCH, APRIL]),
]


@pytest.fixture(scope="module")
def imported_once(module_db, module_path):
    plant = import_booth(module_path, **ROWS)
    recalculate(plant.pk)
    return plant


def stale(plant):
    return [state.month.month for state in month_states(plant) if state.is_stale]


def stale_after(plant, change):
    """It is undone afterward, and its marks with it."""
    with transaction.atomic():
        change()
        months = stale(plant)
        transaction.set_rollback(True)
    assert stale(plant) == []
    return months


def test_each_kind_of_edit_marks_its_own_months(plant):
    for name, values, months in EDITS:
        table = TABLES[name]
        row = table.model.objects.filter(pk=table.rows(plant).earliest("pk").pk)
        assert stale_after(plant, lambda: row.update(**values)) == months, (name, values)  # noqa: B023


def test_so_does_adding_or_deleting(plant):
    red = Material.objects.get(code="RED")
    used = {"plant": plant, "operation": TABLES["operations"].rows(plant).get(), "quantity": 0}
    tested = {"plant": plant, "material": red, "source": "method_24"}
    for change, months in [
        (lambda: Usage.objects.create(**used, date=date(2025, 4, 30)), [APRIL]),
        (lambda: Usage.objects.create(**used, month=date(2025, 7, 1)), [6, 7]),
        (lambda: Formulation.objects.create(**tested, effective=date(2025, 5, 31)), [MAY]),
        (TABLES["routes"].rows(plant).delete, [APRIL, MAY]),
        (TABLES["events"].rows(plant).delete, [MARCH]),
        (TABLES["constituents"].rows(plant).delete, ALL),
        (lambda: Material.objects.create(plant=plant, code="NEW", role="coating"), []),
        (lambda: Device.objects.create(plant=plant, code="NEW", kind="other"), []),
        (lambda: member(plant, "staff"), []),
        (lambda: import_case("1-uncontrolled"), []),
    ]:
        assert stale_after(plant, change) == months


def test_a_day_marks_the_accounting_month_that_holds_it(plant):
    AccountingMonth.objects.update(end=date(2025, 3, 29))
    recalculate(plant.pk)
    operation = TABLES["operations"].rows(plant).get()
    Usage.objects.create(plant=plant, operation=operation, quantity=0, date=date(2025, 3, 30))
    assert APRIL in stale(plant)


def test_every_table_that_a_calculation_reads_marks_months_stale(plant):
    with CaptureQueriesContext(connection) as captured:
        load_inputs(plant, date(2025, 3, 1), date(2025, 5, 1))
    sql = " ".join(query["sql"] for query in captured)
    read = [model._meta for model in apps.get_models() if f'"{model._meta.db_table}"' in sql]
    assert len(read) > 15
    unmarked = {
        meta.label
        for meta in read
        if not any(isinstance(trigger, InputHistory) for trigger in getattr(meta, "triggers", ()))
    }
    assert unmarked == set()


def test_a_new_result_is_appended_with_its_cause(plant):
    before = list(Calculation.objects.values_list("pk", "sha256"))
    with recording(Way.PAGE, reason="A richer batch"):
        Formulation.objects.create(
            plant=plant,
            material=Material.objects.get(code="RED"),
            effective=date(2025, 5, 1),
            source="method_311",
            hap_pct=20,
        )
    recalculate(plant.pk)

    (added,) = Calculation.objects.exclude(pk__in=[pk for pk, _ in before])
    assert added.month == date(2025, 5, 1)
    assert [cause.reason for cause in added.causes.all()] == ["A richer batch"]
    assert set(before) < set(Calculation.objects.values_list("pk", "sha256"))
    assert not StaleMark.objects.exists()
    with pytest.raises(DatabaseError, match="pgtrigger"), transaction.atomic():
        Calculation.objects.update(sha256="")


def test_a_change_that_moves_no_result_adds_none(plant):
    count = Calculation.objects.count()
    Line.objects.update(name="North line")
    recalculate(plant.pk)
    assert (Calculation.objects.count(), stale(plant)) == (count, [])
