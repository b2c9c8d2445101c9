"""What subpart MMa makes due. A plant without a facility has none of it."""

from collections.abc import Iterator

from django.urls import reverse

from compliance.months import MonthState
from plants.models import Plant
from reports.due.items import Item
from reports.mma.obligations import Need, obligations
from reports.mma.scope import Scope
from reports.signing.reading import filings


def reports_due(plant: Plant, states: list[MonthState]) -> Iterator[Item]:
    """A quarter that has ended without a complete result is listed too: it may hide a deviation."""
    found = obligations(Scope(plant), states)
    if not found:
        return
    sent = [each for each in filings(plant) if each.kind == "mma" and each.submitted_on]
    first_sent = {each.subject: each.submitted_on for each in reversed(sent)}
    for obligation in found:
        period = obligation.period
        is_in_doubt = obligation.need == Need.NOT_KNOWN and period.last_day < plant.today()
        if obligation.need == Need.REQUIRED or is_in_doubt:
            unless = ", if it had a deviation" if is_in_doubt else ""
            yield Item(
                key=f"mma-{period}",
                title=f"Submit the subpart MMa report for {period}{unless}",
                due=period.due,
                url=reverse("reports:mma", args=[plant.pk, period]),
                detail=obligation.reason,
                citation="60.395a(d)",
                done=first_sent.get(str(period)),
                is_filing=True,
            )
