"""The organic HAP that one data sheet or test report shows in a material, 63.3151(a)."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import ROUND_DOWN, Decimal

from rules import blends, cas
from rules.arithmetic import HUNDRED, ZERO, precise, total
from rules.hap_list import FAMILY_NAMES, Hap, HapList
from rules.inputs import Constituent, Formulation
from rules.shares import Share, parse_share
from rules.terms import DataSource, HapCounting, Term
from rules.values import Value, changed

THRESHOLD_PCT = Decimal("1.0")
TABLE_5_THRESHOLD_PCT = Decimal("0.1")
# 63.3151(a)(1) truncates mass fractions to four and three places: in per cent, two and one.
_EACH_HAP_PLACES = Decimal("0.01")
_TOTAL_PLACES = Decimal("0.1")


class Basis(Term):
    """How a constituent was counted."""

    LISTED = "listed", "Organic HAP"
    BELOW_THRESHOLD = "below_threshold", "Organic HAP, below the threshold"
    BLEND = "blend", "Solvent blend"
    LISTED_APART = "listed_apart", "HAP listed apart"
    NOT_HAP = "not_hap", "Not an organic HAP"
    UNREADABLE = "unreadable", "Cannot be counted"


class CountedConstituent(Value, frozen=True, kw_only=True):
    constituent: Constituent
    basis: Basis
    reason: str
    share: Share | None = None
    hap_pct: Decimal = ZERO
    """What it adds, per cent of the material, before any Method 311 truncation."""
    hap: Hap | None = None
    review: str = ""
    """Why somebody should look at this row, if there is a reason."""


class Compound(Value, frozen=True):
    """One named HAP, with all its rows added up."""

    hap: Hap
    share: Share
    counted: bool


class HapContent(Value, frozen=True, kw_only=True):
    hap_pct: Decimal | None
    """None if a constituent cannot be counted."""
    reason: str
    constituents: tuple[CountedConstituent, ...] = ()
    compounds: tuple[Compound, ...] = ()
    unnamed_pct: Decimal = ZERO
    """HAP that is not named compound by compound: blends, and a total's unexplained part."""
    cut_from_total_pct: Decimal = ZERO
    """What truncating a Method 311 total took off `unnamed_pct`."""


@precise
def hap_content(row: Formulation, haps: HapList, counting: HapCounting) -> HapContent | None:
    """The larger of the constituents' sum and the stated total; None if the row has neither."""
    if not row.constituents and row.hap_pct is None:
        return None
    counted = [_count(constituent, haps) for constituent in row.constituents]
    if faults := sorted(item.reason for item in counted if item.basis == Basis.UNREADABLE):
        return HapContent(hap_pct=None, reason=" ".join(faults), constituents=tuple(counted))

    truncate = row.source == DataSource.METHOD_311
    compounds = _compounds(counted, counting, truncate)
    in_blends = total(
        _cut(item.hap_pct, _EACH_HAP_PLACES, truncate)
        for item in counted
        if item.basis == Basis.BLEND
    )
    named = total(compound.share.high for compound in compounds)
    summed = in_blends + total(compound.share.high for compound in compounds if compound.counted)
    stated = _cut(row.hap_pct or ZERO, _TOTAL_PLACES, truncate)
    by_total = not counted or stated > summed
    reason = "stated total" if by_total else "sum of the constituents"
    dropped = {compound.hap for compound in compounds if not compound.counted}
    unnamed = max(in_blends, stated - named)
    return HapContent(
        hap_pct=_cut(max(stated, summed), _TOTAL_PLACES, truncate),
        reason=f"{reason}, truncated" if truncate else reason,
        constituents=tuple(_below_threshold(c) if c.hap in dropped else c for c in counted),
        compounds=compounds,
        unnamed_pct=unnamed,
        cut_from_total_pct=max(ZERO, (row.hap_pct or ZERO) - named - unnamed),
    )


def threshold_pct(hap: Hap) -> Decimal:
    """63.3151(a)(1)(i) and (a)(4). The same figures are the limits of 63.3092(a)."""
    return TABLE_5_THRESHOLD_PCT if hap.table_5 else THRESHOLD_PCT


