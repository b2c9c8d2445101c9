"""Every version of a month's results is sealed, with the changes that caused it."""

from collections.abc import Iterator
from datetime import date

from django.contrib.postgres.expressions import ArraySubquery
from django.db import models

from compliance.models import Calculation
from records.sealing import sources
from records.sealing.canonical import digest_of

_SEALED = (
    *("id", "month", "plant_id", "at", "cause_ids"),
    *("packed_working", "verdicts", "sha256", "engine_version", "as_of"),
)


@sources.register
class Calculations(sources.Source):
    model = Calculation
    title = "versions of monthly results"

    def items(self, rows: models.QuerySet[Calculation]) -> Iterator[sources.Item]:
        causes = Calculation.causes.through.objects.filter(calculation=models.OuterRef("pk"))
        cause_ids = ArraySubquery(causes.order_by("change_id").values("change_id"))
        versions = rows.annotate(cause_ids=cause_ids).order_by("pk")
        for row in versions.values_list(*_SEALED).iterator(5):
            yield sources.Item([row[0]], str(row[1]), digest_of(*row))

    def name(self, key: list[int], about: str) -> str:
        month = f"{date.fromisoformat(about):%B %Y}" if about else "a month"
        return f"A stored version of the results for {month}"
