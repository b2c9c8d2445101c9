"""Stores what people write about a deviation. Call these inside a `recording`."""

from collections.abc import Mapping
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile

from compliance.deviations.entries import About, Entry
from compliance.models import ExcessEstimate, Explanation
from compliance.models.writing import CAUSE_AND_ACTIONS, SUBJECT_FIELDS
from records import services
from records.models import Attachment
from rules.deviations.explanations import Account, account_of


def texts_of(account: Account) -> dict[str, str]:
    return {field: str(getattr(account, field) or "") for field in CAUSE_AND_ACTIONS}


def explain(entry: Entry, texts: Mapping[str, str]) -> None:
    """`entry` is the whole deviation. A field that `texts` leaves out stays as it is."""
    before = texts_of(entry.account)
    wanted = before | dict(texts)
    if wanted == before and not entry.explained_for_other_times:
        return
    explanation = _placed(_own_explanation(entry) or Explanation(), entry)
    # What its event says is not copied, so that a correction of the event still shows.
    inherited = texts_of(account_of(entry.facts))
    for field, text in wanted.items():
        setattr(explanation, field, "" if text == inherited[field] else text)
    explanation.save()


def replace_estimate(
    entry: Entry, *, quantity: Decimal, unit: str, method: str, justification: str
) -> None:
    if entry.facts.is_open:
        raise ValidationError("This deviation is still going on. Enter its end first.")
    estimate = _placed(entry.replacement or ExcessEstimate(), entry)
    estimate.quantity, estimate.unit = quantity, unit
    estimate.method, estimate.justification = method, justification
    estimate.save()


def attach(entry: Entry, upload: UploadedFile, description: str) -> Attachment:
    """To its explanation if it has one, since that goes with each part should it split."""
    record = entry.explanations[-1] if entry.explanations else entry.record
    return services.attach(record, entry.plant, upload, description)


def _own_explanation(entry: Entry) -> Explanation | None:
    """The latest, unless it reaches beyond this deviation and so may explain another too."""
    if not entry.explanations:
        return None
    latest, facts = entry.explanations[-1], entry.facts
    is_inside = facts.start <= latest.start and latest.end <= facts.end
    return latest if is_inside or facts.is_entered or facts.kind.is_monthly else None


def _placed(row: About, entry: Entry) -> About:
    row.plant, row.kind = entry.plant, entry.kind
    row.start, row.end = entry.facts.span
    if field := SUBJECT_FIELDS.get(entry.subject.table):
        subjects = row._meta.get_field(field).related_model._default_manager  # type: ignore[union-attr]
        if not subjects.filter(pk=entry.subject.record).exists():
            raise ValidationError(f"{entry.subject.label} is no longer on record.")
        setattr(row, f"{field}_id", entry.subject.record)
    return row
