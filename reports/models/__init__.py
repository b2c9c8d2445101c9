from reports.models.description import SourceDescription
from reports.models.particulars import ChangeStatement, Official, PermitDates
from reports.models.rendering import Rendering, Stage

__all__ = ["ChangeStatement", "Official", "PermitDates", "Rendering", "SourceDescription", "Stage"]
