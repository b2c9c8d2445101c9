"""Paint shops drawn at random, with every change that can split a month."""

from datetime import timedelta
from decimal import Decimal

from hypothesis import strategies as st

from tests.rules.shop import MARCH, Shop, at

OPERATIONS = {"TANK": "electrocoat", "BOOTH": "topcoat", "DECK": "sealer_adhesive"}
COATINGS = ("LIGHT", "DARK")
DEVICES = ("RTO", "WHEEL", "OVEN-RTO")
# Late in the month, so that shifts and events cross into April.
DAYS = [f"2026-03-{day}" for day in range(26, 32)]
HOURS = 24 * len(DAYS)


def hundredths(low, high):
    return st.integers(round(low * 100), round(high * 100)).map(lambda n: Decimal(n) / 100)


def hour(number):
    return at(f"{DAYS[0]} 00:00") + timedelta(hours=number)


@st.composite
def stretches(draw):
    start = draw(st.integers(0, HOURS))
    return {"start": hour(start), "end": hour(start + draw(st.integers(1, 40)))}


@st.composite
def events(draw):
    kind = draw(st.sampled_from(["bypass", "malfunction", "operating_limit"]))
    return {"kind": kind, "device": draw(st.sampled_from(DEVICES)), **draw(stretches())}


@st.composite
def shops(draw):
    """Each has all that its results need, so none is incomplete."""
    shop = Shop(draw(st.sampled_from(["existing", "new"])))
    shop.group("BODY", draw(st.sampled_from(["combined", "separate"])), "content")
    for code, kind in OPERATIONS.items():
        shop.operation(code, kind)
    for number in range(len(DAYS)):
        start = 24 * number + draw(st.integers(0, 23))
        shop.add(
            "running", line="LINE", start=hour(start), end=hour(start + draw(st.integers(1, 20)))
        )
    _draw_materials(draw, shop)
    _draw_controls(draw, shop)
    _draw_usage(draw, shop)
    return shop


def _first_and_perhaps_a_later_day(draw):
    return ["2025-01-01", *draw(st.lists(st.sampled_from(DAYS), max_size=1))]


def _draw_materials(draw, shop):
    for code in (*COATINGS, "REDUCER"):
        shop.material(code, "coating" if code in COATINGS else "thinner")
        for day in _first_and_perhaps_a_later_day(draw):
            shop.formulation(
                code,
                day,
                density=draw(hundredths(0.7, 1.6)),
                volume_solids_pct=draw(hundredths(15, 100)),
                holds=[("108-88-3", "Toluene", draw(hundredths(0.01, 6)))],
            )


def _draw_controls(draw, shop):
    def tests(kind, low, high, **subject):
        for day in _first_and_perhaps_a_later_day(draw):
            code = f"TEST-{len(shop.rows['tests'])}"
            shop.test(code, kind, draw(hundredths(low, high)), day, **subject)

    tests("transfer", 30, 95, operation="BOOTH")
    for code in DEVICES:
        shop.device(code, feeds="RTO" if code == "WHEEL" else "")
        tests("destruction", 50, 100, device=code)
    for code, operation in (("TANK-OVEN", "TANK"), ("ROBOTS", "BOOTH"), ("OVEN", "BOOTH")):
        shop.zone(code, operation, draw(st.sampled_from(DEVICES)))
        for coating in COATINGS:
            tests("gas_to_gas", 5, 50, zone=code, coatings=coating)
    for event in draw(st.lists(events(), max_size=3)):
        shop.add("events", **event)
    if stretch := draw(st.none() | stretches()):
        approved = {name: draw(hundredths(0, 100)) for name in ("capture_pct", "destruction_pct")}
        shop.add("approvals", operation="BOOTH", **stretch, **approved)


def _draw_usage(draw, shop):
    rows = st.tuples(
        hundredths(1, 5000),
        st.sampled_from(["L", "gal", "kg", "lb"]),
        st.just(MARCH) | st.sampled_from(DAYS),
    )
    for operation in OPERATIONS:
        for material in (*COATINGS, "REDUCER"):
            for row in draw(st.lists(rows, min_size=material == COATINGS[0], max_size=2)):
                shop.use(operation, material, *row)
