"""The kinds of document. Each is gathered into plain values, and rendered from those alone.

Whatever is listed here can be drafted, signed, submitted and amended. Its page shows all that with
`{% load signing %}{% signing_panel kind content %}`.
"""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from typing import Any, Generic, Protocol, TypeVar

from django.urls import reverse

from panels.models import PerformanceTest, PlannedTest
from plants.models import Plant
from records.declaration import address
from reports.content import Gap, Signatory, Signature
from reports.mma import gathering as mma_gathering
from reports.mma import layout as mma_layout
from reports.notifications import layout as notifications
from reports.notifications import notices, status
from reports.notifications.subjects import code_of
from reports.periods import Half
from reports.schedule import period_of
from reports.semiannual import gathering, layout, workbook


class Signable(Protocol):
    """A dataclass of plain values. `reports.signing.facts` says how two of them are compared."""

    @property
    def subject(self) -> str:
        """Which one of its kind it is, in the one spelling under which its versions are kept."""

    @property
    def covers(self) -> tuple[date, date] | None:
        """Its first and last day, if it is about a period."""

    @property
    def signatory(self) -> Signatory | None: ...

    @property
    def gaps(self) -> tuple[Gap, ...]: ...


Content = TypeVar("Content", bound=Signable)
_Read = TypeVar("_Read", contravariant=True)  # noqa: PLC0105


class Renderer(Protocol[_Read]):
    """Without a signature it makes a draft. `reports.pdf.render_document` does the work."""

    def __call__(self, content: _Read, /, *, signature: Signature | None = None) -> bytes: ...


@dataclass(frozen=True)
class Document(Generic[Content]):
    title: str
    #: Takes the plant and the subject. Raises ValueError, with the reason, if there is none such.
    gather: Callable[[Plant, str], Content]
    render: Renderer[Content]
    #: The address of its page, for the plant and the subject.
    page: Callable[[Plant, str], str]
    #: Its tables as a spreadsheet, if it has one.
    workbook: Callable[[Content, Signature | None], bytes] | None = None
    #: The subject as people know it, where that is a record's id.
    wording: Callable[[str], str] = str

    def named(self, subject: str) -> str:
        return f"{self.title} {self.wording(subject)}".strip()


def _notification_page(kind: str) -> Callable[[Plant, str], str]:
    return lambda plant, test: address(f"reports:{kind}", plant.pk, *filter(None, [test]))


DOCUMENTS: dict[str, Document[Any]] = {
    "semiannual": Document(
        "Semiannual report",
        lambda plant, half: gathering.gather(plant, period_of(plant, Half.read(half))),
        layout.render,
        lambda plant, half: reverse("reports:semiannual", args=[plant.pk, half]),
        workbook.build,
    ),
    "mma": Document(
        "Subpart MMa report",
        mma_gathering.gather,
        mma_layout.render,
        lambda plant, name: reverse("reports:mma", args=[plant.pk, name]),
    ),
    "nocs": Document(
        "Notification of Compliance Status",
        status.gather,
        notifications.render,
        _notification_page("nocs"),
        wording=lambda test: test and f"after test {code_of(PerformanceTest, test)}",
    ),
    "initial_notification": Document(
        "Initial notification",
        notices.initial_notification,
        notifications.render,
        _notification_page("initial_notification"),
    ),
    "test_notice": Document(
        "Notice of test",
        notices.notice_of_test,
        notifications.render,
        _notification_page("test_notice"),
        wording=lambda test: code_of(PlannedTest, test),
    ),
    "test_report": Document(
        "Report of test",
        notices.report_of_test,
        notifications.render,
        _notification_page("test_report"),
        wording=lambda test: code_of(PerformanceTest, test),
    ),
}
