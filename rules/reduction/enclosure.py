"""Method 204's criteria for a permanent total enclosure, and the fewer of 63.3171(f)."""

from dataclasses import dataclass
from decimal import Decimal

from rules.arithmetic import HUNDRED, exceeds
from rules.equations import Equation, carried, given
from rules.reduction.raw import Enclosure, Opening, RawData
from rules.reduction.sheet import Criterion, Place, Sheet, of
from rules.reduction.terms import Measures
from rules.results import Step

LEAST_DIAMETERS = Decimal(4)
LARGEST_RATIO_PCT = Decimal(5)
LEAST_PRESSURE_DROP = Decimal("0.007")  # inches of water
PI = Decimal("3.141592653589793238462643383279503")


@dataclass(frozen=True)
class Units:
    length: str
    area: str
    flow: str
    velocity: str
    least_velocity: Decimal
    """As the method prints it for these units."""


UNITS = {
    Measures.US: Units("ft", "ft²", "scfm", "fpm", Decimal(200)),
    Measures.METRIC: Units("m", "m²", "m³/h", "m/h", Decimal(3600)),
}
_PLACE = Place("enclosures", 0, "Enclosure")
_OBSERVED = {
    "openings_listed": ("Every natural draft opening is listed", "5.3"),
    "flows_inward": ("Air flows inward through every opening and air seal", "5.4"),
    "doors_closed": ("All other doors and windows stay shut in routine operation", "5.5"),
    "all_ducted": ("All exhaust goes to a control device", "6.2"),
}


def enclosure_result(sheet: Sheet, raw: RawData) -> Decimal | None:
    """100 if every criterion is met."""
    if not raw.enclosures:
        sheet.lacks("enclosure's own checklist")
        return None
    (enclosure,) = raw.enclosures
    units = UNITS[enclosure.measures]
    areas, clearances = [], []
    for index, opening in enumerate(raw.openings):
        place = Place("openings", index, f"Opening {opening.opening}")
        size = _size(sheet, opening, place, units)
        areas.append(size[0] if size else None)
        if not raw.is_electrocoat_oven:
            clearances.append(_is_clear(sheet, opening, place, units, size[1] if size else None))
    if raw.is_electrocoat_oven:
        sheet.notes.append("An electrocoat oven need not meet the distances of 5.1 (63.3171(f)).")
    else:
        text = "Each opening is four equivalent diameters or more from every emitting point"
        is_met = False if False in clearances else None if None in clearances else True
        _criterion(sheet, text, "5.1", is_met)

    open_area = None
    if all(areas):
        summed = Equation("A_N", "Area of all openings", "ΣA", units.area, "Method 204, 5.3")
        open_area = sheet.write(summed.sum_of(carried(area) for area in areas if area))
    text = "The openings are at most 5 % of the walls, floor and ceiling"
    _criterion(sheet, text, "5.3", _is_tight(sheet, enclosure, open_area, units))
    text = (
        f"Facial velocity is {units.least_velocity:,} {units.velocity} or more, or the pressure "
        "drop 0.007 in. of water or more"
    )
    _criterion(sheet, text, "5.4, 8.3", _draws(sheet, enclosure, open_area, units))
    for column, (text, section) in _OBSERVED.items():
        answer = getattr(enclosure, column)
        _criterion(sheet, text, section, answer)
        if answer is None:
            sheet.lacks(f"answer to “{text}”", _PLACE, column)
        elif not answer:
            sheet.fault(
                f"Method 204, {section}, is not met unless: {text.lower()}.", _PLACE, column
            )
    return HUNDRED if all(criterion.is_met for criterion in sheet.criteria) else None


def _criterion(sheet: Sheet, text: str, section: str, is_met: bool | None) -> None:
    sheet.criteria.append(Criterion(text, f"Method 204, {section}", is_met))


