"""Reads the parts that documents share. Call these inside a `snapshot`."""

from collections.abc import Iterator, Sequence
from datetime import date

from django.db.models import Q
from django.urls import reverse

from compliance.attesting import monitored_elsewhere, unattested
from compliance.models import Attestation, Calculation
from compliance.months import MonthState, month_states
from plants.models import Plant
from records.declaration import TABLES
from reports.content import (
    Attested,
    Gap,
    GapKind,
    MaterialUse,
    Month,
    OperationFigures,
    Signatory,
    Source,
    StandardResult,
    Standing,
)
from reports.doubts import doubts, unentered
from reports.models import Official
from rules.mma.months import filed_with
from rules.periods import DAY, Calendar, add_months
from rules.results import FindingKind, Result
from rules.terms import SourceStatus, Standard, Status

_REMARKS = {
    FindingKind.MARGINAL,
    FindingKind.LONG_CHECK,
    FindingKind.ELECTROCOAT_CONDITION,
    FindingKind.PROVISIONAL_OVER,
    FindingKind.ACCOUNTING_MONTH,
}
_RATES = {Standard.HAP_RATE, Standard.VOC_RATE}


def source_of(plant: Plant) -> Source:
    return Source(
        code=plant.code,
        name=str(plant),
        company=plant.company,
        address=plant.address,
        time_zone=plant.time_zone,
        status=SourceStatus(plant.source_status),
    )


def signatory_of(plant: Plant, day: date) -> Signatory | None:
    in_office = Q(effective=None) | Q(effective__lte=day)
    if official := Official.objects.filter(in_office, plant=plant).first():
        return Signatory(
            name=official.name, title=official.title, phone=official.phone, email=official.email
        )
    return None


def identity_gaps(plant: Plant, signatory: Signatory | None) -> Iterator[Gap]:
    if not (plant.company and plant.address):
        text = "The company's name or the plant's address is not on record."
        yield Gap(
            GapKind.NO_ADDRESS, text, "Enter it", TABLES["plant"].url("edit", plant, plant.pk)
        )
    if not signatory:
        text = "The responsible official is not named."
        url = TABLES["officials"].url("add", plant)
        yield Gap(GapKind.NO_OFFICIAL, text, "Name the official", url)


def months_of(
    plant: Plant, names: Sequence[date], *, subpart_mma: bool = False
) -> tuple[tuple[Month, ...], list[Gap]]:
    """These months with their results under subpart IIII, or else MMa, and what they lack."""
    calendar, today = plant.calendar(), plant.today()
    filed = {name: filed_with(calendar, name) if subpart_mma else name for name in names}
    states = {state.month: state for state in month_states(plant) if state.month in filed.values()}
    current = [s.calculation.pk for s in states.values() if s.calculation and not s.is_stale]
    outcomes = {each.month: each.outcome for each in Calculation.objects.filter(pk__in=current)}
    given = list(Attestation.objects.filter(plant=plant, month__in=filed.values()))

    months, gaps = [], list[Gap]()
    for name in names:
        stored = outcomes[filed[name]].results if filed[name] in outcomes else ()
        of_subpart = (
            each for each in stored if (each.standard == Standard.VOC_RATE) == subpart_mma
        )
        results = tuple(each for each in of_subpart if each.month == name)
        attestations = [each for each in given if each.month == filed[name]]
        first_day, last_day = _days(calendar, name, subpart_mma=subpart_mma)
        month = Month(
            month=name,
            first_day=first_day,
            last_day=last_day,
            is_initial=name in calendar.initial_months and not subpart_mma,
            has_ended=today > last_day,
            standing=_standing(states.get(filed[name]), is_kept=name >= calendar.first_month),
            results=tuple(map(_standard_result, results)),
            attestations=tuple(_attested(plant, each) for each in attestations),
        )
        months.append(month)
        if month.first_day <= today or results:
            gaps += _month_gaps(plant, month, results)
            gaps += _closing_gaps(plant, states.get(filed[name]))
            gaps += doubts(plant, month, results)
            gaps += unentered(plant, states[filed[name]]) if results else ()
            gaps += _attestation_gaps(plant, month, results, attestations)
    return tuple(months), gaps


def _days(calendar: Calendar, name: date, *, subpart_mma: bool) -> tuple[date, date]:
    if subpart_mma:
        return max(name, calendar.compliance_date), add_months(name, 1) - DAY
    return calendar.first_judged_day(calendar.months_of_result(name)[0]), calendar.last_day(name)


def _standing(state: MonthState | None, *, is_kept: bool) -> Standing:
    if state is None or not state.is_entered:
        return Standing.NOT_ENTERED if is_kept else Standing.NOT_KEPT
    return Standing.STALE if state.is_stale else Standing.CURRENT


