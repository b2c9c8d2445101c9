"""A permit's limit on what is emitted after control, judged at the end of each month."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from rules.arithmetic import HUNDRED, ONE, ZERO, exceeds, precise, stated, total
from rules.findings import Finding, FindingKind, Ref
from rules.hap_list import GLYCOL_ETHERS, HapList
from rules.inputs import Row
from rules.inventory.substances import UNNAMED, Substance, find
from rules.inventory.totals import ROLLING_MONTHS, Inventory, Total, months_ending
from rules.terms import Status, Term
from rules.units import KG_PER_POUND, KG_PER_TON, KG_PER_TONNE


class Measure(Term):
    VOC = "voc", "VOC"
    HAP = "hap", "Total HAP"
    COMPOUND = "compound", "One compound"
    ANY_HAP = "any_hap", "Any single HAP"


class Window(Term):
    ROLLING = "rolling_12", "Twelve rolling months"
    MONTH = "month", "Each month"


class LimitUnit(Term):
    TONS = "tons", "tons"
    LB_PER_VEHICLE = "lb/vehicle", "lb per vehicle"
    TONNES = "tonnes", "tonnes"
    KG_PER_VEHICLE = "kg/vehicle", "kg per vehicle"

    @property
    def is_per_vehicle(self) -> bool:
        return self.endswith("/vehicle")


_KG_IN = {
    LimitUnit.TONS: KG_PER_TON,
    LimitUnit.LB_PER_VEHICLE: KG_PER_POUND,
    LimitUnit.TONNES: KG_PER_TONNE,
    LimitUnit.KG_PER_VEHICLE: ONE,
}


@dataclass(frozen=True, kw_only=True)
class PermitLimit(Row):
    code: str
    measure: Measure
    compound: str = ""
    operations: tuple[str, ...] = ()
    """None is the whole plant."""
    value: Decimal
    unit: LimitUnit
    window: Window = Window.ROLLING
    start: date
    end: date | None = None
    """The first and the last month that are judged."""
    counted_from: date | None = None
    """Earlier months are in no window."""

    @property
    def ref(self) -> Ref:
        return Ref("permit_limits", self.record, self.code)

    def holds_in(self, month: date) -> bool:
        return self.start <= month <= (self.end or month)

    def months_of(self, month: date) -> tuple[date, ...]:
        months = months_ending(month, ROLLING_MONTHS if self.window == Window.ROLLING else 1)
        return tuple(each for each in months if each >= (self.counted_from or each))


@dataclass(frozen=True, kw_only=True)
class PermitResult:
    limit: PermitLimit
    month: date
    months: tuple[date, ...]
    status: Status
    figure: Decimal | None = None
    """In the limit's unit. While there are problems, it is of what is on record."""
    percent_of_limit: Decimal | None = None
    compound: str = ""
    """The name of the limit's compound, or of the single HAP that was emitted most."""
    emitted_kg: Decimal | None = None
    vehicles: int | None = None
    excess_kg: Decimal | None = None
    problems: tuple[Finding, ...] = ()


@dataclass(frozen=True)
class _Found:
    kg: Decimal
    at_most_kg: Decimal
    """If all HAP that could be the compound is."""
    compound: str = ""


