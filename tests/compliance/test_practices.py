"""Work practice plans, their versions, and the inspections that feed the deviation log."""

from datetime import date

import pytest
from django.core.management import CommandError
from django.urls import reverse

from compliance.models import Deviation, EnteredDeviation, InspectedItem, Inspection, PracticePlan
from compliance.practices.reading import plans_in_force
from records.declaration import TABLES
from records.history import changes_of
from rules.practices.elements import ELEMENTS
from rules.practices.plans import Answer, Approach, lack
from tests.support.booth import import_booth
from tests.support.deviations import HALF_YEAR, at, log
from tests.support.pages import links, words
from tests.support.plants import client_for, import_folder, run
from tests.support.practices import CLEANING, STORAGE, booth_with_plans, plan_tables

pytestmark = pytest.mark.django_db

OPEN_DRUM = {
    "containers-outcome": "failed",
    "containers-failure-description": "A drum of purge stood open",
    "containers-failure-equipment": "Mix room",
}


def url(name, plant, *more):
    return reverse(f"compliance:{name}", args=[plant.pk, *more])


def filled(client, address):
    """What a browser would send from this page, untouched."""
    editor = client.get(address).context["editor"]
    forms = [editor.head, *getattr(editor, "items", ())]
    forms += [form for step in getattr(editor, "steps", ()) for form in (step.choice, step.failure)]
    values = {field.html_name: field.value() or "" for form in forms for field in form}
    letters = {name: text.split(", ") for name, text in values.items() if "techniques" in name}
    return values | letters | {"seen": getattr(editor, "seen", "")}


def walk(client, plant, **answers):
    """Sends an inspection of March 4, 09:00, in which whatever is not answered passes."""
    values = filled(client, url("inspect", plant))
    values |= {name: "passed" for name in values if name.endswith("-outcome")}
    values["inspection-time"] = "2025-03-04T09:00"
    return client.post(url("inspect", plant), values | answers)


def correct(client, plant, **answers):
    address = url("correct_inspection", plant, Inspection.objects.get().pk)
    return client.post(address, filled(client, address) | {"reason": "Wrong line"} | answers)


def test_the_checklist_has_the_rules_elements_and_techniques():
    assert [(each.citation, "".join(each.techniques)) for each in ELEMENTS.values()] == [
        *((f"63.3094(b)({number})", "") for number in range(1, 6)),
        ("63.3094(c)(1)(i)", "ABCDE"),
        ("63.3094(c)(1)(ii)", "ABCD"),
        ("63.3094(c)(1)(iii)", "ABCD"),
        ("63.3094(c)(1)(iv)", "ABCDE"),
        ("63.3094(c)(1)(v)", "ABCDE"),
        ("63.3094(c)(1)(vi)", "ABCDE"),
        ("63.3094(c)(1)(vii)", "ABCDEF"),
        ("63.3094(c)(1)(viii)", "ABC"),
    ]


@pytest.mark.parametrize(
    ("element", "answer", "is_enough"),
    [
        ("spills", Answer(), False),
        ("spills", Answer(practice="Trays"), True),
        ("spills", Answer(Approach.NOT_APPLICABLE, "None happen"), False),
        ("spills", Answer(Approach.ALTERNATIVE, "Sump"), False),
        ("spills", Answer(Approach.ALTERNATIVE, "Sump", approval="EPA letter"), True),
        ("walls", Answer(practice="Masked"), False),
        ("walls", Answer(techniques=("A",)), False),
        ("walls", Answer(practice="Masked", techniques=("A",)), True),
        ("walls", Answer(Approach.NOT_APPLICABLE), False),
        ("walls", Answer(Approach.NOT_APPLICABLE, "Water only"), True),
    ],
)
def test_what_answers_an_element(element, answer, is_enough):
    assert (not lack(ELEMENTS[element], answer)) == is_enough


