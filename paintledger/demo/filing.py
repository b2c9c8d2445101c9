"""The official, the attestations for the months before the monitors, and one filed report."""

import logging

from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from compliance import attesting
from compliance.months import month_states
from paintledger.demo.story import Story, Tables
from plants.models import Plant, Role
from records.models import User, Way
from records.pdf import PdfUnavailableError
from records.recording import recording
from reports.documents import DOCUMENTS
from reports.models import Method, SignedReport, Submission
from reports.schedule import periods_of
from reports.signing import frozen, services

logger = logging.getLogger(__name__)

NAME, TITLE = "Demo Official", "Plant Manager"
KIND = "semiannual"


def tables(story: Story) -> Tables:
    return {"officials": f"name,title\n{NAME},{TITLE}"}


def file_a_report(plant: Plant) -> None:
    """Once the results are there. Later periods stay unsigned."""
    if SignedReport.objects.filter(plant=plant).exists():
        return
    manager = User.objects.get(username=Role.MANAGER)
    with recording(Way.COMMAND, manager, "Loaded the demo"):
        for standing in attesting.standings(plant, month_states(plant)):
            if not standing.obstacle:
                records = "Chart recorders and damper logs, kept in the control room"
                attesting.attest(plant, standing.state.month, manager, records)
        try:
            _sign_and_submit(plant, manager)
        except PdfUnavailableError as error:
            logger.warning("The demo has no signed report. %s", error)


def _sign_and_submit(plant: Plant, manager: User) -> None:
    period = next(each for each in periods_of(plant) if each.first_day >= plant.first_month)
    content = DOCUMENTS[KIND].gather(plant, str(period))
    if not content.is_conclusive:
        return
    order = services.Order(
        reviewed=frozen.fingerprint(content),
        version=1,
        user_id=manager.pk,
        name=NAME,
        title=TITLE,
        at=timezone.now(),
        accepts_gaps=True,
    )
    submission = Submission(
        plant=plant,
        report=services.sign(plant, KIND, content.subject, order),
        day=plant.today(),
        method=Method.CEDRI,
        recipient="EPA Region 5",
        reference="DEMO-0001",
    )
    receipt = SimpleUploadedFile("receipt.txt", b"A fictional receipt. Nothing was sent to EPA.\n")
    services.record_submission(submission, receipt)
