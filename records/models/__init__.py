from records.models.attachment import Attachment
from records.models.change import Change, Way
from records.models.imports import Import
from records.models.user import User

__all__ = ["Attachment", "Change", "Import", "User", "Way"]
