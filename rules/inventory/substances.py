"""What a material's organic HAP consists of: lines that add up to the share that the rates use."""

from decimal import Decimal

from rules.arithmetic import ZERO, total
from rules.hap_content import HapContent
from rules.hap_list import GLYCOL_ETHERS, Hap, HapList, built_in_haps
from rules.terms import Term
from rules.values import Value


class Part(Term):
    """In the order of an inventory's lines."""

    NAMED = "named", "Named compound"
    UNNAMED = "unnamed", "HAP not named by compound"
    TRUNCATION = "truncation", "Method 311 truncation"
    TRACE = "trace", "Below the counting thresholds"


class Substance(Value, frozen=True):
    part: Part
    name: str
    cas: str = ""
    family: str = ""
    is_added: bool = False
    """The plant added it to the list, which does not say if it is a glycol ether."""


UNNAMED = Substance(Part.UNNAMED, Part.UNNAMED.label)
TRUNCATION = Substance(Part.TRUNCATION, Part.TRUNCATION.label)


def speciate(content: HapContent) -> dict[Substance, Decimal]:
    """Per cent by weight. All but the traces add up to `content.hap_pct`."""
    assert content.hap_pct is not None
    shares = {_of(c.hap, Part.NAMED): c.share.high for c in content.compounds if c.counted}
    shares[UNNAMED] = content.unnamed_pct
    rest = content.hap_pct - total(shares.values())
    traces = [compound for compound in content.compounds if not compound.counted]
    if in_traces := total(compound.share.high for compound in traces):
        # A stated total takes in compounds below their thresholds, as far as it reaches.
        covered = min(max(rest, ZERO), in_traces)
        rest -= covered
        for compound in traces:
            inside = compound.share.high * covered / in_traces
            shares[_of(compound.hap, Part.NAMED)] = inside
            shares[_of(compound.hap, Part.TRACE)] = compound.share.high - inside
    shares[TRUNCATION] = rest
    return {substance: share for substance, share in shares.items() if share}


def find(compound: str, haps: HapList) -> Substance | None:
    """The HAP with this CAS number or name. The glycol ethers may be named as one."""
    if compound.casefold() == GLYCOL_ETHERS:
        return Substance(Part.NAMED, GLYCOL_ETHERS.capitalize(), GLYCOL_ETHERS, GLYCOL_ETHERS)
    hap = haps.by_cas(compound) or haps.by_name(compound)
    return _of(hap, Part.NAMED) if hap else None


def _of(hap: Hap, part: Part) -> Substance:
    is_added = hap.from_plant and all(hap.cas != known.cas for known in built_in_haps())
    return Substance(part, hap.name, hap.cas, hap.family, is_added)
