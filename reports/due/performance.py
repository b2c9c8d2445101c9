"""Tests that are due, and the notices, reports and notifications that go with tests."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from urllib.parse import urlencode

from django.urls import reverse

from compliance.months import MonthState
from compliance.setup.coverage import claimed_exemptions
from monitoring.inputs.monitors import equipment
from panels.models import PerformanceTest, PlannedTest
from plants.models import Plant
from records.declaration import TABLES
from reports.due.filings import Filings, kept_from
from reports.due.items import Item
from rules import deadlines, retests
from rules import plant as indexed
from rules.retests import Retest, RetestStatus
from rules.terms import SourceStatus, TestKind


def around_tests(plant: Plant, states: list[MonthState]) -> Iterator[Item]:
    return _Testing(plant).items()


class _Testing:
    def __init__(self, plant: Plant) -> None:
        self.plant, self.filed = plant, Filings(plant)
        self.today, self.since = plant.today(), kept_from(plant)
        self.status = SourceStatus(plant.source_status)
        self.shop = indexed.Plant(equipment(plant))
        relied_on = [
            test.record
            for test in self.shop.inputs.tests
            if any(deadlines.is_relied_on(self.shop, test, day) for day in (test.date, self.today))
        ]
        tests = PerformanceTest.objects.filter(pk__in=relied_on).order_by("date", "code")
        self.tests = list(tests.only("code", "kind", "date", "draft"))
        booked = PlannedTest.objects.filter(plant=plant, date__gte=self.since)
        #: Each, with the test that carried it out.
        self.booked = {
            planned: planned.carried_out()
            for planned in booked.select_related("operation", "zone", "device")
        }

    def items(self) -> Iterator[Item]:
        day = max(self.today, self.plant.compliance_date)
        for retest in retests.retests(self.shop, day, claimed_exemptions(self.plant)):
            yield from self._device_test(retest)
        for planned, run in self.booked.items():
            yield from self._booked_test(planned, run)
        of_runs = (*self._reports(), self._first_notification(), *self._later_notifications())
        yield from (item for item in of_runs if item.due and item.due >= self.since)

    def _device_test(self, retest: Retest) -> Iterator[Item]:
        """A retest stays due however old it is. A long-missing first test is a result's warning."""
        code, first = retest.device.label, retest.status == RetestStatus.UNTESTED
        due = deadlines.first_tests_due(self.status, self.plant.compliance_date)
        if not (retest.due or (first and due >= self.since)):
            return
        due, name = retest.due or due, "first test" if first else "five-year retest"
        booked = self._booking(retest)
        detail = f"Last tested on {retest.tested_on:%b %-d, %Y}. " if retest.tested_on else ""
        if booked:
            late = ", which is too late" if booked.date > due else ""
            detail += f"Booked for {booked.date:%b %-d, %Y}{late}."
            url = TABLES["planned_tests"].url("detail", self.plant, booked.pk)
        else:
            detail += "Not booked yet."
            suggested = urlencode({"kind": TestKind.DESTRUCTION, "device": code})
            url = f"{TABLES['planned_tests'].url('add', self.plant)}?{suggested}"
        readers_url = "" if booked else reverse("compliance:coverage", args=[self.plant.pk])
        yield Item(
            key=f"test of {code}",
            title=f"{name.capitalize()} of {code}",
            due=due,
            url=url,
            readers_url=readers_url,
            detail=detail,
            citation="63.3160" if first else "63.3163(c)(3)",
            warning=retests.WARNING,
        )
        if booked or due < self.today:
            return
        for what, day, citation in (
            ("Notice", deadlines.notice_due(due), "63.7(b)(1)"),
            ("Report", deadlines.results_due(due), "63.3120(b)"),
        ):
            yield Item(
                key=f"{what} for a test of {code}",
                title=f"{what} of the {name} of {code}",
                due=day,
                url=url,
                readers_url=readers_url,
                detail="For a test on the last day allowed. Book the test to fix this date.",
                citation=citation,
            )

    def _booking(self, retest: Retest) -> PlannedTest | None:
        """The next test that is booked for the device, or for a concentrator ahead of it."""
        waiting = (
            planned
            for planned, run in self.booked.items()
            if not run and planned.device and planned.date > (retest.tested_on or date.min)
            if retest.device.label in deadlines.devices_tested(self.shop, planned.device.code)
        )
        return min(waiting, key=lambda planned: planned.date, default=None)

    def _booked_test(self, planned: PlannedTest, run: PerformanceTest | None) -> Iterator[Item]:
        tested = planned.operation or planned.zone or planned.device
        about = f"{planned.get_kind_display()}, {tested}."
        if planned.needs_notice:
            yield self.filed.item(
                f"Notice of test {planned.code}",
                planned.notice_due,
                kind="test_notice",
                subjects=[str(planned.pk)],
                citation="63.7(b)(1)",
                detail=about,
            )
        url = TABLES["planned_tests"].url("detail", self.plant, planned.pk)
        yield Item(
            key=f"booked test {planned.code}",
            title=f"Run and enter test {planned.code}",
            due=planned.date,
            url=url,
            detail=about,
            done=run.date if run else None,
        )
        if not run and planned.date >= self.today:
            yield Item(
                key=f"report of booked test {planned.code}",
                title=f"Report of booked test {planned.code}",
                due=deadlines.results_due(planned.date),
                url=url,
                detail="If the test is run on the day booked.",
                citation="63.3120(b)",
            )

    def _reports(self) -> Iterator[Item]:
        """The 60 days run whether or not the test's worksheet is finished."""
        for test in self.tests:
            item = self.filed.item(
                f"Report of test {test.code}",
                deadlines.results_due(test.date),
                kind="test_report",
                subjects=[str(test.pk)],
                citation="63.3120(b)",
                detail=f"Run on {test.date:%b %-d, %Y}.",
            )
            yield self._once_finished(item, test)

    def _first_notification(self) -> Item:
        days = [test.date for test in self.tests] + [planned.date for planned in self.booked]
        is_new = self.status != SourceStatus.EXISTING
        return self.filed.item(
            "Notification of Compliance Status",
            deadlines.compliance_status_due(self.status, self.shop.calendar, days),
            kind="nocs",
            subjects=[""],
            citation="63.3110(c)",
            detail="Its date follows the last of the first tests, run or booked." if is_new else "",
        )

    def _later_notifications(self) -> Iterator[Item]:
        """A notification reports a month, with every test in force, so one serves a month's."""
        calendar, by_month = self.shop.calendar, defaultdict(list)
        for test in self.tests:
            is_later = test.date > deadlines.first_tests_through(self.status, calendar)
            if is_later and deadlines.needs_notice(TestKind(test.kind)):
                by_month[calendar.month_of(test.date)].append(test)
        for month, tests in by_month.items():
            item = self.filed.item(
                f"Notification of Compliance Status after the tests of {month:%B %Y}",
                deadlines.results_due(tests[0].date),
                kind="nocs",
                subjects=[str(test.pk) for test in tests],
                citation="63.9(h)(2)(ii)",
                detail=f"For {', '.join(test.code for test in tests)}.",
            )
            yield self._once_finished(item, tests[0])

    def _once_finished(self, item: Item, test: PerformanceTest) -> Item:
        """No document can be made about a draft, so the way leads to its worksheet."""
        if not test.draft:
            return item
        url = TABLES["tests"].url("detail", self.plant, test.pk)
        return replace(item, url=url, detail=f"Finish the worksheet of {test.code} first.")
