"""Two corrections to last month, made after its first result, so that it has versions to show."""

from dataclasses import dataclass

from compliance.recalculation import recalculate
from materials.models import Usage
from plants.models import Plant, Role
from records.declaration import TABLES
from records.models import Change, User, Way
from records.recording import recording
from records.services import save_record


@dataclass(frozen=True)
class Correction:
    role: Role
    operation: str
    material: str
    gallons: int
    reason: str


CORRECTIONS = (
    Correction(
        Role.STAFF,
        "CLEAR",
        "CC-400",
        330,
        "A tote from the last delivery was left out of the count.",
    ),
    Correction(
        Role.MANAGER, "PRIMER", "RD-450", -55, "One drum went back to the supplier unopened."
    ),
)


def make(plant: Plant) -> None:
    """Each is made once, whatever a visitor does with it afterwards."""
    for correction in CORRECTIONS:
        rows = Usage.objects.counting().filter(
            plant=plant, operation__code=correction.operation, material__code=correction.material
        )
        row = rows.order_by("month").last()
        if row and not Change.objects.filter(reason=correction.reason).exists():
            row.quantity += correction.gallons
            user = User.objects.get(username=correction.role.value)
            with recording(Way.PAGE, user, correction.reason):
                save_record(TABLES["usage"], row, plant)
            recalculate(plant.pk)
