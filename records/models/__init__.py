from records.models.attachment import Attachment
from records.models.change import Change, Way
from records.models.imports import FileShape, Import
from records.models.seal import Seal, SealedItem, Unsealed, Verification
from records.models.setback import Job, Setback
from records.models.user import User

__all__ = [
    "Attachment",
    "Change",
    "FileShape",
    "Import",
    "Job",
    "Seal",
    "SealedItem",
    "Setback",
    "Unsealed",
    "User",
    "Verification",
    "Way",
]
