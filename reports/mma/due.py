"""What subpart MMa makes due. A plant without a facility has none of it."""

from collections import Counter
from collections.abc import Iterator

from compliance.months import MonthState
from plants.models import Plant
from records.declaration import TABLES
from reports.due.filings import Filings
from reports.due.items import Item
from reports.mma.obligations import Need, obligations
from reports.mma.scope import Scope
from reports.models import FacilityMilestone
from rules.mma.notices import NOTICES, Milestone, latest_initial_test, notice_due


def reports_due(plant: Plant, states: list[MonthState]) -> Iterator[Item]:
    """A quarter that has ended without a complete result is listed too: it may hide a deviation."""
    found = obligations(Scope(plant), states)
    if not found:
        return
    filed = Filings(plant)
    for obligation in found:
        period = obligation.period
        is_in_doubt = obligation.need == Need.NOT_KNOWN and period.last_day < plant.today()
        if obligation.need == Need.REQUIRED or (is_in_doubt and not obligation.is_waiting):
            yield filed.item(
                f"Subpart MMa report {period}",
                period.due,
                kind="mma",
                subjects=[str(period)],
                covers=(period.first_day, period.last_day),
                citation="60.395a(d)",
                detail=obligation.reason,
            )


def notices_due(plant: Plant, states: list[MonthState]) -> Iterator[Item]:
    rows = list(FacilityMilestone.objects.filter(plant=plant).select_related("facility"))
    startups = {row.facility: row.date for row in reversed(rows) if row.kind == Milestone.STARTUP}
    seen = Counter[str]()
    for row in rows:
        kind = Milestone(row.kind)
        # By its place among its like, so that it holds when the day moves or the plant is imported.
        name = f"mma-{kind}-{row.facility.code}"
        seen[name] += 1
        yield Item(
            key=f"{name}-{seen[name]}",
            title=f"Subpart MMa {NOTICES[kind].name} for {row.facility.code}",
            due=notice_due(kind, row.date, startups.get(row.facility)),
            url=TABLES["nsps_milestones"].url("detail", plant, row.pk),
            detail=f"{kind.label}: {row.date:%B %-d, %Y}.",
            citation=NOTICES[kind].citation,
            done=row.sent,
        )
    at_full_rate = {row.facility for row in rows if row.kind == Milestone.FULL_PRODUCTION}
    report = NOTICES[Milestone.FULL_PRODUCTION]
    for facility in startups.keys() - at_full_rate:
        yield Item(
            key=f"mma-{Milestone.FULL_PRODUCTION}-{facility.code}-1",
            title=f"Subpart MMa {report.name} for {facility.code}",
            due=latest_initial_test(startups[facility]),
            url=TABLES["nsps"].url("detail", plant, facility.pk),
            detail="It may be due sooner: add the day of maximum production as a milestone.",
            citation=report.citation,
        )
