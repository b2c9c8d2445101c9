"""Makes PDFs: at once for a command, or in a worker while a page shows the progress."""

import logging
from collections.abc import Callable
from datetime import timedelta

import msgspec
from django.utils import timezone

from compliance.recalculation import current_states
from plants.models import Plant
from records.pdf import PdfUnavailableError
from reports.documents import DOCUMENTS
from reports.models import Rendering, SignedReport, Stage
from reports.notifications.subjects import NoSuchTestError
from reports.schedule import NoSuchPeriodError
from reports.signing.reading import versions
from reports.signing.services import NotSignedError, Order, sign

logger = logging.getLogger(__name__)

KEPT_FOR = timedelta(days=1)
#: After so long at one stage, its message was lost or its worker died.
LOST_AFTER = timedelta(seconds=20)
ABANDONED_AFTER = timedelta(minutes=3)


def draft_pdf(
    plant: Plant, kind: str, subject: str, reached: Callable[[Stage], object] = lambda stage: None
) -> bytes:
    document = DOCUMENTS[kind]
    reached(Stage.CALCULATING)
    current_states(plant)
    reached(Stage.GATHERING)
    content = document.gather(plant, subject)
    reached(Stage.LAYING_OUT)
    return document.render(content)


def signed_or_draft(plant: Plant, kind: str, subject: str) -> tuple[bytes, SignedReport | None]:
    """The latest signed version's stored PDF, or else a new draft."""
    if report := versions(plant, kind, subject).last():
        return bytes(report.pdf), report
    return draft_pdf(plant, kind, subject), None


def ask_for(plant: Plant, kind: str, subject: str, order: Order | None = None) -> Rendering:
    """For a draft or, with an order, for a signed version."""
    Rendering.objects.filter(moved_at__lt=timezone.now() - KEPT_FOR).delete()
    return Rendering.objects.create(
        plant=plant, kind=kind, subject=subject, order=msgspec.to_builtins(order)
    )


def reclaim(rendering: Rendering) -> bool:
    """Puts a rendering that no worker is working on back to waiting. True if it needs queuing."""
    patience = LOST_AFTER if rendering.stage == Stage.WAITING else ABANDONED_AFTER
    if rendering.is_over or timezone.now() - rendering.moved_at < patience:
        return False
    unmoved = Rendering.objects.filter(pk=rendering.pk, moved_at=rendering.moved_at)
    return bool(unmoved.update(stage=Stage.WAITING, moved_at=timezone.now()))


def render(rendering_id: int) -> None:
    """Does nothing if another worker has taken it."""
    row = Rendering.objects.filter(pk=rendering_id)

    def reached(stage: Stage, **outcome: object) -> None:
        row.update(stage=stage, moved_at=timezone.now(), **outcome)

    if not row.filter(stage=Stage.WAITING).update(stage=Stage.CALCULATING):
        return
    rendering = row.select_related("plant").get()
    try:
        outcome = _carry_out(rendering, reached)
    except (PdfUnavailableError, NoSuchPeriodError, NoSuchTestError, NotSignedError) as error:
        reached(Stage.FAILED, error=str(error))
    except Exception:
        logger.exception("%s failed.", rendering)
        reached(Stage.FAILED, error="Something went wrong. The server's log has the details.")
    else:
        reached(Stage.READY, **outcome)


def _carry_out(rendering: Rendering, reached: Callable[[Stage], object]) -> dict[str, object]:
    which = (rendering.plant, rendering.kind, rendering.subject)
    if rendering.order:
        return {"signed": sign(*which, msgspec.convert(rendering.order, Order), reached)}
    return {"content": draft_pdf(*which, reached)}
