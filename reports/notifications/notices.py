"""Gathers the shorter notices: the initial one, that of a test, and a test report's cover."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta

from django.db.models import Q

from materials.models import Material
from monitoring.models import Monitor
from panels.layouts import PURPOSES
from panels.models import PlannedTest
from plants.models import Plant
from records.declaration import TABLES
from records.models import Attachment
from records.snapshot import snapshot
from reports.content import Gap, GapKind
from reports.gathering import identity_gaps, signatory_of, source_of
from reports.models import SourceDescription
from reports.notifications.content import Description, InitialNotification, TestNotice, TestReport
from reports.notifications.performance import PROCEDURES, Tests
from reports.notifications.shop import haps_in, shop_of
from reports.notifications.status import invalid_test_gaps
from reports.notifications.subjects import finished_test, finished_tests, planned_test
from reports.semiannual.controls import monitors_of
from rules.deadlines import results_due
from rules.reduction.terms import Method, methods_for
from rules.terms import SourceStatus, TestKind


@snapshot()
def initial_notification(plant: Plant, subject: str = "") -> InitialNotification:
    today, set_up = plant.today(), Tests(plant).set_up
    signatory = signatory_of(plant, today)
    in_force = Q(effective=None) | Q(effective__lte=today)
    row = SourceDescription.objects.filter(in_force, plant=plant).first()
    codes = Material.objects.filter(plant=plant).values_list("code", flat=True)
    # A source that is still being built gives notice of the shop that it will start with.
    day = max(today, plant.compliance_date)
    return InitialNotification(
        subject="",
        source=source_of(plant),
        prepared_on=today,
        signatory=signatory,
        compliance_date=plant.compliance_date,
        description=_description(row) if row else None,
        shop=(shop := shop_of(plant, set_up, day, day)),
        haps=(haps := haps_in(plant, set_up, ((code, day) for code in codes))),
        gaps=(
            *_description_gaps(plant, row),
            *([] if shop.operations else [_lacks(plant, "operations", "No operation")]),
            *([] if haps else [_lacks(plant, "materials", "No material's organic HAP")]),
            *identity_gaps(plant, signatory),
        ),
    )


@snapshot()
def notice_of_test(plant: Plant, subject: str) -> TestNotice:
    planned, today = planned_test(plant, subject), plant.today()
    kind, signatory = TestKind(planned.kind), signatory_of(plant, today)
    tested = {"zone": planned.zone, "device": planned.device}
    on_it = set(Monitor.objects.filter(plant=plant, **tested).values_list("code", flat=True))
    earlier = finished_tests(plant).filter(kind=kind, operation=planned.operation, **tested)
    previous = earlier.filter(date__lt=planned.date).first()
    # The limits that stand before the test, whatever it goes on to set.
    eve = planned.date - timedelta(days=1)
    monitors = monitors_of(plant, eve, eve)
    return TestNotice(
        subject=str(planned.pk),
        source=source_of(plant),
        prepared_on=today,
        signatory=signatory,
        code=planned.code,
        kind=kind,
        citation=PURPOSES[kind][1],
        procedure=PROCEDURES[kind],
        tested=str(planned.operation or planned.zone or planned.device),
        day=planned.date,
        due=planned.notice_due if planned.needs_notice else None,
        method=planned.get_method_display(),
        tester=planned.tester,
        plan=planned.plan,
        moved_from=planned.moved_from,
        delay=planned.delay,
        monitors=tuple(replace(each, last_audit=None) for each in monitors if each.code in on_it),
        previous=Tests(plant).summary(previous.code) if previous else None,
        gaps=(*_plan_gaps(plant, planned), *identity_gaps(plant, signatory)),
    )


@snapshot()
def report_of_test(plant: Plant, subject: str) -> TestReport:
    test, today = finished_test(plant, subject), plant.today()
    summary, signatory = Tests(plant).summary(test.code), signatory_of(plant, today)
    enclosures = tuple((str(each), each.sha256) for each in Attachment.objects.of(test))
    gaps = list(invalid_test_gaps(plant, test, summary))
    if not enclosures:
        url = TABLES["tests"].url("attachments", plant, test.pk)
        gaps.append(
            Gap(GapKind.NO_DETAIL, "The tester's report is not attached.", "Attach it", url)
        )
    if not test.conditions:
        text = "The operating conditions during the test are not on record (63.3164(a))."
        url = TABLES["tests"].url("edit", plant, test.pk)
        gaps.append(Gap(GapKind.NO_DETAIL, text, "Enter them", url))
    return TestReport(
        subject=str(test.pk),
        source=source_of(plant),
        prepared_on=today,
        signatory=signatory,
        test=summary,
        due=results_due(test.date),
        enclosures=enclosures,
        gaps=(*gaps, *identity_gaps(plant, signatory)),
    )


def _description(row: SourceDescription) -> Description:
    return Description(
        text=row.description,
        owner_address=row.owner_address,
        is_major=row.major,
        construction=row.construction,
        startup=row.startup,
    )


def _lacks(plant: Plant, table: str, what: str) -> Gap:
    url = TABLES[table].url("list", plant)
    return Gap(GapKind.NO_DETAIL, f"{what} is on record.", f"Enter the {table}", url)


def _description_gaps(plant: Plant, row: SourceDescription | None) -> Iterator[Gap]:
    table = TABLES["source_descriptions"]
    if row is None:
        text = "The source is not described, and it is not stated whether it is a major source."
        yield Gap(GapKind.NO_DETAIL, text, "Describe the source", table.url("add", plant))
    elif plant.source_status != SourceStatus.EXISTING and not row.startup:
        text = "The day of initial startup is not on record."
        yield Gap(GapKind.NO_DETAIL, text, "Enter it", table.url("edit", plant, row.pk))


def _plan_gaps(plant: Plant, planned: PlannedTest) -> Iterator[Gap]:
    url = TABLES["planned_tests"].url("edit", plant, planned.pk)
    if not planned.method and methods_for(TestKind(planned.kind)) != (Method.OTHER,):
        yield Gap(GapKind.NO_DETAIL, "The test's method is not named.", "Name it", url)
    if not planned.plan:
        yield Gap(GapKind.NO_DETAIL, "The test plan is not summarized.", "Summarize it", url)
