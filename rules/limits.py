"""The emission limits of 63.3090 and 63.3091, and how a figure stands against one."""

from decimal import ROUND_HALF_UP, Decimal

from rules.arithmetic import exceeds, stated
from rules.results import Limit
from rules.terms import ComplianceOption, SourceStatus, Standard
from rules.units import kg_per_l_to_lb_per_gal

_RATE_LIMITS = {
    ("63.3090", ComplianceOption.COMBINED): ("(a)", "0.036", "0.30"),
    ("63.3090", ComplianceOption.SEPARATE): ("(b)", "0.060", "0.50"),
    ("63.3091", ComplianceOption.COMBINED): ("(a)", "0.072", "0.60"),
    ("63.3091", ComplianceOption.SEPARATE): ("(b)", "0.132", "1.10"),
}
_CONTENT_PARAGRAPHS = {Standard.SEALER_ADHESIVE: "(c)", Standard.DEADENER: "(d)"}

OVEN_MINIMUM_DRE_PCT = Decimal(95)  # 63.3092(b)


def rate_limit(source_status: SourceStatus, option: ComplianceOption) -> Limit:
    section = _section(source_status)
    paragraph, metric, printed = _RATE_LIMITS[section, option]
    return Limit(
        value=Decimal(metric),
        unit="kg/L",
        citation=section + paragraph,
        printed_lb_per_gal=Decimal(printed),
    )


def content_limit(source_status: SourceStatus, standard: Standard) -> Limit:
    citation = _section(source_status) + _CONTENT_PARAGRAPHS[standard]
    return Limit(value=Decimal("0.010"), unit="kg/kg", citation=citation)


def other_readings(value: Decimal, over: bool, limit: Limit) -> list[str]:
    """The ways of reading the limit that would give the other verdict; any makes it marginal."""
    readings = []
    printed = limit.printed_lb_per_gal
    if printed and exceeds(kg_per_l_to_lb_per_gal(value), printed) != over:
        readings.append(f"the printed {printed} lb/gal")
    if (stated(value).quantize(limit.value, ROUND_HALF_UP) > limit.value) != over:
        readings.append("rounding to the limit's digits")
    return readings


def _section(source_status: SourceStatus) -> str:
    return "63.3091" if source_status == SourceStatus.EXISTING else "63.3090"
