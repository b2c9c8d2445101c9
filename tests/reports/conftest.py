from datetime import UTC, datetime

import pytest
from django.utils import timezone


@pytest.fixture
def set_day(monkeypatch):
    """Stops the clock at noon in Detroit on the given day, which at first is July 20, 2026."""

    def stop(year, month, day):
        monkeypatch.setattr(timezone, "now", lambda: datetime(year, month, day, 17, tzinfo=UTC))

    stop(2026, 7, 20)
    return stop
