"""Stand-ins for the records' papers. A few are left out, for the audit package to list."""

from django.core.files.uploadedfile import SimpleUploadedFile
from django.db.models import Model
from django.utils.text import slugify

from materials.models import Formulation
from monitoring.models import Monitor
from panels.models import PerformanceTest
from plants.models import Device, Plant
from records.models import Attachment, Way
from records.recording import recording
from records.services import attach
from reports.models import OutsideFiling
from rules.terms import DataSource


def attach_papers(plant: Plant) -> None:
    """Once, before anything else is attached."""
    if Attachment.objects.exists():
        return
    formulations = Formulation.objects.select_related("material").exclude(material__code="BC-319")
    papers = (
        ("Data sheet", formulations.filter(source=DataSource.SUPPLIER)),
        ("Laboratory report", formulations.exclude(source=DataSource.SUPPLIER)),
        ("Test report", PerformanceTest.objects.exclude(code="TE-SOLID")),
        ("Operating instructions", Device.objects.exclude(code="WHEEL")),
        ("Operating instructions", Monitor.objects.all()),
        ("Copy as submitted", OutsideFiling.objects.all()),
    )
    with recording(Way.COMMAND, reason="Loaded the demo"):
        for what, records in papers:
            for record in records.filter(plant=plant):
                attach(record, plant, _stand_in(what, record), what)


def _stand_in(what: str, record: Model) -> SimpleUploadedFile:
    text = f"{what}: {record}\n\nA fictional stand-in. A real plant attaches the document itself.\n"
    return SimpleUploadedFile(f"{slugify(what)}.txt", text.encode())
