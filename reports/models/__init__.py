from reports.models.audit import AuditPackage, AuditPackagePart
from reports.models.description import SourceDescription
from reports.models.elsewhere import OutsideFiling
from reports.models.milestones import FacilityMilestone
from reports.models.particulars import ChangeStatement, Official, PermitDates
from reports.models.rendering import Rendering, Stage
from reports.models.signed import Comparison, Method, SignedReport, Submission, Waiver

__all__ = [
    "AuditPackage",
    "AuditPackagePart",
    "ChangeStatement",
    "Comparison",
    "FacilityMilestone",
    "Method",
    "Official",
    "OutsideFiling",
    "PermitDates",
    "Rendering",
    "SignedReport",
    "SourceDescription",
    "Stage",
    "Submission",
    "Waiver",
]