def _count(constituent: Constituent, haps: HapList) -> CountedConstituent:
    """The first way that fits: the blend named, the HAP list, Table 3 by name, then by number."""
    name, number = constituent.name, cas.normalize(constituent.cas)
    try:
        share = parse_share(constituent.weight_pct)
        blend = blends.check_blend(constituent.blend, cas=number, name=name)
    except ValueError as error:
        reason = f"{name or constituent.cas}: {error}"
        return CountedConstituent(constituent=constituent, basis=Basis.UNREADABLE, reason=reason)

    row = CountedConstituent(
        constituent=constituent, share=share, basis=Basis.NOT_HAP, reason="Not on the HAP list."
    )
    at_top = "" if share.is_exact else f" It counts at the top of its range, {share.high:f} %."
    hap = haps.by_cas(number) if number else haps.by_name(name)
    if hap and constituent.blend.strip() and not (blend and blend.fraction == 1):
        review = f"{hap.name} is a HAP, but its blend keeps it from counting whole. Check that."
        row = changed(row, review=review)
    if blend is None and constituent.blend.strip():
        return changed(row, basis=Basis.LISTED_APART, reason="The supplier lists its HAP apart.")
    if blend is None and hap:
        whose = "the plant's" if hap.from_plant else "the"
        reason = f"On {whose} HAP list as {hap.name}.{at_top}"
        return changed(row, basis=Basis.LISTED, reason=reason, hap=hap, hap_pct=share.high)
    if blend := blend or blends.table_3_by_name(name) or blends.table_3_by_cas(number):
        per_cent = (blend.fraction * HUNDRED).normalize()
        reason = f"Table {blend.table} takes “{blend.name}” as {per_cent:f} % organic HAP.{at_top}"
        return changed(row, basis=Basis.BLEND, reason=reason, hap_pct=share.high * blend.fraction)
    reason = row.reason if number else "Its name is not recognized, so it is not counted."
    return changed(row, reason=reason, review=_doubt(name, number, haps))


def _doubt(name: str, number: str, haps: HapList) -> str:
    if not number:
        return f"{name or 'A constituent'} has no CAS number. Check that it is no organic HAP."
    if not cas.is_valid(number):
        return f"{number} is not a valid CAS number. Check it against the data sheet."
    if hap := haps.by_name(name):
        return f"{name} is on the HAP list as {hap.cas}, not {number}. Check the CAS number."
    return ""


def _compounds(
    counted: list[CountedConstituent], counting: HapCounting, truncate: bool
) -> tuple[Compound, ...]:
    shares: dict[Hap, list[Share]] = defaultdict(list)
    for item in counted:
        if item.hap and item.share:
            shares[item.hap].append(item.share)
    compounds = [
        _added_up(hap, shares[hap], counting, truncate)
        for hap in sorted(shares, key=lambda hap: (hap.name, hap.cas))
    ]
    counting_whole = {each.hap.family for each in families(compounds) if each.counted}
    return tuple(
        changed(each, counted=True) if each.hap.family in counting_whole else each
        for each in compounds
    )


def families(compounds: Iterable[Compound]) -> Iterator[Compound]:
    """Several xylenes, cresols or glycol ethers, as the one HAP that section 112(b) lists."""
    members: dict[str, list[Compound]] = defaultdict(list)
    for compound in compounds:
        if compound.hap.family in FAMILY_NAMES:
            members[compound.hap.family].append(compound)
    for family, own in members.items():
        if len(own) > 1:
            hap = Hap(
                cas="",
                name=f"{FAMILY_NAMES[family]} in all",
                table_5=all(each.hap.table_5 for each in own),
                category=family,
                from_plant=all(each.hap.from_plant for each in own),
            )
            yield _added_up(hap, [each.share for each in own], HapCounting.THRESHOLDS, False)


def _added_up(hap: Hap, parts: list[Share], counting: HapCounting, truncate: bool) -> Compound:
    share = Share(
        low=_cut(total(part.low for part in parts), _EACH_HAP_PLACES, truncate),
        high=_cut(total(part.high for part in parts), _EACH_HAP_PLACES, truncate),
        above_low=not truncate and any(part.above_low for part in parts),
    )
    return Compound(hap, share, counting == HapCounting.ALL or share.high >= threshold_pct(hap))


def _below_threshold(item: CountedConstituent) -> CountedConstituent:
    assert item.hap
    reason = f"{item.hap.name} counts only from {threshold_pct(item.hap)} % by weight."
    if not item.hap.from_plant:
        reason += " That rests on a Table 5 mark that has not been verified."
    return changed(item, basis=Basis.BELOW_THRESHOLD, reason=reason, hap_pct=ZERO)


def _cut(value: Decimal, places: Decimal, truncate: bool) -> Decimal:
    return value.quantize(places, ROUND_DOWN) if truncate else value
