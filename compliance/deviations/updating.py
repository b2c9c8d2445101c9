"""Keeps the log in step with the records. It runs inside a recalculation's transaction."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date, datetime

import msgspec
from django.db.models import Max, QuerySet

from compliance.deviations.topics import Findings, name_of
from compliance.inventory.permits import logged_pieces
from compliance.models import Announcement, Deviation, EnteredDeviation, LogBasis
from compliance.months import MonthState
from plants.models import Plant, Running
from records.models import Way
from records.recording import recording
from rules.deviations import pieces
from rules.deviations.pieces import ENTERED, INSTANT, Piece, Topic
from rules.deviations.survey import Survey
from rules.deviations.terms import DeviationKind
from rules.findings import Ref
from rules.results import ENGINE_VERSION


def store_survey(plant: Plant, state: MonthState, survey: Survey, figures: dict[str, str]) -> None:
    plant.surveys.filter(month=state.month).delete()
    plant.surveys.create(
        month=state.month,
        pieces=msgspec.json.encode(survey.pieces).decode(),
        operating=msgspec.json.encode(survey.operating).decode(),
        as_of=survey.as_of,
        figures=figures,
        had_usage=state.is_entered,
        engine_version=ENGINE_VERSION,
    )


def update_log(plant: Plant, months: list[date], now: datetime) -> None:
    """Joins what the months' surveys and people found, and gives each deviation its row."""
    plant.surveys.exclude(month__in=months).delete()
    surveyed = plant.surveys.order_by("month").values_list("pieces", flat=True)
    others = msgspec.json.encode([*logged_pieces(plant, now), *_entered(plant, now)])
    found = Findings([*surveyed, others])
    running = Running.objects.filter(plant=plant, line__code__in=found.silent_lines).order_by()
    recorded_through = dict(running.values_list("line__code").annotate(Max("end")))

    digests = found.digests(recorded_through)
    basis = LogBasis.objects.filter(plant=plant).first()
    if basis and basis.digests == digests:
        return
    settled = {topic for topic, _ in digests.items() & basis.digests.items()} if basis else set()
    deviations = pieces.join(found.outside(settled), recorded_through)
    with recording(Way.JOB, reason="Recalculation"):
        _Rows(plant, _rows_outside(plant, settled), now).match(deviations)
    LogBasis.objects.update_or_create(plant=plant, defaults={"digests": digests})


def _rows_outside(plant: Plant, topics: set[str]) -> QuerySet[Deviation]:
    rows = Deviation.objects.filter(plant=plant).order_by("id")
    headings = rows.values_list("pk", "pieces__0__kind", "pieces__0__subject")
    ids = [
        pk
        for pk, kind, subject in headings
        if name_of(DeviationKind(kind), Ref(**subject)) not in topics
    ]
    return rows.filter(pk__in=ids)


def _entered(plant: Plant, now: datetime) -> Iterator[Piece]:
    for row in EnteredDeviation.objects.filter(plant=plant, withdrawn=False):
        source = Ref(ENTERED, row.pk, str(row))
        end = max(row.end or now.replace(microsecond=0), row.start + INSTANT)
        yield Piece(
            kind=DeviationKind(row.kind),
            subject=source,
            start=row.start,
            end=end,
            is_open=row.end is None,
            equipment=(Ref("", None, row.equipment),),
            details=(row.description,),
            notes=(row.as_note(source, (row.start, end)),),
        )


class _Rows:
    """A deviation keeps its row, and so its address, as its times change."""

    def __init__(self, plant: Plant, rows: Iterable[Deviation], now: datetime) -> None:
        self._plant, self._now = plant, now
        self._rows: dict[Topic, list[Deviation]] = defaultdict(list)
        for row in sorted(rows, key=lambda row: row.withdrawn is not None):
            self._rows[row.facts.topic].append(row)

    def match(self, deviations: list[pieces.Deviation]) -> None:
        kept: set[Deviation] = set()
        absorbed: dict[Deviation, Deviation] = {}
        announcements = Announcement.objects.filter(deviation__plant=self._plant)
        announced = set(announcements.values_list("deviation", flat=True))
        inherited = []
        for deviation in deviations:
            rows = self._rows[deviation.topic]
            earlier = [row for row in rows if deviation.takes_in(row.facts.span)]
            row = next((row for row in earlier if row not in kept), Deviation(plant=self._plant))
            self._store(row, deviation)
            kept.add(row)
            absorbed |= dict.fromkeys(earlier, row)
            # A part of a deviation that was announced is no news.
            if row.pk not in announced and any(each.pk in announced for each in earlier):
                inherited.append(Announcement(deviation=row))
        Announcement.objects.bulk_create(inherited, ignore_conflicts=True)
        for rows in self._rows.values():
            for row in rows:
                if row not in kept and not row.withdrawn:
                    row.withdrawn, row.merged_into = self._now, absorbed.get(row)
                    row.save()

    def _store(self, row: Deviation, deviation: pieces.Deviation) -> None:
        # `facts` is left as it was read, since the rows still to be matched are compared with it.
        if row.pk and not row.withdrawn and row.facts == deviation:
            return
        row.kind, row.subject = deviation.kind, deviation.subject.label
        row.start, row.end = deviation.start, None if deviation.is_open else deviation.end
        row.withdrawn = row.merged_into = None
        row.pieces = msgspec.to_builtins(deviation.pieces)
        row.save()
