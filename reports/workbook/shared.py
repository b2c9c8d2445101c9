"""The sheets that all of a month's standards draw on, and what each standard hands back."""

from dataclasses import dataclass, replace

from reports.workbook.amounts import Amounts
from reports.workbook.capture import Capture
from reports.workbook.deviations import Deviations
from reports.workbook.formulas import Block, Cell
from reports.workbook.inputs import Constants, Efficiencies, Properties
from reports.workbook.layout import Page, Table
from reports.workbook.minutes import Minutes
from reports.workbook.recovery import Recovery
from reports.workbook.sources import Sources


class Shared:
    def __init__(self, sources: Sources, beside: "Shared | None" = None) -> None:
        """Sheets `beside` another set have only what depends on the month's days."""
        self.sources = sources
        self.constants: Constants = beside.constants if beside else Constants()
        self.properties: Properties = (
            beside.properties if beside else Properties(sources, self.constants)
        )
        self.tests: Efficiencies = beside.tests if beside else Efficiencies(sources, self.constants)
        self.minutes = Minutes(sources)
        self.amounts = Amounts(sources, self.constants, self.properties, self.minutes)
        self.capture = Capture(self.amounts, self.properties, self.tests)
        self.deviations = Deviations(sources, self.constants, self.amounts, self.minutes)
        self.recovery: Recovery = (
            beside.recovery
            if beside
            else Recovery(sources, self.constants, self.properties, self.amounts)
        )
        for result in sources.outcome.results:
            for operation in result.working:
                self.amounts.add(operation)

    def pages(self) -> list[Page]:
        """From the figures nearest the result down to the inputs."""
        return [
            *self.capture.pages(),
            *self.deviations.pages(),
            self.recovery.page(),
            *self.amounts.pages(),
            *self.properties.pages(),
            self.tests.page(),
            *self.minutes.pages(),
            self.constants.page,
        ]

    def calendar_month_pages(self) -> list[Page]:
        parts = (self.capture, self.deviations, self.amounts, self.minutes)
        return [
            replace(page, name=f"{page.name} MMa", title=f"{page.title}, by calendar month")
            for part in parts
            for page in part.pages()
        ]


@dataclass(frozen=True)
class Worked:
    """One standard in the workbook."""

    page: Page
    equations: Table | None = None
    #: The rate or content, with its limit and the mass over that.
    value: Cell | None = None
    limit: Cell | None = None
    excess: Cell | None = None
    #: For a standard that has no value: the verdict on each of its conditions.
    checks: tuple[Block, ...] = ()
