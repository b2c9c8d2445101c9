from datetime import UTC, datetime

import pytest
from django.db import DataError, connection

pytestmark = pytest.mark.django_db


def read(text, zone="UTC"):
    with connection.cursor() as cursor:
        cursor.execute("SELECT set_config('timezone', %s, true)", [zone])
        cursor.execute("SELECT %s::timestamptz", [text])
        return cursor.fetchone()[0]


@pytest.mark.parametrize("zone", ["UTC", "Asia/Kolkata"])
def test_a_timestamp_comes_back_in_utc_to_the_microsecond(zone):
    moment = read("2025-03-09 01:59:59.00012-05", zone)

    assert moment == datetime(2025, 3, 9, 6, 59, 59, 120, tzinfo=UTC)
    assert moment.tzinfo is UTC


def test_a_timestamp_beyond_pythons_range_is_an_error():
    with pytest.raises(DataError, match="too large"):
        read("infinity")