@dataclass(frozen=True)
class Permit:
    """What a plant's limits are judged on."""

    inventory: Inventory
    vehicles: Mapping[date, int]
    haps: HapList
    operations: Collection[str]

    @precise
    def judge(self, limit: PermitLimit, month: date) -> PermitResult:
        """A window with something missing is never compliant, but may be over already."""
        months = limit.months_of(month)
        result = PermitResult(limit=limit, month=month, months=months, status=Status.INCOMPLETE)
        if faults := self._set_up_faults(limit):
            return replace(result, problems=faults)
        whole = self.inventory.total(months, limit.operations)
        found = self._measure(limit, whole)
        problems = (whole.voc if limit.measure == Measure.VOC else whole.hap).problems
        result = replace(result, compound=found.compound, problems=problems)

        per = ONE
        if limit.unit.is_per_vehicle:
            if lacking := self._lacking_vehicles(months, is_needed=bool(found.at_most_kg)):
                return replace(result, problems=(*problems, *lacking))
            result = replace(result, vehicles=sum(self.vehicles[each] for each in months))
            if not (per := Decimal(result.vehicles or 0)):
                return result if problems else replace(result, status=Status.NO_PRODUCTION)
        allowed = limit.value * _KG_IN[limit.unit] * per
        if found.kg or not problems:
            result = replace(
                result,
                figure=stated(found.kg / _KG_IN[limit.unit] / per),
                percent_of_limit=stated(found.kg / allowed * HUNDRED),
                emitted_kg=stated(found.kg),
            )
        if problems:
            certain = self.inventory.total(months, limit.operations, at_least=True)
            is_over = exceeds(self._measure(limit, certain).kg, allowed)
            return replace(result, status=Status.DEVIATION) if is_over else result
        if exceeds(found.kg, allowed):
            return replace(result, status=Status.DEVIATION, excess_kg=stated(found.kg - allowed))
        if exceeds(found.at_most_kg, allowed):
            text = (
                f"{limit.code} would be exceeded if the HAP that is not named exactly were all of "
                "the one compound. The materials' data must name it."
            )
            return replace(result, problems=(Finding(FindingKind.INEXACT_HAP, text, (limit.ref,)),))
        return replace(result, status=Status.COMPLIANT, excess_kg=ZERO)

    def _measure(self, limit: PermitLimit, emitted: Total) -> _Found:
        """A permit knows nothing of subpart IIII's thresholds, so the traces count."""
        if limit.measure == Measure.VOC:
            return _Found(emitted.voc.mass.after, emitted.voc.mass.after)
        if limit.measure == Measure.HAP:
            return _Found(emitted.hap_with_traces.after, emitted.hap_with_traces.after)
        lines = [(each, mass.after) for each, mass in (*emitted.lines, *emitted.traces)]
        names = {limit.compound}
        if limit.measure == Measure.ANY_HAP:
            names = {each.family for each, _ in lines if each.family} | {GLYCOL_ETHERS}
        each_hap = [_one(hap, lines) for name in sorted(names) if (hap := find(name, self.haps))]
        most = max(each_hap, key=lambda found: found.kg)
        is_named = most.kg or limit.measure == Measure.COMPOUND
        at_most = max(found.at_most_kg for found in each_hap)
        return _Found(most.kg, at_most, most.compound if is_named else "")

    def _set_up_faults(self, limit: PermitLimit) -> tuple[Finding, ...]:
        texts = [
            f"{limit.code} names the operation {code}, which the plant no longer has."
            for code in limit.operations
            if code not in self.operations
        ]
        if limit.measure == Measure.COMPOUND and not find(limit.compound, self.haps):
            texts.append(f"{limit.code} names {limit.compound}, which is not on the HAP list.")
        return tuple(Finding(FindingKind.SET_UP, text, (limit.ref,)) for text in texts)

    def _lacking_vehicles(self, months: tuple[date, ...], *, is_needed: bool) -> list[Finding]:
        kind = FindingKind.MISSING_VEHICLES
        if missing := [month for month in months if month not in self.vehicles]:
            return [Finding(kind, f"{m:%B %Y} has no vehicle count.", month=m) for m in missing]
        if is_needed and not any(self.vehicles[month] for month in months):
            text = "There are emissions but no vehicles, so there is no figure per vehicle."
            return [Finding(kind, text)]
        return []


def _one(hap: Substance, lines: list[tuple[Substance, Decimal]]) -> _Found:
    def is_it(each: Substance) -> bool:
        return hap.cas in {each.cas, each.family}

    def could_be(each: Substance) -> bool:
        is_its_mixture = each.cas == hap.family
        return each == UNNAMED or is_its_mixture or (each.is_added and hap.cas == GLYCOL_ETHERS)

    return _Found(
        total(kg for each, kg in lines if is_it(each)),
        total(kg for each, kg in lines if is_it(each) or could_be(each)),
        hap.name,
    )
