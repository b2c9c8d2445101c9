"""Which notification a subject names."""

from datetime import date
from typing import TypeVar

from django.db.models import Model, QuerySet

from panels.models import PerformanceTest, PlannedTest
from plants.models import Plant
from rules.deadlines import first_tests_through
from rules.terms import SourceStatus

_Test = TypeVar("_Test", bound=Model)


class NoSuchTestError(ValueError):
    """The message is for the user."""


def finished_tests(plant: Plant) -> QuerySet[PerformanceTest]:
    return PerformanceTest.objects.filter(plant=plant, draft=False)


def finished_test(plant: Plant, subject: str) -> PerformanceTest:
    return _with_id(finished_tests(plant), subject, f"{plant.code} has no such finished test.")


def planned_test(plant: Plant, subject: str) -> PlannedTest:
    planned = PlannedTest.objects.filter(plant=plant)
    return _with_id(planned, subject, f"{plant.code} has no such planned test.")


def finished_test_called(plant: Plant, code: str) -> PerformanceTest:
    tests = finished_tests(plant)
    if test := tests.filter(code__iexact=code).first():
        return test
    codes = ", ".join(tests.values_list("code", flat=True))
    known = f"Its finished tests are {codes}." if codes else "It has none yet."
    raise NoSuchTestError(f"{plant.code} has no finished test called {code}. {known}")


def code_of(model: type[PerformanceTest | PlannedTest], subject: str) -> str:
    """For a subject that has been gathered before. Its test may have been deleted since."""
    return model.objects.filter(pk=subject).values_list("code", flat=True).first() or "(deleted)"


def initial_tests_through(plant: Plant) -> date:
    """The last day of the tests that the first notification covers, 63.3160(a)(1), (b)(1)."""
    return first_tests_through(SourceStatus(plant.source_status), plant.calendar())


def _with_id(tests: QuerySet[_Test], subject: str, otherwise: str) -> _Test:
    if (
        subject.isdecimal()
        and len(subject) < 20
        and (test := tests.filter(pk=int(subject)).first())
    ):
        return test
    raise NoSuchTestError(otherwise)
