from compliance.models.attestations import Attestation
from compliance.models.calculation import Calculation
from compliance.models.deviations import Announcement, Deviation, LogBasis, MonthSurvey
from compliance.models.inventory import MonthInventory, PermitLimit, PurgeRecovery, VehicleCount
from compliance.models.practices import InspectedItem, Inspection, PlanItem, PracticePlan
from compliance.models.reminders import Reminder
from compliance.models.uploads import Upload, UploadState
from compliance.models.writing import EnteredDeviation, ExcessEstimate, Explanation

__all__ = [
    "Announcement",
    "Attestation",
    "Calculation",
    "Deviation",
    "EnteredDeviation",
    "ExcessEstimate",
    "Explanation",
    "InspectedItem",
    "Inspection",
    "LogBasis",
    "MonthInventory",
    "MonthSurvey",
    "PermitLimit",
    "PlanItem",
    "PracticePlan",
    "PurgeRecovery",
    "Reminder",
    "Upload",
    "UploadState",
    "VehicleCount",
]