def _month_gaps(plant: Plant, month: Month, results: Sequence[Result]) -> Iterator[Gap]:
    page = reverse("compliance:working", args=[plant.pk, month.month])
    if month.standing == Standing.NOT_KEPT:
        text = f"{month} is before the first month kept here, so it has no result."
        url = TABLES["plant"].url("edit", plant, plant.pk)
        yield Gap(GapKind.MONTH_MISSING, text, "Change the first month", url)
    elif month.standing == Standing.NOT_ENTERED:
        url = reverse("materials:grid", args=[plant.pk, month.month])
        yield Gap(GapKind.MONTH_MISSING, f"{month} has no usage yet.", "Enter the usage", url)
    elif month.standing == Standing.STALE:
        text = f"{month} is waiting for recalculation."
        yield Gap(GapKind.MONTH_STALE, text, "Open the month", page)
    elif not results:
        text = f"{month} has no result, since no operation falls under a limit."
        url = TABLES["operations"].url("list", plant)
        yield Gap(GapKind.MONTH_MISSING, text, "Set up the operations", url)
    elif incomplete := [result for result in results if result.status == Status.INCOMPLETE]:
        causes = list(dict.fromkeys(p.text for result in incomplete for p in result.problems))
        more = [f"The month's page lists {len(causes) - 2} more."] if len(causes) > 2 else []
        text = " ".join([f"{month} is incomplete.", *causes[:2], *more])
        yield Gap(GapKind.MONTH_INCOMPLETE, text, "Complete the month", page)


def _closing_gaps(plant: Plant, state: MonthState | None) -> Iterator[Gap]:
    if state and state.differs_from_closed:
        text = f"{state.month:%B %Y} has changed since it was closed, and is not reviewed as it is."
        url = reverse("compliance:working", args=[plant.pk, state.month])
        yield Gap(GapKind.IN_DOUBT, text, "Compare the two", url)


def _attested(plant: Plant, given: Attestation) -> Attested:
    day = given.at.astimezone(plant.tzinfo).date()
    return Attested(controls=given.controls, records=given.records, by=given.user_name, on=day)


def _attestation_gaps(
    plant: Plant, month: Month, results: Sequence[Result], given: Sequence[Attestation]
) -> Iterator[Gap]:
    if missing := unattested(monitored_elsewhere(results), given):
        codes = ", ".join(control.label for control in missing)
        text = f"{month} lacks a manager's attestation of the monitoring records for {codes}."
        url = reverse("compliance:attestation", args=[plant.pk, month.month])
        yield Gap(GapKind.NOT_ATTESTED, text, "Attest to them", url)


def _standard_result(result: Result) -> StandardResult:
    return StandardResult(
        standard=result.standard,
        group="" if result.subject_ref.table == "plant" else result.subject,
        citation=result.citation,
        status=result.status,
        option=result.option,
        electrocoat_option=result.electrocoat_option,
        value=result.value,
        provisional=result.provisional,
        provisional_over=result.provisional_over,
        limit=result.limit,
        percent_of_limit=result.percent_of_limit,
        excess_kg=result.excess_kg,
        before_controls_kg=result.before_controls_kg,
        emitted_kg=result.emitted_kg,
        solids_deposited_l=result.solids_deposited_l,
        mass_used_kg=result.mass_used_kg,
        combined_alternative=result.combined_alternative,
        failures=tuple(failure.text for failure in result.failures),
        remarks=tuple(warning.text for warning in result.warnings if warning.kind in _REMARKS),
        monitored_elsewhere=tuple(control.label for control in monitored_elsewhere([result])),
        steps=result.steps,
        limit_steps=result.limit_steps,
        operations=tuple(_operations(result)),
        materials=() if result.standard in _RATES else tuple(_materials(result)),
    )


def _operations(result: Result) -> Iterator[OperationFigures]:
    for operation in result.working:
        yield OperationFigures(
            operation=operation.operation,
            month=operation.month,
            before_controls_kg=operation.before_controls_kg,
            reduction_kg=operation.reduction_kg,
            emitted_kg=operation.emitted_kg,
            solids_deposited_l=operation.solids_deposited_l,
            uncontrolled_minutes=operation.time.uncontrolled_minutes if operation.time else None,
        )


def _materials(result: Result) -> Iterator[MaterialUse]:
    for operation in result.working:
        for material in operation.materials:
            for portion in material.portions:
                yield MaterialUse(
                    material=material.material,
                    name=material.name,
                    operation=operation.operation,
                    first_day=portion.first_day,
                    last_day=portion.last_day,
                    volume_l=portion.volume_l,
                    mass_kg=portion.mass_kg,
                    hap_pct=portion.content.value if portion.content else None,
                    hap_source=portion.content.source if portion.content else "",
                    hap_kg=portion.pollutant_kg,
                    compounds=portion.compounds,
                )
