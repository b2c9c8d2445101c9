from panels.models.planned import PlannedTest
from panels.models.raw import (
    CaptureRun,
    Enclosure,
    GunTime,
    Opening,
    Panel,
    RawRow,
    RunMaterial,
    StackRun,
)
from panels.models.test import PerformanceTest

__all__ = [
    "CaptureRun",
    "Enclosure",
    "GunTime",
    "Opening",
    "Panel",
    "PerformanceTest",
    "PlannedTest",
    "RawRow",
    "RunMaterial",
    "StackRun",
]
