from panels.models.test import PerformanceTest

__all__ = ["PerformanceTest"]
