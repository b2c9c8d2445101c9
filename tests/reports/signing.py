"""Signs as a manager does, with the worker's part done at once."""

from django.urls import reverse
from django.utils import timezone

from compliance.recalculation import recalculate
from materials.models import Usage
from panels.models import PerformanceTest, PlannedTest
from records.declaration import TABLES
from records.models import Way
from records.recording import recording
from records.services import save_record
from reports import drafts
from reports.documents import DOCUMENTS
from reports.models import Rendering
from reports.signing import frozen, services
from reports.signing.panel import document_url
from reports.signing.reading import versions
from tests.support.plants import PASSWORD

H1 = ("semiannual", "2025-H1")


def one_of_each_kind():
    """A subject for each kind of document, for a plant with a planned test and test DRE-A."""
    subjects = {
        "semiannual": "2025-H1",
        "mma": "2025-H1",
        "nocs": "",
        "initial_notification": "",
        "test_notice": str(PlannedTest.objects.get().pk),
        "test_report": str(PerformanceTest.objects.get(code="DRE-A").pk),
    }
    assert set(subjects) == set(DOCUMENTS)
    return subjects


def order_for(plant, user, kind="semiannual", subject="2025-H1", **asked):
    given = {
        "reviewed": frozen.fingerprint(DOCUMENTS[kind].gather(plant, subject)),
        "version": versions(plant, kind, subject).count() + 1,
        "name": "The Official",
        "title": "Plant Manager",
    }
    return services.Order(user_id=user.pk, at=timezone.now(), **given | asked)


def sign(plant, user, kind="semiannual", subject="2025-H1", **asked):
    return services.sign(plant, kind, subject, order_for(plant, user, kind, subject, **asked))


def filled_in(client, plant, which=H1, **typed):
    """The signing page's address, and its form as a manager would send it."""
    url = document_url("reports:sign", plant, *which)
    shown = client.get(url).context["form"].initial
    return url, {**shown, "certifies": "on", "name": "the  official", "password": PASSWORD} | typed


def work_off(client, plant):
    """Does the worker's job, and returns the page that the signer then lands on."""
    rendering = Rendering.objects.latest("pk")
    drafts.render(rendering.pk)
    return client.get(reverse("reports:progress", args=[plant.pk, rendering.pk]), follow=True)


def correct_usage(plant, quantity, month=3):
    row = Usage.objects.counting().get(plant=plant, month__month=month)
    row.quantity = quantity
    with recording(Way.PAGE, reason="A misread meter"):
        save_record(TABLES["usage"], row, plant)
    recalculate(plant.pk)
