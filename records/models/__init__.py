from records.models.attachment import Attachment
from records.models.change import Change, Way
from records.models.imports import FileShape, Import
from records.models.seal import Seal, SealedItem, Unsealed, Verification
from records.models.user import User

__all__ = [
    "Attachment",
    "Change",
    "FileShape",
    "Import",
    "Seal",
    "SealedItem",
    "Unsealed",
    "User",
    "Verification",
    "Way",
]
