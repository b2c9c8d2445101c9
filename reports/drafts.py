"""Makes PDFs: at once for a command, or in a worker while a page shows the progress."""

import logging
from collections.abc import Callable
from datetime import timedelta

import msgspec
from django.db import InterfaceError, OperationalError
from django.db.models import QuerySet
from django.utils import timezone

from compliance.recalculation import current_states
from plants.models import Plant
from records.background import MOST_ATTEMPTS
from records.locks import Purpose, claiming
from records.pdf import PdfUnavailableError
from reports.documents import DOCUMENTS
from reports.models import Rendering, SignedReport, Stage
from reports.notifications.subjects import NoSuchTestError
from reports.schedule import NoSuchPeriodError
from reports.signing.reading import versions
from reports.signing.services import NotSignedError, Order, carried_out, sign

logger = logging.getLogger(__name__)

KEPT_FOR = timedelta(days=1)
BROKE_OFF = "It broke off three times. Ask the administrator to look at the server's log."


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


def unfinished() -> QuerySet[Rendering]:
    return Rendering.objects.exclude(stage__in=(Stage.READY, Stage.FAILED))


def render(rendering_id: int) -> None:
    """Safe to call twice, at once too. If its worker dies, the next call starts over."""
    with claiming(Purpose.RENDERING, rendering_id) as is_mine:
        if is_mine and (rendering := unfinished().filter(pk=rendering_id).first()):
            _attempt(rendering)


def _attempt(rendering: Rendering) -> None:
    def reached(stage: Stage, **outcome: object) -> None:
        row = Rendering.objects.filter(pk=rendering.pk)
        row.update(stage=stage, moved_at=timezone.now(), **outcome)

    if rendering.attempts >= MOST_ATTEMPTS:
        if signed := _already_signed(rendering):
            reached(Stage.READY, signed=signed)
        else:
            reached(Stage.FAILED, error=BROKE_OFF)
        return
    reached(Stage.CALCULATING, attempts=rendering.attempts + 1)
    try:
        outcome = _carry_out(rendering, reached)
    except (PdfUnavailableError, NoSuchPeriodError, NoSuchTestError, NotSignedError) as error:
        reached(Stage.FAILED, error=str(error))
    except (InterfaceError, OperationalError):
        # The database went away, perhaps after it committed a signing. The next attempt will see.
        raise
    except Exception:
        logger.exception("%s failed.", rendering)
        reached(Stage.FAILED, error="Something went wrong. The server's log has the details.")
    else:
        reached(Stage.READY, **outcome)


def _already_signed(rendering: Rendering) -> SignedReport | None:
    if not rendering.order:
        return None
    order = msgspec.convert(rendering.order, Order)
    return carried_out(rendering.plant, rendering.kind, rendering.subject, order)


def _carry_out(rendering: Rendering, reached: Callable[[Stage], object]) -> dict[str, object]:
    which = (rendering.plant, rendering.kind, rendering.subject)
    if rendering.order:
        return {"signed": sign(*which, msgspec.convert(rendering.order, Order), reached)}
    return {"content": draft_pdf(*which, reached)}
