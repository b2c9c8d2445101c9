"""For the plant of `every_table`, a record of each other kind that has a page."""

from datetime import date

from django.core.files.uploadedfile import SimpleUploadedFile

from compliance.importing.uploads import receive
from compliance.models import Attestation
from compliance.recalculation import recalculate
from plants.models import ApiToken, Facility, Line
from records.models import User
from records.reading.source import Source
from records.services import attach
from reports.models import AuditPackage, Rendering, Stage, Submission
from tests.reports.signing import sign
from tests.support.every_table import MARKUP
from tests.support.readings import at, load, long_file


def add_other_records(plant, folder):
    user, day = User.objects.create_user("keeper"), date(2025, 3, 3)
    ApiToken.objects.issue(user, MARKUP, days=1)
    attach(plant, plant, SimpleUploadedFile("permit.txt", b"Permit"), MARKUP)
    load(plant, folder, long_file(at("07:00", 1500, monitor="T")))
    receive(plant, user, Source.of(MARKUP, b"month"), "usage")
    Attestation.objects.create(plant=plant, month=day.replace(day=1), covers=[], user=user)
    Line.objects.create(plant=plant, code="GONE", name=MARKUP).delete()
    Facility.objects.update(first_month=plant.first_month)
    recalculate(plant.pk)
    Rendering.objects.create(
        plant=plant, kind="semiannual", subject="2025-H1", stage=Stage.READY, content=b"%PDF"
    )
    AuditPackage.objects.create(plant=plant, first_day=day, last_day=day, size=0)
    report = sign(plant, user, accepts_gaps=True)
    Submission.objects.create(plant=plant, report=report, day=day, method="mail", recipient=MARKUP)
