from tests.reports.conftest import set_day

__all__ = ["set_day"]
