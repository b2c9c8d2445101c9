import pytest

from tests.support.cases import assert_case_and_its_export_as_expected


@pytest.mark.django_db
def test_the_plant_with_raw_test_data_gives_its_results_and_so_does_its_export(tmp_path):
    assert_case_and_its_export_as_expected("5-tests", tmp_path)
