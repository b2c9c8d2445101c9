from records.models.attachment import Attachment
from records.models.change import Change, Way
from records.models.files import FilePart, StoredFile
from records.models.imports import FileShape, Import
from records.models.seal import Seal, SealedItem, Unsealed, Verification
from records.models.setback import Job, Setback
from records.models.user import User

__all__ = [
    "Attachment",
    "Change",
    "FilePart",
    "FileShape",
    "Import",
    "Job",
    "Seal",
    "SealedItem",
    "Setback",
    "StoredFile",
    "Unsealed",
    "User",
    "Verification",
    "Way",
]
