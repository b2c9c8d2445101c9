"""What a document's page says about its signing."""

from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from urllib.parse import urlencode

from django.urls import reverse

from plants.models import Plant
from reports.content import Gap
from reports.documents import DOCUMENTS, Signable
from reports.models import SignedReport
from reports.signing import reading, services, watching


def document_url(name: str, plant: Plant, kind: str, subject: str) -> str:
    """A subject can be any text, or none, so it goes in the query."""
    return f"{reverse(name, args=[plant.pk, kind])}?{urlencode({'subject': subject})}"


@dataclass(frozen=True)
class Panel:
    plant: Plant
    kind: str
    content: Signable

    @property
    def title(self) -> str:
        return DOCUMENTS[self.kind].named(self.content.subject)

    @property
    def page(self) -> str:
        return DOCUMENTS[self.kind].page(self.plant, self.content.subject)

    @property
    def sign_url(self) -> str:
        return self._url("reports:sign")

    @property
    def draft_url(self) -> str:
        return self._url("reports:draft")

    @property
    def tables_url(self) -> str:
        return self._url("reports:tables") if DOCUMENTS[self.kind].workbook else ""

    @property
    def is_waiting(self) -> bool:
        return services.is_waiting(self.content)

    @property
    def gaps_by_kind(self) -> list[list[Gap]]:
        order = list(dict.fromkeys(gap.kind for gap in self.content.gaps))
        gaps = sorted(self.content.gaps, key=lambda gap: order.index(gap.kind))
        return [list(alike) for _, alike in groupby(gaps, key=lambda gap: gap.kind)]

    @cached_property
    def versions(self) -> list[SignedReport]:
        """Newest first."""
        signed = reading.versions(self.plant, self.kind, self.content.subject)
        return list(signed.reverse().prefetch_related("submissions"))

    @property
    def next_version(self) -> int:
        return len(self.versions) + 1

    @cached_property
    def watch(self) -> watching.Watch | None:
        return watching.against(self.versions[0], self.content) if self.versions else None

    def _url(self, name: str) -> str:
        return document_url(name, self.plant, self.kind, self.content.subject)