def _size(sheet: Sheet, opening: Opening, place: Place, units: Units) -> tuple[Step, Step] | None:
    """An opening's area and its equivalent diameter."""
    is_round = opening.diameter is not None
    if is_round and (opening.width is not None or opening.height is not None):
        sheet.fault("Give a width and a height, or a diameter, but not both.", place, "diameter")
        return None
    sides = []
    for column in ("diameter",) if is_round else ("width", "height"):
        if length := sheet.reading(opening, place, column, column):
            sides.append(given(column[0], column.capitalize(), length, units.length))
        elif length is not None:
            sheet.fault(f"The {column} must be above zero.", place, column)
    if len(sides) < (1 if is_round else 2):
        return None
    first, last = sides[0].value, sides[-1].value
    formulas = ("π × d × d / 4", "d") if is_round else ("w × h", "2 × w × h / (w + h)")
    area = Equation("A", "area", formulas[0], units.area, "Method 204, 5.3")
    across = Equation("D_e", "equivalent diameter", formulas[1], units.length, "Method 204, 5.1")
    size = first * last * (PI / 4 if is_round else 1)
    return (
        sheet.write(of(area, place.name).step(size, *sides), place),
        sheet.write(of(across, place.name).step(2 * first * last / (first + last), *sides), place),
    )


def _is_clear(
    sheet: Sheet, opening: Opening, place: Place, units: Units, diameter: Step | None
) -> bool | None:
    distance = sheet.reading(opening, place, "distance", "distance")
    if distance is None or diameter is None:
        return None
    equation = Equation("N", "diameters away", "L / D_e", "", "Method 204, 5.1")
    step = of(equation, place.name).step(
        distance / diameter.value,
        given("L", "Distance to the nearest emitting point", distance, units.length),
        carried(diameter),
    )
    if exceeds(LEAST_DIAMETERS, sheet.write(step, place).value):
        least = f"{LEAST_DIAMETERS * diameter.value:.2f} {units.length}"
        text = f"It must be four equivalent diameters, {least}, from every emitting point."
        sheet.fault(text, place, "distance")
        return False
    return True


def _is_tight(
    sheet: Sheet, enclosure: Enclosure, open_area: Step | None, units: Units
) -> bool | None:
    surface = sheet.reading(enclosure, _PLACE, "surface_area", "area of walls, floor and ceiling")
    if surface == 0:
        sheet.fault("The area must be above zero.", _PLACE, "surface_area")
    if not surface or open_area is None:
        return None
    ratio = Equation("NEAR", "Opening ratio", "A_N / A_T × 100", "%", "Method 204, 5.3").step(
        open_area.value / surface * HUNDRED,
        carried(open_area),
        given("A_T", "Walls, floor and ceiling", surface, units.area),
    )
    if exceeds(sheet.write(ratio).value, LARGEST_RATIO_PCT):
        text = f"The openings are {ratio.value:.2f} % of this area, and 5 % is the most allowed."
        sheet.fault(text, _PLACE, "surface_area")
        return False
    return True


def _draws(sheet: Sheet, enclosure: Enclosure, open_area: Step | None, units: Units) -> bool | None:
    """Either measurement is enough."""
    drop = enclosure.pressure_drop
    has_flows = enclosure.exhaust_flow is not None or enclosure.makeup_flow is not None
    velocity = _facial_velocity(sheet, enclosure, open_area, units) if has_flows else None
    if drop is not None and drop >= LEAST_PRESSURE_DROP:
        return True
    if velocity is not None:
        if not exceeds(units.least_velocity, velocity):
            return True
        text = (
            f"The facial velocity is {velocity:,.1f} {units.velocity}, and must be "
            f"{units.least_velocity:,} or more."
        )
        sheet.fault(text, _PLACE, "exhaust_flow")
        return False
    if drop is not None:
        text = "The pressure inside must be 0.007 in. of water or more below that outside."
        sheet.fault(text, _PLACE, "pressure_drop")
        return False
    if not has_flows or (open_area and not open_area.value):
        sheet.lacks("pressure drop, or the flows and openings,", _PLACE, "pressure_drop")
    return None


def _facial_velocity(
    sheet: Sheet, enclosure: Enclosure, open_area: Step | None, units: Units
) -> Decimal | None:
    exhaust = sheet.reading(enclosure, _PLACE, "exhaust_flow", "exhaust flow")
    makeup = sheet.reading(enclosure, _PLACE, "makeup_flow", "make-up flow (0 if there is none)")
    if exhaust is None or makeup is None or open_area is None or not open_area.value:
        return None
    formula = "(Q_O − Q_I) / A_N"
    step = Equation("FV", "Facial velocity", formula, units.velocity, "Method 204, 8.3").step(
        (exhaust - makeup) / open_area.value,
        given("Q_O", "Exhaust", exhaust, units.flow),
        given("Q_I", "Forced make-up air", makeup, units.flow),
        carried(open_area),
    )
    return sheet.write(step).value
