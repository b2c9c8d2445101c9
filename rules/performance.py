"""Whether a performance test's figure can be used, and which test is in force."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal

from rules.arithmetic import HUNDRED
from rules.findings import Finding, FindingKind
from rules.inputs import Material, PerformanceTest
from rules.refs import ref
from rules.terms import ResultUnit, SourceStatus, TestKind, ZoneKind
from rules.values import Value

DAYS_FOR_A_NEW_SOURCE_TO_TEST = 180  # 63.3160(a)(1)
UNFINISHED = "Its worksheet is not finished."

_PANEL_UNITS = {
    TestKind.BOOTH_PANEL: (ResultUnit.PERCENT, ResultUnit.KG_PER_KG),
    TestKind.OVEN_PANEL: tuple(ResultUnit),
}


@dataclass(frozen=True, kw_only=True)
class Assessment:
    """One test on its own. An invalid test is ignored, and the one before it stays in force."""

    test: str
    result: Decimal | None
    """In the test's own unit."""
    reasons: tuple[str, ...]
    warnings: tuple[Finding, ...]

    @property
    def valid(self) -> bool:
        return not self.reasons


class InForce(Value, frozen=True):
    test: PerformanceTest
    result: Decimal
    warnings: tuple[Finding, ...]


def effective_day(test: PerformanceTest) -> date:
    return test.effective or test.date


def assess(
    test: PerformanceTest,
    *,
    source_status: SourceStatus,
    compliance_date: date,
    zone_kind: ZoneKind | None = None,
) -> Assessment:
    reasons = [*test.invalid_reasons, *_subject_faults(test)]
    if test.result is not None:
        reasons += _result_faults(test, test.result)
    elif not test.invalid_reasons:
        reasons.append("It has no result.")
    if test.kind in _PANEL_UNITS:
        reasons += _panel_faults(test, zone_kind)
    if test.end and test.end < effective_day(test):
        reasons.append("It ends before it takes effect.")

    warnings = []
    deadline = compliance_date + timedelta(days=DAYS_FOR_A_NEW_SOURCE_TO_TEST)
    in_grace = source_status != SourceStatus.EXISTING and test.date <= deadline
    if effective_day(test) < test.date and not in_grace:
        text = (
            f"Test {test.code} is applied from {test.effective}, before it was run on "
            f"{test.date}. The rule provides for that only in a new source's first 180 days."
        )
        warnings.append(Finding(FindingKind.REVIEW_TEST, text, (ref(test),)))
    is_efficiency = test.kind in {TestKind.TRANSFER, TestKind.DESTRUCTION}
    if is_efficiency and not test.from_raw_data and test.result and 0 < test.result <= 1:
        text = (
            f"Test {test.code} gives {test.result:f} %. "
            f"If {(test.result * HUNDRED).normalize():f} % is meant, enter that."
        )
        warnings.append(Finding(FindingKind.REVIEW_TEST, text, (ref(test),)))
    return Assessment(
        test=test.code, result=test.result, reasons=tuple(reasons), warnings=tuple(warnings)
    )


def _subject_faults(test: PerformanceTest) -> list[str]:
    subject, name = {
        TestKind.TRANSFER: (test.operation, "an operation"),
        TestKind.DESTRUCTION: (test.device, "a control device"),
    }.get(test.kind, (test.zone, "a zone"))
    return [] if subject else [f"A test of this kind must name {name}."]


def _result_faults(test: PerformanceTest, result: Decimal) -> list[str]:
    # Only a panel test has a choice of units, so only there must the unit be given.
    unit = test.result_unit or (None if test.kind in _PANEL_UNITS else ResultUnit.PERCENT)
    units = _PANEL_UNITS.get(test.kind, (ResultUnit.PERCENT,))
    if unit not in units:
        return [f"Its result must be in {' or '.join(units)}."]
    if test.kind == TestKind.TRANSFER and not 0 < result <= HUNDRED:
        return ["A transfer efficiency must be above 0 % and at most 100 %."]
    if test.kind == TestKind.ENCLOSURE and result != HUNDRED:
        return ["The enclosure was not found to meet Method 204's criteria (a result of 100 %)."]
    if unit == ResultUnit.PERCENT and result > HUNDRED:
        return ["An efficiency cannot be over 100 %."]
    # Runs can work out below zero. That is a poor result, and must displace an older good one.
    if result < 0 and not test.from_raw_data:
        return ["Its result is below zero."]
    return []


