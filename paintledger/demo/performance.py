"""The tests that the plant's credit rests on: one of each kind, most of them from raw data."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from paintledger.demo.story import FIRST_READINGS, Story, Tables, as_csv, wobble

RAW_DATA = {
    "panels": """
        test,           panel, blank_g, wet_g,  baked_g
        CE-CLEAR-BOOTH, 1,     61.204,  63.391, 62.811
        CE-CLEAR-BOOTH, 2,     60.877,  63.018, 62.442
        CE-CLEAR-BOOTH, 3,     61.532,  63.760, 63.175
        CE-CLEAR-OVEN,  1,     60.951,  62.926, 62.548
        CE-CLEAR-OVEN,  2,     61.318,  63.342, 62.946
        CE-CLEAR-OVEN,  3,     61.090,  63.055, 62.677
    """,
    "gun_times": """
        test,           applicator,        in_zone, guns, seconds, ml_per_minute
        CE-CLEAR-BOOTH, Interior robots,   no,      2,    38,      210
        CE-CLEAR-BOOTH, First-pass bells,  yes,     4,    48,      250
        CE-CLEAR-BOOTH, Second-pass bells, yes,     4,    48,      260
    """,
    "capture_runs": """
        test,            run, minutes, uncaptured_kg, captured_kg, capture_pct
        CE-ECOAT-OVEN,   1,   180,     4.31
        CE-ECOAT-OVEN,   2,   185,     4.62
        CE-ECOAT-OVEN,   3,   180,     4.18
        CE-BASE-FLASH,   1,   180,     54.2,          14.6
        CE-BASE-FLASH,   2,   180,     52.8,          15.1
        CE-BASE-FLASH,   3,   190,     57.0,          15.3
        CE-PRIMER-BOOTH, 1,   60,          ,              ,        40.6
        CE-PRIMER-BOOTH, 2,   60,          ,              ,        42.1
        CE-PRIMER-BOOTH, 3,   60,          ,              ,        41.4
        CE-PRIMER-BOOTH, 4,   60,          ,              ,        40.2
    """,
    "run_materials": """
        test,          run, material, volume, unit, density, density_unit, tvh_pct
        CE-ECOAT-OVEN, 1,   EC-100,   232,    gal,  8.85,    lb/gal,       1.4
        CE-ECOAT-OVEN, 1,   EC-110,   33,     gal,  11.2,    lb/gal,       3.1
        CE-ECOAT-OVEN, 2,   EC-100,   241,    gal,  8.85,    lb/gal,       1.4
        CE-ECOAT-OVEN, 2,   EC-110,   35,     gal,  11.2,    lb/gal,       3.1
        CE-ECOAT-OVEN, 3,   EC-100,   229,    gal,  8.85,    lb/gal,       1.4
        CE-ECOAT-OVEN, 3,   EC-110,   34,     gal,  11.2,    lb/gal,       3.1
    """,
    "enclosures": as_csv(
        {"test": "PTE-REPAIR", "measures": "us", "surface_area": 3900}
        | {"exhaust_flow": 14500, "makeup_flow": 9000, "pressure_drop": "0.012"}
        | dict.fromkeys(("openings_listed", "flows_inward", "doors_closed", "all_ducted"), "yes")
    ),
    "openings": """
        test,       opening,            width, height, diameter, distance
        PTE-REPAIR, Gap under door,     12,    0.5,    ,         14
        PTE-REPAIR, Wall louver,        3,     3,      ,         18
        PTE-REPAIR, Cable pass-through, ,      ,       1.5,      11
    """,
}

# Each duct's flow in dscfm, and its organics in ppmv as propane.
DUCTS: dict[str, dict[str, tuple[int, float]]] = {
    "DRE-OVEN": {"inlet,": (48_000, 410), "outlet,": (50_500, 13)},
    "DRE-BOOTH": {"inlet,": (9_200, 690), "outlet,": (9_900, 15)},
    "DRE-BOOTH-2": {"inlet,": (9_100, 705), "outlet,": (9_800, 12)},
    "DRE-WHEEL": {
        "inlet,": (96_000, 72),
        "outlet, Wheel stack": (87_000, 5.5),
        "outlet, Oxidizer stack": (9_900, 15),
    },
    "DRE-WHEEL-2": {
        "inlet,": (95_500, 73),
        "outlet, Wheel stack": (86_500, 4.8),
        "outlet, Oxidizer stack": (9_800, 12),
    },
}
#: What each kind is a test of, and by which method.
KINDS = {
    "transfer": ("operation", "astm_d5066"),
    "booth_panel": ("zone", ""),
    "oven_panel": ("zone", "protocol"),
    "enclosure": ("zone", ""),
    "liquid_to_gas": ("zone", "temporary_enclosure"),
    "gas_to_gas": ("zone", "temporary_enclosure"),
    "alternative_capture": ("zone", "building_enclosure"),
    "destruction": ("device", "method_25a"),
}


def tables(story: Story) -> Tables:
    # The oven oxidizer's five years are nearly up. The booth's train was tested after its repair.
    oldest, last, repaired = story.day(57, 6), story.day(26, 7), story.day(FIRST_READINGS, 5)
    clearcoat = {"representative": "CC-400", "setting": "plant"}
    tests = as_csv(
        _test("TE-PRIMER", "transfer", "PRIMER", last, result="78.4"),
        _test("TE-SOLID", "transfer", "BASE", last, result="69.1", coatings="Solid colors"),
        _test("TE-METALLIC", "transfer", "BASE", last, result="62.7", coatings="Metallic colors"),
        _test("TE-CLEAR", "transfer", "CLEAR", last, result="76.3"),
        _test("CE-ECOAT-OVEN", "liquid_to_gas", "ECOAT-OVEN", oldest),
        _test("CE-PRIMER-BOOTH", "alternative_capture", "PRIMER-BOOTH", last),
        _test(
            "CE-PRIMER-OVEN", "oven_panel", "PRIMER-OVEN", last, result="1.75", result_unit="lb/gal"
        ),
        _test("CE-BASE-FLASH", "gas_to_gas", "BASE-FLASH", last),
        _test("CE-CLEAR-BOOTH", "booth_panel", "CLEAR-BOOTH", last, **clearcoat),
        _test("CE-CLEAR-OVEN", "oven_panel", "CLEAR-OVEN", last, **clearcoat),
        _test("PTE-REPAIR", "enclosure", "REPAIR-ROOM", last),
        _test("DRE-OVEN", "destruction", "RTO-OVEN", oldest),
        _test("DRE-BOOTH", "destruction", "RTO-BOOTH", last),
        _test("DRE-WHEEL", "destruction", "WHEEL", last),
        _test("DRE-BOOTH-2", "destruction", "RTO-BOOTH", repaired),
        _test("DRE-WHEEL-2", "destruction", "WHEEL", repaired),
    )
    return {"tests": tests, "stack_runs": "\n".join(_stack_runs()), **RAW_DATA}


def _test(code: str, kind: str, subject: str, day: date, **more: str) -> dict[str, object]:
    subject_column, method = KINDS[kind]
    return {
        "test": code,
        "kind": kind,
        subject_column: subject,
        "date": day,
        "method": method,
        "tester": "Example Testing",
        "conditions": "Normal production at 53 jobs an hour, with the usual mix of colors.",
        "result_unit": "%" if "result" in more else "",
        **more,
    }


def _stack_runs() -> Iterator[str]:
    yield "test, run, minutes, location, duct, flow, flow_unit, ppmv, ppmv_as"
    for test, ducts in DUCTS.items():
        for run in (1, 2, 3):
            for duct, (flow, ppmv) in ducts.items():
                flow_then = flow * wobble(2, test, run)
                ppmv_then = Decimal(str(ppmv)) * wobble(8, test, run, duct)
                yield f"{test}, {run}, 60, {duct}, {flow_then:.0f}, dscfm, {ppmv_then:.1f}, propane"
