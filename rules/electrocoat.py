"""The two electrocoat standards that open the way to the separate limit, 63.3092."""

from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal

from rules.arithmetic import HUNDRED, ZERO, exceeds, kept, total
from rules.control import device_credits
from rules.findings import Finding, FindingKind, Ref
from rules.hap_content import TABLE_5_THRESHOLD_PCT, Compound, families, threshold_pct
from rules.hap_list import TABLE_5_CAVEAT
from rules.inputs import Zone
from rules.ledger import Ledger
from rules.limits import OVEN_MINIMUM_DRE_PCT
from rules.refs import ref
from rules.results import CompoundCheck, DeviceCredit, OvenCheck, Portion, Result
from rules.routing import CreditedZone, routes_on
from rules.slices import Slice
from rules.terms import Status, ZoneKind
from rules.usage import OperationUse
from rules.values import changed
from rules.verdict import Evidence, conclude


def electrocoat_content(blank: Result, uses: Iterable[OperationUse]) -> Result:
    """63.3092(a): no material holds over 1.0 % of any one HAP, or 0.10 % of a Table 5 HAP."""
    evidence = Evidence()
    for use in uses:
        evidence.take(use)
        evidence.working.append(use.working({p: _content(p, evidence) for p in use.slices}))
    offenders = sorted({failure.refs[0].label for failure in evidence.failures})
    return conclude(replace(blank, materials=tuple(offenders)), evidence, over=bool(offenders))


def _content(piece: Slice, evidence: Evidence) -> Portion:
    hap, content = piece.properties.hap, piece.properties.hap_content
    portion = piece.portion(hap)
    if piece.is_return:
        return portion
    if hap is None or content is None:
        evidence.problems.append(piece.missing("hap"))
        return portion
    code, refs = piece.material.code, (ref(piece.material), *hap.refs)
    compounds = (*content.compounds, *families(content.compounds))
    checks = [_check(compound, code, refs, evidence) for compound in compounds]
    # 63.3171(e)(1) truncates each HAP, but knows no truncated total.
    if unnamed := content.unnamed_pct + content.cut_from_total_pct:
        # Unnamed HAP could all be one Table 5 compound.
        passes = unnamed <= TABLE_5_THRESHOLD_PCT
        checks.append(
            CompoundCheck(
                name="HAP that is not named",
                cas="",
                low_pct=ZERO,
                high_pct=kept(unnamed),
                limit_pct=TABLE_5_THRESHOLD_PCT,
                status=Status.COMPLIANT if passes else Status.INCOMPLETE,
            )
        )
        if not passes:
            text = (
                f"{code} holds {kept(unnamed)} % of HAP that is not named compound by "
                "compound. Over 0.10 %, the electrocoat standard needs each one's share."
            )
            evidence.problems.append(Finding(FindingKind.INEXACT_HAP, text, refs))
    return changed(portion, compounds=tuple(checks))


def _check(
    compound: Compound, code: str, refs: tuple[Ref, ...], evidence: Evidence
) -> CompoundCheck:
    hap, share, limit = compound.hap, compound.share, threshold_pct(compound.hap)
    if share.high > TABLE_5_THRESHOLD_PCT and not hap.from_plant:
        evidence.warnings.append(Finding(FindingKind.TABLE_5_UNVERIFIED, TABLE_5_CAVEAT))
    if share.high <= limit:
        status = Status.COMPLIANT
    elif share.low > limit or (share.above_low and share.low == limit):
        status = Status.DEVIATION
        amount = f"{share.low:f}" if share.is_exact else f"{share.low:f} to {share.high:f}"
        text = f"{code} holds {amount} % of {hap.name}. The limit is {limit} %."
        evidence.failures.append(Finding(FindingKind.OVER_CONTENT_LIMIT, text, refs))
    else:
        status = Status.INCOMPLETE
        text = (
            f"{code} holds up to {share.high:f} % of {hap.name}, and the limit is {limit} %. "
            "Ask the supplier for the exact figure."
        )
        evidence.problems.append(Finding(FindingKind.INEXACT_HAP, text, refs))
    return CompoundCheck(
        name=hap.name,
        cas=hap.cas,
        low_pct=kept(share.low),
        high_pct=kept(share.high),
        limit_pct=limit,
        status=status,
    )


