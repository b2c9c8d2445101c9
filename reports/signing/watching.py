"""Flags a signed version once the records say something else."""

from dataclasses import dataclass
from datetime import timedelta

import msgspec
from django.db.models import Count, Max, QuerySet
from psycopg.types.range import Range

from compliance.verdicts import Badge
from plants.models import Plant
from records.models import Change, User
from reports.content import Difference
from reports.documents import DOCUMENTS, Signable
from reports.models import Comparison, SignedReport, Waiver
from reports.signing import frozen
from reports.signing.reading import latest_versions
from reports.signing.services import is_waiting


@dataclass(frozen=True)
class Watch:
    """A signed version, held against the records."""

    report: SignedReport
    differences: tuple[Difference, ...]
    #: False while the differences are from before the latest changes, or were never looked for.
    is_current: bool

    @property
    def fingerprint(self) -> str:
        return frozen.fingerprint(self.differences)

    @property
    def waiver(self) -> Waiver | None:
        """It holds for exactly these differences, so a further one raises the flag again."""
        decided = (w for w in self.report.waivers.all() if w.differences_sha256 == self.fingerprint)
        return next(decided, None)

    @property
    def is_flagged(self) -> bool:
        return bool(self.differences) and not self.waiver

    @property
    def badge(self) -> Badge:
        if self.is_flagged:
            return Badge("Changed since signing", "bad", "exclamation-triangle-fill")
        if not self.is_current:
            return Badge("Comparing with the records", "plain", "arrow-repeat")
        if self.differences:
            return Badge("Changed, no amendment needed", "plain", "info-circle")
        return Badge("Matches the records", "good", "check-circle-fill")


def against(report: SignedReport, content: Signable) -> Watch:
    """With content that was just gathered."""
    if is_waiting(content):
        return Watch(report, _last_found(report), is_current=False)
    return Watch(report, frozen.differences_from(report, content), is_current=True)


def watches(plant: Plant) -> list[Watch]:
    """Each document's latest version as last compared. It gathers nothing, so it is quick."""
    if not (reports := list(latest_versions(plant).prefetch_related("waivers", "submissions"))):
        return []
    marker = _marker(plant)
    stored = {each.report_id: each for each in Comparison.objects.filter(report__in=reports)}
    return [
        Watch(report, last.differences, last.marker == marker)
        if (last := stored.get(report.pk))
        else Watch(report, (), is_current=False)
        for report in reports
    ]


def compare(report: SignedReport) -> Watch:
    """Gathers the document again, and keeps the outcome for `watches`."""
    # Read first: a change made during the gathering then leaves the comparison out of date.
    marker = _marker(report.plant)
    try:
        content = DOCUMENTS[report.kind].gather(report.plant, report.subject)
    except ValueError as error:
        gone = Difference("", "The whole document", "As signed", str(error))
        watch = Watch(report, (gone,), is_current=True)
    else:
        watch = against(report, content)
    if watch.is_current:
        found = {"marker": marker, "found": msgspec.to_builtins(watch.differences)}
        Comparison.objects.update_or_create(report=report, defaults=found)
    return watch


def bring_up_to_date(plant: Plant) -> None:
    for watch in watches(plant):
        if not watch.is_current:
            compare(watch.report)


def waive(watch: Watch, user: User, reason: str) -> Waiver:
    """Call it inside a `recording`."""
    return Waiver.objects.create(
        plant_id=watch.report.plant_id,
        report=watch.report,
        differences_sha256=watch.fingerprint,
        reason=reason,
        user_name=str(user),
    )


def edits_since(report: SignedReport) -> QuerySet[Change]:
    """The changes since its signing that bear on the results of its days."""
    after = report.last_day and report.last_day + timedelta(days=1)
    days = Range(report.first_day, after)
    return Change.objects.filter(
        plant_id=report.plant_id, at__gt=report.signed_at, days__overlap=days
    )


def _last_found(report: SignedReport) -> tuple[Difference, ...]:
    last = Comparison.objects.filter(report=report).first()
    return last.differences if last else ()


def _marker(plant: Plant) -> str:
    """Moves with every change, result and day. It counts too, since ids commit out of order."""
    changes = Change.objects.filter(plant_id=plant.pk).aggregate(count=Count("*"), last=Max("pk"))
    results = plant.calculations.aggregate(last=Max("pk"))
    return f"{plant.today()} {changes['count']} {changes['last']} {results['last']}"
