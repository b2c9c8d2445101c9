"""Gathers a subpart MMa report from the records. It only reads, and it calculates nothing."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from compliance.deviations import reading
from compliance.deviations.reading import Entry
from plants.models import Facility, Plant
from records.snapshot import snapshot
from reports.content import Month
from reports.gathering import identity_gaps, months_of, signatory_of, source_of
from reports.mma.content import AffectedFacility, MmaReport
from reports.mma.scope import Scope
from reports.models import ChangeStatement
from reports.semiannual import controls
from reports.semiannual.actions import action_gaps, outage_gaps
from reports.semiannual.changes import proposed_changes
from reports.semiannual.content import Deviation
from reports.semiannual.gathering import audit_gaps, deviation_of, log_gaps, period_gaps
from reports.semiannual.practices import plan_gaps, practices_of
from rules.deviations.estimates import NO_BASIS, Estimate
from rules.mma import estimates
from rules.terms import FacilityKind, QuantityUnit, Status
from rules.units import to_metric


@snapshot()
def gather(plant: Plant, subject: str) -> MmaReport:
    scope, today = Scope(plant), plant.today()
    period = scope.period(subject)
    days = period.first_day, period.last_day
    months, month_gaps = months_of(plant, period.months, subpart_mma=True)
    entries, equipment = scope.deviations(*days), scope.equipment(period.last_day)
    watching = {each.label for each in equipment if each.table == "monitors"}
    monitors = tuple(each for each in controls.monitors_of(plant, *days) if each.code in watching)
    outages = tuple(
        o for o in controls.outages_of(plant, *days, equipment) if o.touches_electrocoat_oven
    )
    signatory = signatory_of(plant, today)
    practices = practices_of(plant, period.first_day, min(period.last_day, today))
    edited = ChangeStatement.objects.filter(plant=plant, period=str(period)).first()
    return MmaReport(
        source=source_of(plant),
        period=period,
        prepared_on=today,
        signatory=signatory,
        facilities=tuple(_facility(scope, each) for each in scope.subject_by(period.last_day)),
        months=months,
        deviations=tuple(_deviation(scope, n, each, months) for n, each in enumerate(entries, 1)),
        outages=tuple(replace(each, touches_electrocoat_oven=False) for each in outages),
        totals=reading.totals(plant, *days).of(equipment),
        monitors=monitors,
        oven_equipment=(),
        practices=practices,
        changes=edited.text if edited else "\n".join(proposed_changes(plant, period)),
        changes_are_edited=bool(edited),
        gaps=(
            *period_gaps(period, months, today),
            *month_gaps,
            *log_gaps(plant, *days, entries),
            *action_gaps(entries),
            *outage_gaps(plant, outages, entries, lists_all=bool(entries)),
            *plan_gaps(plant, practices, entries),
            *(audit_gaps(plant, monitors) if entries else ()),
            *identity_gaps(plant, signatory),
        ),
    )


def _facility(scope: Scope, facility: Facility) -> AffectedFacility:
    volume = facility.tank_volume
    return AffectedFacility(
        code=facility.code,
        name=facility.name,
        kind=FacilityKind(facility.kind),
        operations=tuple(scope.operations_of(facility)),
        tank_volume_l=volume and to_metric(volume, QuantityUnit(facility.unit)),
    )


def _deviation(scope: Scope, number: int, entry: Entry, months: Sequence[Month]) -> Deviation:
    """The log's estimates are of organic HAP, but for a month over its VOC limit."""
    deviation = replace(deviation_of(number, entry, ()), last_day=entry.last_day)
    if entry.verdict:
        return deviation
    if entry.facts.is_entered:
        return replace(deviation, estimate=Estimate(over_limit_kg=None, method=NO_BASIS))
    facilities = [facility.code for facility in scope.touched_by(entry)]
    ran = bool(entry.running_minutes) or entry.running_time_missing
    return replace(
        deviation,
        equipment=(*facilities, *deviation.equipment),
        estimate=estimates.of_lapse(list(_excesses(entry, facilities, months)), ran=ran),
    )


def _excesses(
    entry: Entry, facilities: Collection[str], months: Sequence[Month]
) -> Iterator[Decimal | None]:
    for month in months:
        if month.first_day <= entry.last_day and entry.first_day <= month.last_day:
            if not month.results:
                yield None
            for result in month.results:
                if result.group in facilities and result.status != Status.NO_PRODUCTION:
                    yield result.excess_kg
