from dataclasses import replace

import pytest

from compliance.outline import Outline
from tests.support.booth import more
from tests.support.deviations import booth_with

pytestmark = pytest.mark.django_db


def test_a_folded_working_lacks_only_the_materials_of_results_with_a_limit(tmp_path):
    plant = booth_with(
        tmp_path,
        groups="group,option,electrocoat_option\nG,separate,content",
        operations=more("operations", "DIP,L,G,electrocoat"),
        usage=more("usage", "2025-03,DIP,RED,500,L"),
    )
    calculation = plant.calculations.current()[0]
    outline, whole = Outline(calculation), calculation.outcome

    def folded(result):
        working = tuple(replace(each, materials=()) for each in result.working)
        return replace(result, working=working) if result.limit else result

    assert {bool(result.limit) for result in whole.results} == {True, False}
    assert outline.folded() == replace(whole, results=tuple(map(folded, whole.results)))
    assert outline.operation(1, 0) == whole.results[1].working[0]
    assert [outline.has_more_materials_than(most) for most in (1, 2)] == [True, False]
