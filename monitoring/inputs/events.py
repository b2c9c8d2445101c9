"""Events and approvals, as the plain values that `rules` takes."""

from datetime import date, datetime

from django.db.models import Q

from monitoring.models import Approval, Event, MeteredUse
from plants.inputs import columns, term
from plants.models import Plant
from rules import inputs
from rules.terms import CauseCategory, EventKind, QuantityUnit

_EVENT = """
    id kind start end device__code zone__code monitor__code
    unimpaired cause_category cause corrective_action
"""
_APPROVAL = "id operation__code start end capture_pct destruction_pct reference"


def events(
    plant: Plant, start: datetime, end: datetime, *, earlier_on_monitors: bool = False
) -> tuple[inputs.Event, ...]:
    over = Q(end__lt=start, monitor=None) if earlier_on_monitors else Q(end__lt=start)
    rows = Event.objects.filter(plant=plant, start__lt=end).exclude(over)
    return tuple(
        inputs.Event(
            record=row.id,
            kind=EventKind(row.kind),
            start=row.start,
            end=row.end,
            device=row.device__code or "",
            zone=row.zone__code or "",
            monitor=row.monitor__code or "",
            unimpaired=row.unimpaired,
            cause_category=term(CauseCategory, row.cause_category),
            cause=row.cause,
            corrective_action=row.corrective_action,
        )
        for row in columns(rows.order_by("start", "id"), _EVENT)
    )


def approvals(plant: Plant, start: datetime, end: datetime) -> tuple[inputs.Approval, ...]:
    rows = Approval.objects.filter(plant=plant, start__lt=end).exclude(end__lte=start)
    return tuple(
        inputs.Approval(
            record=row.id,
            operation=row.operation__code,
            start=row.start,
            end=row.end,
            capture_pct=row.capture_pct,
            destruction_pct=row.destruction_pct,
            reference=row.reference,
        )
        for row in columns(rows.order_by("start", "id"), _APPROVAL)
    )


def metered(plant: Plant, first: date, last: date) -> tuple[inputs.MeteredUse, ...]:
    rows = MeteredUse.objects.filter(plant=plant, month__range=(first, last))
    return tuple(
        inputs.MeteredUse(
            record=row.id,
            month=row.month,
            operation=row.operation__code,
            material=row.material__code,
            quantity=row.quantity,
            unit=QuantityUnit(row.unit),
        )
        for row in columns(rows, "id month operation__code material__code quantity unit")
    )