def test_days_without_a_complete_version_are_gaps(tmp_path, django_assert_max_num_queries):
    versions = ("S1,storage,2025-02-01", "S2,storage,2025-04-10", "S3,storage,2025-05-01")
    plant = import_booth(tmp_path, **plan_tables(*versions, without=["S2,mixing"]))

    with django_assert_max_num_queries(2):
        storage, cleaning = plans_in_force(plant, *HALF_YEAR)

    assert [(v.plan.code, v.first_day, v.last_day, v.is_complete) for v in storage.versions] == [
        ("S1", date(2025, 2, 1), date(2025, 4, 9), True),
        ("S2", date(2025, 4, 10), date(2025, 4, 30), False),
        ("S3", date(2025, 5, 1), date(2025, 6, 30), True),
    ]
    assert storage.gaps == (
        (date(2025, 1, 1), date(2025, 1, 31)),
        (date(2025, 4, 10), date(2025, 4, 30)),
    )
    assert (cleaning.versions, cleaning.gaps) == ((), (HALF_YEAR,))
    assert (storage.throughout, cleaning.throughout) == (False, False)
    assert plans_in_force(plant, date(2025, 5, 1), date(2025, 12, 31))[0].throughout

    plant.compliance_date = date(2025, 2, 1)
    assert plans_in_force(plant, date(2025, 1, 1), date(2025, 4, 9))[0].throughout

    text = words(client_for(plant, "auditor").get(url("practices", plant)))
    assert "No complete plan is on record for Apr 10, 2025 to Apr 30, 2025," in text
    assert "63.3094(c) No plan in force No complete plan is on record for Mar 1, 2025 to" in text


def test_a_new_version_starts_as_a_copy_and_the_old_one_stays(tmp_path):
    plant = booth_with_plans(tmp_path)
    manager, address = client_for(plant, "manager"), url("new_plan", plant) + "?kind=cleaning"
    values = filled(manager, address) | {"walls-techniques": ["A", "E"], "purging-practice": ""}

    refused = manager.post(address, values | {"version-effective": "2025-01-01"})
    assert "Two versions of this plan start on January 1, 2025." in words(refused)
    saved = manager.post(address, values | {"version-effective": "2025-04-01"}, follow=True)

    new, old = PracticePlan.objects.filter(kind="cleaning")
    assert [item.practice for item in old.checklist] == [f"C1 {each}" for each in CLEANING]
    assert [(i.practice, i.techniques) for i in new.checklist[3:6]] == [
        ("C1 grates", "B"),
        ("C1 walls", "A, E"),
        ("C1 booth_equipment", "B"),
    ]
    assert (old.is_complete, new.is_complete) == (True, False)
    assert "This version is incomplete" in words(saved)

    address = url("correct_plan", plant, new.pk)
    values = filled(manager, address) | {"purging-practice": "Recovered"}
    assert "This field is required" in words(manager.post(address, values))
    manager.post(address, values | {"reason": "Finished"})
    assert PracticePlan.objects.get(pk=new.pk).is_complete
    assert changes_of(new, plant).filter(reason="Finished").count() == 1

    removal = manager.post(TABLES["practice_plans"].url("remove", plant, old.pk), {"reason": "Old"})
    assert "is kept (63.3094(f))" in words(removal)
    assert client_for(plant, "staff").post(address, values).status_code == 403


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("S1,spills,not_applicable,", "63.3094(b)(2) applies to every plant"),
        ("S1,walls,rule,A", "belongs in the plan of 63.3094(c)"),
        ("C1,housekeeping,rule,a; d", "63.3094(c)(1)(viii) lists A, B, C"),
    ],
)
def test_a_file_is_refused_for_an_item_that_the_rule_does_not_have(tmp_path, row, message):
    with pytest.raises(CommandError) as refusal:
        booth_with_plans(tmp_path, plan_items=f"plan,element,approach,techniques\n{row}")
    assert message in str(refusal.value)


def test_a_failed_item_is_a_deviation_until_the_inspection_is_corrected(tmp_path):
    plant = booth_with_plans(tmp_path)
    staff = client_for(plant, "staff")
    details = {
        "containers-failure-end": "2025-03-04T09:45",
        "containers-failure-cause_category": "process",
        "containers-failure-cause": "Lid left off",
        "containers-failure-minimizing_action": "Covered it",
        "containers-failure-corrective_action": "Fitted a self-closing funnel",
    }

    page = staff.get(walk(staff, plant, **OPEN_DRUM, **details).url)

    walked = [item.element for item in Inspection.objects.get().checklist]
    assert walked == [each for each in (*STORAGE, *CLEANING) if each != "grates"]
    (entry,) = log(plant)
    assert (entry.kind, entry.start, entry.duration_minutes) == (
        "work_practice",
        at("03-04 09:00"),
        45,
    )
    assert (entry.details, entry.equipment[0].label) == (
        ("A drum of purge stood open",),
        "Mix room",
    )
    assert (entry.cause, entry.minimizing_action, entry.corrective_action) == (
        "Lid left off",
        "Covered it",
        "Fitted a self-closing funnel",
    )
    assert staff.get(links(page)["See the deviation"]).url == entry.url

    withdrawal = TABLES["entered_deviations"].url("remove", plant, entry.subject.record)
    assert "correct the inspection" in words(staff.post(withdrawal, {"reason": "Awkward"}))
    assert len(log(plant)) == 1

    correct(staff, plant, **{"containers-outcome": "passed"})
    assert log(plant) == []
    assert Deviation.objects.get().withdrawn

    correct(staff, plant, **{"containers-outcome": "failed"})
    assert [(each.record, each.cause) for each in log(plant)] == [(entry.record, "Lid left off")]

    removal = TABLES["inspections"].url("remove", plant, Inspection.objects.get().pk)
    staff.post(removal, {"reason": "Entered twice"})
    assert log(plant) == []


