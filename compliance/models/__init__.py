from compliance.models.calculation import Calculation
from compliance.models.deviations import Announcement, Deviation, MonthSurvey
from compliance.models.writing import EnteredDeviation, ExcessEstimate, Explanation

__all__ = [
    "Announcement",
    "Calculation",
    "Deviation",
    "EnteredDeviation",
    "ExcessEstimate",
    "Explanation",
    "MonthSurvey",
]
