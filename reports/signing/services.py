"""Signs a document in one transaction or not at all, and records what became of it."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction

from plants.models import Plant
from records.locks import Purpose, holding
from records.models import User, Way
from records.recording import recording
from records.sealing import seal_now
from records.services import attach
from records.snapshot import snapshot
from reports.content import Amendment, GapKind, Seal, Signature
from reports.documents import DOCUMENTS, Signable
from reports.models import SignedReport, Stage, Submission
from reports.signing import frozen
from reports.signing.reading import versions

MOVED = "The records changed after you reviewed the report, so nothing was signed. Review it again."
OVERTAKEN = "Another version was signed after you reviewed this one, so nothing was signed."


class NotSignedError(Exception):
    """The message tells the signer why."""


@dataclass(frozen=True, kw_only=True)
class Order:
    """What a signer reviewed and asked for, at the moment of giving the password."""

    #: The fingerprint of the content.
    reviewed: str
    version: int
    user_id: int
    name: str
    title: str
    at: datetime
    accepts_gaps: bool = False
    reason: str = ""


def is_waiting(content: Signable) -> bool:
    """For a recalculation, which will change what it says within moments."""
    return any(gap.kind in {GapKind.MONTH_STALE, GapKind.LOG_STALE} for gap in content.gaps)


def sign(
    plant: Plant,
    kind: str,
    subject: str,
    order: Order,
    reached: Callable[[Stage], object] = lambda stage: None,
) -> SignedReport:
    """Takes seconds. An order that was carried out already gives the version that it made."""
    try:
        return _sign(plant, kind, subject, order, reached)
    except NotSignedError:
        if done := carried_out(plant, kind, subject, order):
            return done
        raise


def carried_out(plant: Plant, kind: str, subject: str, order: Order) -> SignedReport | None:
    signed = versions(plant, kind, subject).filter(version=order.version)
    return signed.filter(signer_id=order.user_id, signed_at=order.at).first()


def _sign(
    plant: Plant, kind: str, subject: str, order: Order, reached: Callable[[Stage], object]
) -> SignedReport:
    document, user = DOCUMENTS[kind], User.objects.get(pk=order.user_id)
    reached(Stage.GATHERING)
    seal = seal_now()
    content, replaced = _as_reviewed(plant, kind, subject, order)
    signature = Signature(
        name=order.name,
        title=order.title,
        account=user.get_username(),
        at=order.at,
        version=order.version,
        gaps=tuple(gap.text for gap in content.gaps),
        seal=Seal(number=seal.number, digest=seal.digest, at=seal.at),
        amendment=_amendment(replaced, content, order.reason) if replaced else None,
    )
    reached(Stage.LAYING_OUT)
    pdf = document.render(content, signature=signature)
    tables = document.workbook(content, signature) if document.workbook else None
    data = frozen.freeze(plant, content, signature)
    first_day, last_day = content.covers or (None, None)
    with holding(Purpose.EDITING, plant.pk), snapshot(), recording(Way.PAGE, user, order.reason):
        # Others could edit while the pages were laid out.
        _as_reviewed(plant, kind, subject, order)
        return SignedReport.objects.create(
            plant=plant,
            kind=kind,
            subject=content.subject,
            title=document.named(content.subject),
            version=order.version,
            first_day=first_day,
            last_day=last_day,
            signer=user,
            signer_name=order.name,
            signer_title=order.title,
            signed_at=order.at,
            reason=order.reason,
            gap_count=len(signature.gaps),
            data=data,
            data_sha256=frozen.sha256(data),
            pdf=pdf,
            pdf_sha256=frozen.sha256(pdf),
            tables=tables,
            tables_sha256=frozen.sha256(tables) if tables else "",
        )


@snapshot()
def _as_reviewed(
    plant: Plant, kind: str, subject: str, order: Order
) -> tuple[Signable, SignedReport | None]:
    """The content, and the version that it replaces."""
    content = DOCUMENTS[kind].gather(Plant.objects.get(pk=plant.pk), subject)
    replaced = versions(plant, kind, content.subject).last()
    if order.version != (replaced.version if replaced else 0) + 1:
        raise NotSignedError(OVERTAKEN)
    if is_waiting(content) or frozen.fingerprint(content) != order.reviewed:
        raise NotSignedError(MOVED)
    if content.gaps and not order.accepts_gaps:
        raise NotSignedError("The report has gaps. It can be signed only with them printed in it.")
    if replaced and not order.reason:
        raise NotSignedError("An amendment needs a reason.")
    return content, replaced


def _amendment(replaced: SignedReport, content: Signable, reason: str) -> Amendment:
    return Amendment(
        reason=reason,
        replaced_at=replaced.signed_at,
        replaced_sha256=replaced.pdf_sha256,
        differences=frozen.differences_from(replaced, content),
    )


@transaction.atomic
def record_submission(submission: Submission, receipt: UploadedFile | None = None) -> None:
    """Call it inside a `recording`."""
    submission.save()
    if receipt:
        attach(submission, submission.plant, receipt, "Receipt")
