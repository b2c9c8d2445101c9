"""What each kind of test's worksheet asks for, in the order in which the work is done."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from rules.reduction.terms import Basis, FlowUnit, Location, Measures
from rules.terms import DensityUnit, QuantityUnit, TestKind


@dataclass(frozen=True)
class Fields:
    """Some of the test's own columns."""

    title: str
    columns: tuple[str, ...]
    about: str = ""


@dataclass(frozen=True)
class Rows:
    """One table of raw data."""

    title: str
    table: str
    noun: str
    hidden: tuple[str, ...] = ()
    #: What is worked out for each row: the step's symbol, and the heading.
    figures: Mapping[str, str] = field(default_factory=dict)
    #: The rows that an empty worksheet offers.
    starts_with: tuple[Mapping[str, str], ...] = ()
    #: What a new row holds, in a US plant and in a metric one.
    presets: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    #: The column that counts up in a new row.
    numbered: str = ""
    is_single: bool = False


def _three(column: str) -> tuple[Mapping[str, str], ...]:
    return tuple({column: number} for number in "123")


def _runs(hidden: tuple[str, ...], figures: Mapping[str, str]) -> Rows:
    return Rows("Runs", "capture_runs", "run", hidden, figures, _three("run"), numbered="run")


_PANELS = Rows(
    "Panel weights",
    "panels",
    "panel",
    figures={"W_sdep": "Solids (A-1)", "W_rem": "VOC left (A-2)", "P_m": "Ratio (A-3)"},
    starts_with=_three("panel"),
    numbered="panel",
)
_GUN_TIMES = Rows(
    "Gun-on times",
    "gun_times",
    "applicator",
    figures={"V": "Sprayed"},
    presets={"guns": ("1", "1")},
)
_MATERIALS = Rows(
    "Materials used in the runs",
    "run_materials",
    "material",
    figures={"TVH": "TVH (Eq.\xa01)"},
    presets={
        "run": ("1", "1"),
        "unit": (QuantityUnit.GAL, QuantityUnit.L),
        "density_unit": (DensityUnit.LB_PER_GAL, DensityUnit.KG_PER_L),
    },
)
_DUCTS = Rows(
    "Inlets and outlets",
    "stack_runs",
    "duct",
    figures={"M_f": "Mass flow (Eq.\xa01)", "DRE": "Run's efficiency (Eq.\xa02)"},
    starts_with=tuple({"run": run, "location": at} for run in "123" for at in Location),
    presets={
        "flow_unit": (FlowUnit.DSCFM, FlowUnit.DSCM_PER_HOUR),
        "ppmv_as": (Basis.CARBON, Basis.CARBON),
    },
)
_CHECKLIST = Rows(
    "Checklist",
    "enclosures",
    "checklist",
    starts_with=({},),
    presets={"measures": (Measures.US, Measures.METRIC)},
    is_single=True,
)
_OPENINGS = Rows(
    "Natural draft openings",
    "openings",
    "opening",
    figures={"A": "Area", "D_e": "Equivalent diameter", "N": "Diameters away"},
    starts_with=({"opening": "1"},),
    numbered="opening",
)
_VOLUMES = Fields(
    "Share of the booth",
    ("zone_volume", "booth_volume"),
    "Both in the same unit and for the same period. Leave them blank if the zone is the whole "
    "booth, or if you list gun-on times below.",
)


def _subject(*columns: str) -> Fields:
    return Fields("What is tested", ("test", "date", *columns))


def _record(*columns: str) -> Fields:
    return Fields("For the record", ("effective", "end", "name", "tester", *columns))


_PAINTED = ("zone", "coatings", "representative", "setting", "composite")
_REPORTED = Fields(
    "The tester's figure",
    ("result",),
    "Enough on its own. If there are raw data too, they count, and a difference is flagged.",
)
_REPORTED_PANEL = Fields(_REPORTED.title, ("result", "result_unit"), _REPORTED.about)
_MEASURED = _record("method", "conditions")
_CAPTURE = _subject("zone", "coatings", "production_run_minutes")

#: The first part starts a new test. The result is shown before the last part.
LAYOUTS: dict[TestKind, tuple[Fields | Rows, ...]] = {
    TestKind.TRANSFER: (
        _subject("operation", "coatings", "representative", "method", "result"),
        _record("conditions"),
    ),
    TestKind.BOOTH_PANEL: (
        _subject(*_PAINTED, "contiguous_zones"),
        _PANELS,
        _VOLUMES,
        _GUN_TIMES,
        _REPORTED_PANEL,
        _MEASURED,
    ),
    TestKind.OVEN_PANEL: (_subject(*_PAINTED), _PANELS, _REPORTED_PANEL, _MEASURED),
    TestKind.ENCLOSURE: (_subject("zone"), _CHECKLIST, _OPENINGS, _REPORTED, _record("conditions")),
    TestKind.LIQUID_TO_GAS: (
        _CAPTURE,
        _runs(
            ("captured_kg", "capture_pct"),
            {"TVH_used": "Used (Eq.\xa01)", "CE": "Capture (Eq.\xa02)"},
        ),
        _MATERIALS,
        _REPORTED,
        _MEASURED,
    ),
    TestKind.GAS_TO_GAS: (
        _CAPTURE,
        _runs(("used_kg", "capture_pct"), {"CE": "Capture (Eq.\xa03)"}),
        _REPORTED,
        _MEASURED,
    ),
    TestKind.ALTERNATIVE_CAPTURE: (
        _subject("zone", "coatings"),
        _runs(("used_kg", "captured_kg", "uncaptured_kg"), {}),
        _REPORTED,
        _MEASURED,
    ),
    TestKind.DESTRUCTION: (_subject("device", "method"), _DUCTS, _REPORTED, _record("conditions")),
}

#: What each kind is for, and the paragraph that describes it.
PURPOSES = {
    TestKind.TRANSFER: ("The share of the sprayed solids that lands on the vehicle.", "63.3161(g)"),
    TestKind.BOOTH_PANEL: (
        "Capture in a controlled booth zone, for solvent-borne coatings, from panel weights.",
        "Appendix A to subparts IIII and MMa",
    ),
    TestKind.OVEN_PANEL: (
        "The VOC that a painted body carries into an oven or a flash-off area.",
        "63.3165(e)",
    ),
    TestKind.ENCLOSURE: (
        "The checklist for a permanent total enclosure, or for an electrocoat oven.",
        "63.3165(a), 63.3171(f)",
    ),
    TestKind.LIQUID_TO_GAS: ("What was used, against what escaped, in three runs.", "63.3165(c)"),
    TestKind.GAS_TO_GAS: ("What was captured, against what escaped, in three runs.", "63.3165(d)"),
    TestKind.ALTERNATIVE_CAPTURE: (
        "Any number of runs, by the data quality objective or the lower confidence limit.",
        "63.3165(f)",
    ),
    TestKind.DESTRUCTION: ("A control device's inlets against its outlets.", "63.3166"),
}
