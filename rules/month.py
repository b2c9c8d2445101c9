"""Judge a month: every standard, for every subject that it applies to."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date, datetime

from rules import limits
from rules.arithmetic import precise
from rules.conversion import in_one_line
from rules.electrocoat import electrocoat_content, electrocoat_oven
from rules.emission_rate import emission_rate
from rules.findings import Finding, FindingKind, Ref, distinct
from rules.inputs import Group, PlantInputs
from rules.ledger import Ledger
from rules.mass_average import mass_average
from rules.mma import rate as mma
from rules.mma.months import calendar_ledgers
from rules.monitoring.review import Review
from rules.plant import Plant
from rules.refs import ref
from rules.results import CombinedAlternative, MonitorTime, MonthOutcome, Result
from rules.terms import (
    ComplianceOption,
    ElectrocoatOption,
    OperationKind,
    Pollutant,
    Standard,
    Status,
)
from rules.timeline import utc
from rules.usage import OperationUse

_MASS_AVERAGES = {
    Standard.SEALER_ADHESIVE: OperationKind.SEALER_ADHESIVE,
    Standard.DEADENER: OperationKind.DEADENER,
}

_Uses = list[tuple[Ledger, OperationUse]]


def judge(plant_inputs: PlantInputs, month: date, as_of: datetime) -> MonthOutcome:
    """The results that hold `month`. Either month of a pooled initial period gives the same."""
    return Period(Plant(plant_inputs), month, as_of).outcome()


def options_in(group: Group, month: date) -> tuple[ComplianceOption, ElectrocoatOption | None]:
    changes = [change for change in group.changes if change.month <= month]
    chosen = max(changes, key=lambda change: change.month) if changes else group
    return chosen.option, chosen.electrocoat_option


class Period:
    """A compliance period: one month, or the two of a pooled initial period."""

    @precise
    def __init__(self, plant: Plant, month: date, as_of: datetime) -> None:
        self.as_of = as_of
        self.months = plant.calendar.months_of_result(month.replace(day=1))
        self.first_day = plant.calendar.first_judged_day(self.months[0])
        self.last_day = plant.calendar.last_day(self.months[-1])
        self.review = Review()
        if isinstance(monitoring := plant.inputs.monitoring, Review) and monitoring.monitors:
            self.review = monitoring.on(self.first_day)
            plant = Plant(replace(plant.inputs, monitoring=self.review))
        self.plant = plant
        self.ledgers = [Ledger(plant, each, as_of) for each in self.months]
        self.calendar_ledgers = calendar_ledgers(plant, self.ledgers, as_of)
        last_days = [each.plant.calendar.last_day(each.month) for each in self.calendar_ledgers]
        end = plant.calendar.bounds(self.first_day, max([self.last_day, *last_days]))[1]
        self.has_open_event = self.review.is_still_open(end, as_of)
        self.uses = [
            (ledger, use) for ledger in self.ledgers for use in ledger.uses if use.takes_part
        ]
        groups = {group.code for group in plant.groups}
        # Any group's rate could be the one that such an operation is missing from.
        self.ungrouped = [
            Finding(
                FindingKind.SET_UP,
                f"{use.operation.code} belongs to no group, so no emission rate includes it.",
                (ref(use.operation),),
            )
            for _, use in self.uses
            if use.operation.kind.has_group and use.operation.group not in groups
        ]

    @precise
    def outcome(self) -> MonthOutcome:
        results = [result for group in self.plant.groups for result in self.group_results(group)]
        results += [*self.plant_results(), *self.facility_results()]
        times = [time for ledger in self.ledgers for time in ledger.uncontrolled.values()]
        depends_on_clock = self.has_open_event or any(
            time.depends_on_clock
            for ledger in (*self.ledgers, *self.calendar_ledgers)
            for time in ledger.uncontrolled.values()
        )
        return MonthOutcome(
            month=self.months[-1],
            months=self.months,
            first_day=self.first_day,
            last_day=self.last_day,
            results=tuple(results),
            operations=tuple(summary for time in times if (summary := time.summary())),
            monitors=tuple(self.monitor_times()),
            as_of=utc(self.as_of) if depends_on_clock else None,
        )

    def monitor_times(self) -> Iterator[MonitorTime]:
        calendar = self.plant.calendar
        for month in self.months:
            days = calendar.first_judged_day(month), calendar.last_day(month)
            yield from self.review.times(month, calendar.bounds(*days))

    def group_results(self, group: Group) -> list[Result]:
        option, electrocoat_option = options_in(group, self.months[-1])
        uses = [
            (ledger, use)
            for ledger, use in self.uses
            if use.operation.kind.has_group and use.operation.group == group.code
        ]
        if option == ComplianceOption.COMBINED:
            return [self._rate(group, option, uses, self.ungrouped)]

        dips = [pair for pair in uses if pair[1].operation.kind == OperationKind.ELECTROCOAT]
        electrocoat = self._electrocoat(group, electrocoat_option, dips)
        problems = list(self.ungrouped)
        if dips and electrocoat is None:
            text = (
                f"Group {group.code} leaves its electrocoat out of the rate, so it must meet one "
                "of the electrocoat standards of 63.3092. Choose which."
            )
            problems.append(Finding(FindingKind.SET_UP, text, (ref(group),)))
        rate = self._rate(group, option, [pair for pair in uses if pair not in dips], problems)
        results = [rate]
        if electrocoat:
            results = [self._conditional(rate, electrocoat, group, uses), electrocoat]
        return [replace(r, option=option, electrocoat_option=electrocoat_option) for r in results]

    def plant_results(self) -> list[Result]:
        inputs = self.plant.inputs
        results = []
        if self.ungrouped and not self.plant.groups:
            blank = self._blank(Standard.HAP_RATE, ref(inputs), "63.3161")
            results.append(replace(blank, problems=tuple(dict.fromkeys(self.ungrouped))))
        for standard, kind in _MASS_AVERAGES.items():
            if any(operation.kind == kind for operation in self.plant.operations):
                limit = limits.content_limit(inputs.source_status, standard)
                uses = [use for _, use in self.uses if use.operation.kind == kind]
                blank = self._blank(standard, ref(inputs), limit.citation)
                results.append(mass_average(blank, uses, limit))
        return results

    def facility_results(self) -> Iterator[Result]:
        for ledger in self.calendar_ledgers:
            for facility in mma.facilities_in(self.plant, ledger.month):
                uses = [(ledger, use) for use in mma.uses_of(facility, ledger)]
                yield self._disclosing(mma.voc_rate(self.plant, facility, ledger), uses)

    def _rate(
        self, group: Group, option: ComplianceOption, uses: _Uses, problems: list[Finding]
    ) -> Result:
        limit = limits.rate_limit(self.plant.inputs.source_status, option)
        blank = replace(self._blank(Standard.HAP_RATE, ref(group), limit.citation), option=option)
        return self._disclosing(emission_rate(blank, uses, limit, Pollutant.HAP, problems), uses)

    def _electrocoat(
        self, group: Group, option: ElectrocoatOption | None, uses: _Uses
    ) -> Result | None:
        if option == ElectrocoatOption.CONTENT:
            blank = self._blank(Standard.ELECTROCOAT_CONTENT, ref(group), "63.3092(a)")
            return electrocoat_content(blank, [use for _, use in uses])
        if option == ElectrocoatOption.OVEN:
            blank = self._blank(Standard.ELECTROCOAT_OVEN, ref(group), "63.3092(b)")
            return self._disclosing(electrocoat_oven(blank, uses), uses)
        return None

    def _disclosing(self, result: Result, uses: _Uses) -> Result:
        """Adds what must be said of the monitors that the result's control credit rests on."""
        notices = [finding for _, use in uses for finding in self.review.warnings(use)]
        return replace(result, warnings=in_one_line(distinct([*result.warnings, *notices])))

    def _conditional(self, rate: Result, electrocoat: Result, group: Group, uses: _Uses) -> Result:
        """Paragraph (b)'s limit is open only to a group that meets its electrocoat standard."""
        fails = electrocoat.status == Status.DEVIATION or electrocoat.provisional_over
        if not fails and electrocoat.status != Status.INCOMPLETE:
            return rate
        text = (
            f"The limit of {rate.citation} depends on the electrocoat standard of "
            f"{electrocoat.citation}, which is {'not met' if fails else 'not yet shown to be met'}."
        )
        warning = Finding(FindingKind.ELECTROCOAT_CONDITION, text, (ref(group),))
        rate = replace(rate, warnings=(warning, *rate.warnings))
        if not fails:
            return rate
        combined = self._rate(group, ComplianceOption.COMBINED, uses, self.ungrouped)
        assert combined.limit
        alternative = CombinedAlternative(
            status=combined.status,
            value=combined.value,
            provisional=combined.provisional,
            limit=combined.limit,
            problems=combined.problems,
        )
        return replace(rate, combined_alternative=alternative)

    def _blank(self, standard: Standard, subject: Ref, citation: str) -> Result:
        """Every result starts out incomplete."""
        return Result(
            month=self.months[-1],
            standard=standard,
            subject=subject.label,
            subject_ref=subject,
            first_day=self.first_day,
            last_day=self.last_day,
            status=Status.INCOMPLETE,
            citation=citation,
        )