def electrocoat_oven(blank: Result, uses: Iterable[tuple[Ledger, OperationUse]]) -> Result:
    """63.3092(b), 63.3171(f), (g): every oven is enclosed and ducted to a device of 95 % DRE."""
    evidence = Evidence()
    for ledger, use in uses:
        evidence.problems += use.problems
        time = ledger.uncontrolled[use].summary()
        checks = _ovens(use, evidence) if use.used else ()
        evidence.problems += ledger.control_problems(use)
        evidence.warnings += ledger.control_notices(use)
        if use.used and time and time.uncontrolled_minutes:
            text = (
                f"{use.operation.code} ran for {_figure(time.uncontrolled_minutes)} minutes in "
                f"{use.month:%B %Y} while its controls were in deviation."
            )
            refs = (ref(use.operation), *(p.ref for p in time.periods if p.running_minutes))
            evidence.failures.append(Finding(FindingKind.OVEN_UNCONTROLLED, text, refs, use.month))
        portions = {piece: piece.portion(None) for piece in use.slices}
        evidence.working.append(replace(use.working(portions), time=time, ovens=checks))
    return conclude(blank, evidence, over=bool(evidence.failures))


def _ovens(use: OperationUse, evidence: Evidence) -> tuple[OvenCheck, ...]:
    ovens = [zone for zone in use.plant.zones_of(use.operation) if zone.kind == ZoneKind.OVEN]
    if not ovens:
        text = f"{use.operation.code} has no bake oven among its zones."
        evidence.problems.append(use.finding(FindingKind.OVEN_NOT_SHOWN, text))
    pieces = [piece for piece in use.slices if not piece.is_return]
    return tuple(dict.fromkeys(_oven(use, p, oven, evidence) for oven in ovens for p in pieces))


def _oven(use: OperationUse, piece: Slice, oven: Zone, evidence: Evidence) -> OvenCheck:
    def lacks(text: str, link: Ref) -> None:
        evidence.problems.append(Finding(FindingKind.OVEN_NOT_SHOWN, text, (link,)))

    plant, controls = use.plant, piece.controls
    credited = next((zone for zone in controls.zones if zone.zone is oven), None)
    if controls.recovery and oven.code in controls.recovery_zones:
        share = routes_on(oven, piece.first_day).get(controls.recovery.code, ZERO)
        credited = CreditedZone(oven, ((controls.recovery, share),))
    devices: tuple[DeviceCredit, ...] = ()
    if credited:
        devices, warnings = device_credits(use, piece, credited, use.running)
        evidence.warnings += [w for w in warnings if w.kind == FindingKind.REVIEW_TEST]
    if total(device.share_pct for device in devices) < HUNDRED:
        text = f"Oven {oven.code} is not wholly ducted to a credited device on every day of use."
        lacks(text, ref(oven))
    enclosure = plant.in_force(plant.enclosure_tests(oven), piece.material, piece.first_day)
    evidence.warnings += plant.set_aside(oven, piece.material, piece.last_day, enclosure)
    if enclosure:
        evidence.warnings += enclosure.warnings
    else:
        lacks(f"Oven {oven.code} needs a valid enclosure test for every day of use.", ref(oven))
    for device in devices:
        name, dre = device.device.label, device.destruction
        if dre is None:
            lacks(f"{name} needs a valid destruction test for every day of use.", device.device)
        elif exceeds(OVEN_MINIMUM_DRE_PCT, dre.value):
            text = f"{name} destroys or removes {_figure(dre.value)} %. The oven needs 95 %."
            refs = (*dre.refs, device.device)
            evidence.failures.append(Finding(FindingKind.LOW_DESTRUCTION, text, refs))
    return OvenCheck(
        zone=ref(oven),
        first_day=piece.first_day,
        last_day=piece.last_day,
        enclosure_test=ref(enclosure.test) if enclosure else None,
        devices=devices,
    )


def _figure(value: Decimal) -> str:
    return f"{kept(round(value, 3)):,}"
