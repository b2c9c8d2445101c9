from rules.terms import Standard, Term

_STANDARDS = {standard.value for standard in Standard}


class DeviationKind(Term):
    """A kind that comes from a month's result has that standard's value."""

    HAP_RATE = "hap_rate", "Emission limit"
    SEALER_ADHESIVE = "sealer_adhesive", "Sealer and adhesive content limit"
    DEADENER = "deadener", "Deadener content limit"
    ELECTROCOAT_CONTENT = "electrocoat_content", "Electrocoat content limit"
    ELECTROCOAT_OVEN = "electrocoat_oven", "Electrocoat oven control"
    OPERATING_LIMIT = "operating_limit", "Operating limit"
    BYPASS = "bypass", "Bypass"
    MALFUNCTION = "malfunction", "Malfunction"
    GAP = "gap", "Monitoring gap"
    WORK_PRACTICE = "work_practice", "Work practice"
    OTHER = "other", "Other subpart IIII requirement"
    VOC_RATE = "voc_rate", "Subpart MMa VOC limit"
    PERMIT_LIMIT = "permit_limit", "Permit condition"
    PERMIT_TOTAL = "permit_total", "Permit limit"

    @property
    def is_monthly(self) -> bool:
        """Each month over such a limit is a deviation of its own."""
        return self == self.PERMIT_TOTAL or self.value in _STANDARDS

    @property
    def is_subpart_iiii(self) -> bool:
        """Whether it belongs in the semiannual report of 63.3120(a)."""
        return self not in {self.VOC_RATE, self.PERMIT_LIMIT, self.PERMIT_TOTAL}


ENTERED_KINDS = (DeviationKind.WORK_PRACTICE, DeviationKind.OTHER, DeviationKind.PERMIT_LIMIT)
"""The others must come from events and results, so that none is logged without losing credit."""