def test_a_faulty_inspection_stores_nothing_and_keeps_what_was_typed(tmp_path):
    versions = ("S1,storage,2025-01-01", "C1,cleaning,2025-03-01")
    plant = import_booth(tmp_path, **plan_tables(*versions))
    staff = client_for(plant, "staff")
    unchecked = {f"{element}-outcome": "not_checked" for element in ELEMENTS}

    for answers, message in [
        ({"spills-outcome": ""}, "Choose one."),
        ({"containers-failure-equipment": ""}, "This field is required."),
        ({"containers-failure-start": "2025-03-04T10:00"}, "cannot have begun after"),
        ({"containers-failure-end": "2025-03-04T08:00"}, "The end must come after the start."),
        ({"inspection-time": "2099-01-01T09:00"}, "still in the future"),
        ({"inspection-time": "2024-12-31T09:00"}, "No work practice plan was in force"),
        ({"inspection-time": "2025-02-10T09:00"}, "The plan of that day does not have this item."),
        (unchecked, "checks at least one item"),
    ]:
        text = words(walk(staff, plant, **OPEN_DRUM | answers))
        assert (message in text, "A drum of purge stood open" in text) == (True, True), message
    assert (Inspection.objects.count(), EnteredDeviation.objects.count()) == (0, 0)
    assert client_for(plant, "auditor").get(url("inspect", plant)).status_code == 403


def test_an_old_page_does_not_undo_a_colleagues_failure(tmp_path):
    plant = booth_with_plans(tmp_path)
    staff = client_for(plant, "staff")
    walk(staff, plant)
    address = url("correct_inspection", plant, Inspection.objects.get().pk)
    opened = filled(staff, address) | {"reason": "A note"}
    correct(staff, plant, **OPEN_DRUM)

    assert "not as it was when you opened" in words(staff.post(address, opened))
    assert len(log(plant)) == 1


def test_plans_and_inspections_survive_export_and_import(tmp_path):
    plant = booth_with_plans(tmp_path)
    walk(client_for(plant, "staff"), plant, **OPEN_DRUM)
    first, second = tmp_path / "first", tmp_path / "second"
    run("export", plant.code, first)
    (first / "plant.csv").write_text((first / "plant.csv").read_text().replace("BOOTH", "COPY"))

    copy = import_folder(first)
    run("export", copy.code, second)

    for name in ("practice_plans", "plan_items", "inspections", "inspected_items"):
        assert (second / f"{name}.csv").read_text() == (first / f"{name}.csv").read_text()
    assert [each.throughout for each in plans_in_force(copy, *HALF_YEAR)] == [True, True]
    assert [(entry.kind, entry.continues) for entry in log(copy)] == [("work_practice", True)]

    # A file that corrects the inspection withdraws the deviation, as the page does.
    items = first / "inspected_items.csv"
    items.write_text(items.read_text().replace(",failed,", ",passed,"))
    import_folder(first)
    assert (len(log(plant)), log(copy)) == (1, [])
    assert not InspectedItem.objects.filter(plant=copy, outcome="failed").exists()


def test_a_file_cannot_fail_an_item_without_a_deviation(tmp_path):
    with pytest.raises(CommandError, match="A failed item is a deviation"):
        booth_with_plans(
            tmp_path,
            inspections="reference,time,inspector\nI1,2025-03-04 09:00,Staff",
            inspected_items="inspection,element,outcome\nI1,spills,failed",
        )


def test_an_item_that_never_failed_withdraws_no_deviation(tmp_path):
    plant = booth_with_plans(
        tmp_path,
        entered_deviations="reference,kind,equipment,start,description\n"
        "D-7,work_practice,Shop,2025-03-04 08:00,A spill",
        inspections="reference,time,inspector\nI1,2025-03-04 09:00,Staff",
        inspected_items="inspection,element,outcome,deviation\nI1,spills,passed,D-7",
    )
    assert [entry.kind for entry in log(plant)] == ["work_practice"]

    TABLES["inspections"].remove(Inspection.objects.get())
    assert [entry.kind for entry in log(plant)] == ["work_practice"]