def _panel_faults(test: PerformanceTest, zone_kind: ZoneKind | None) -> list[str]:
    faults = []
    if test.zone_volume is not None:
        if not test.booth_volume:
            faults.append("It gives the volume sprayed in the zone, but none for the booth.")
        elif not 0 <= test.zone_volume <= test.booth_volume:
            faults.append("The volume sprayed in the zone must lie between zero and the booth's.")
    if test.kind == TestKind.OVEN_PANEL and test.from_raw_data and zone_kind != ZoneKind.OVEN:
        faults.append("Panel weights show the loading of a bake oven, and of no other zone.")
    return faults


def specificity(test: PerformanceTest, material: Material) -> int | None:
    """2 if the test names the material, 1 its group, 0 all coatings; None if others only."""
    named = test.coatings.strip().casefold()
    if not named:
        return 0
    if named == material.code.casefold():
        return 2
    return 1 if named == material.coating_group.strip().casefold() else None


def in_force(valid: Iterable[PerformanceTest], material: Material, day: date) -> InForce | None:
    """Of one subject's valid tests: the most specific, then the latest."""
    ranked = [
        (rank, test, test.result)
        for test in valid
        if (rank := specificity(test, material)) is not None
        and test.result is not None
        and effective_day(test) <= day <= (test.end or date.max)
    ]
    if not ranked:
        return None
    if len(ranked) == 1:
        return InForce(*ranked[0][1:], ())
    # The lower result settles a tie, so that the order of the rows never does.
    _, test, result = max(ranked, key=lambda r: (r[0], _age(r[1]), -r[2], r[1].code))
    newest = max((other for _, other, _ in ranked), key=lambda other: (_age(other), other.code))
    if _age(newest) == _age(test):
        return InForce(test, result, ())
    text = (
        f"Test {test.code} stays in force for {test.coatings} although {newest.code} is newer, "
        f"because it is the more specific. Give it an end date if {newest.code} replaces it."
    )
    return InForce(
        test, result, (Finding(FindingKind.REVIEW_TEST, text, (ref(test), ref(newest))),)
    )


def revived(
    valid: Iterable[PerformanceTest], material: Material, day: date, found: InForce
) -> tuple[Finding, ...]:
    """Warns of each test that had displaced `found` and has ended, unless it was the better."""
    test = found.test
    return tuple(
        Finding(
            FindingKind.REVIEW_TEST,
            f"Test {test.code} is in force because test {other.code} ended on {other.end}. "
            f"Unless what {other.code} measured ended too, the credit may be too high.",
            (ref(other), ref(test)),
        )
        for other in valid
        if other.end
        and other.end < day
        and _age(other) >= _age(test)
        and (rank := specificity(other, material)) is not None
        and rank >= (specificity(test, material) or 0)
        and not _is_at_least(other, found)
    )


def _is_at_least(test: PerformanceTest, found: InForce) -> bool:
    """Figures in different units cannot be compared without a coating's data."""
    units = {each.result_unit or ResultUnit.PERCENT for each in (test, found.test)}
    return len(units) == 1 and test.result is not None and test.result >= found.result


def set_aside(
    tests: Iterable[PerformanceTest], material: Material, day: date, found: InForce | None
) -> tuple[Finding, ...]:
    """Warns of each of a subject's tests that is newer than `found`, but broke the conditions."""
    return tuple(
        Finding(
            FindingKind.REVIEW_TEST,
            f"Test {test.code} is invalid, and is ignored. {reasons[0]}",
            (ref(test),),
        )
        for test in sorted(tests, key=lambda test: test.code)
        if (reasons := _why_set_aside(test))
        and UNFINISHED not in reasons
        and specificity(test, material) is not None
        and effective_day(test) <= day <= (test.end or date.max)
        and (found is None or _age(test) >= _age(found.test))
    )


def _why_set_aside(test: PerformanceTest) -> Sequence[str]:
    if test.from_raw_data or test.result is None:
        return test.invalid_reasons if test.from_raw_data else ()
    return _result_faults(test, test.result)


def successor(
    test: PerformanceTest, valid: Iterable[PerformanceTest], day: date
) -> PerformanceTest | None:
    """Of its subject's valid tests, a later one for the same coatings that is in force."""
    later = (
        other
        for other in valid
        if other.coatings.casefold() == test.coatings.casefold()
        and _age(other) > _age(test)
        and effective_day(other) <= day <= (other.end or date.max)
    )
    return max(later, key=_age, default=None)


def _age(test: PerformanceTest) -> tuple[date, date]:
    return effective_day(test), test.date
