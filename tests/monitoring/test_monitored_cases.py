import pytest

from tests.support.cases import assert_case_and_its_export_as_expected


@pytest.mark.django_db
@pytest.mark.parametrize("name", ["6-monitoring", "7-other-devices", "lakeside"])
def test_case_gives_its_expected_results_and_so_does_its_export(name, tmp_path):
    assert_case_and_its_export_as_expected(name, tmp_path)
