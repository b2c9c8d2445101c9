"""Panel weights and sprayed volumes: appendix A to subpart IIII, sections 3 and 4.4.

Subpart MMa's appendix A is the same procedure.
"""

from decimal import Decimal

from rules.arithmetic import total
from rules.equations import Equation, carried, given
from rules.reduction.raw import GunTime, Panel
from rules.reduction.sheet import Place, Sheet, of
from rules.results import Step

_APPENDIX = "Appendix A to subpart IIII"
SOLIDS = Equation(
    "W_sdep", "solids deposited", "W_baked − W_blank", "g", f"{_APPENDIX}, 3.1", "A-1"
)
REMAINING = Equation("W_rem", "VOC remaining", "W_wet − W_baked", "g", f"{_APPENDIX}, 3.2", "A-2")
RATIO = Equation("P_m", "VOC per solids", "W_rem / W_sdep", "g/g", f"{_APPENDIX}, 3.3", "A-3")
MEAN = Equation("P_m", "Panel result, the panels' mean", "ΣP_m / n", "g/g", f"{_APPENDIX}, 3.3")
SPRAYED = Equation("V", "volume sprayed", "guns × t × q / 60", "mL", f"{_APPENDIX}, 4.4")
IN_ZONE = Equation("V_zone", "Volume sprayed in the zone", "ΣV", "mL", f"{_APPENDIX}, 4.4")
IN_BOOTH = Equation("V_booth", "Volume sprayed in the booth", "ΣV", "mL", f"{_APPENDIX}, 4.4")


def panel_result(sheet: Sheet, panels: tuple[Panel, ...]) -> Decimal | None:
    """The mean of the panels' ratios, so that a heavier film does not count for more."""
    ratios = [
        _ratio(sheet, panel, Place("panels", index, f"Panel {panel.panel}"))
        for index, panel in enumerate(panels)
    ]
    return sheet.mean(MEAN, [ratio for ratio in ratios if ratio])


def _ratio(sheet: Sheet, panel: Panel, place: Place) -> Step | None:
    blank = sheet.reading(panel, place, "blank_g", "blank weight")
    wet = sheet.reading(panel, place, "wet_g", "wet weight")
    baked = sheet.reading(panel, place, "baked_g", "baked weight")
    if blank is None or wet is None:
        return None
    if wet <= blank:
        text = f"A painted panel must weigh more than the blank one, {blank:f} g."
        sheet.fault(text, place, "wet_g")
    elif baked is not None and baked <= blank:
        text = f"The baked panel must weigh more than the blank one, {blank:f} g."
        sheet.fault(text, place, "baked_g")
    elif baked is not None and baked > wet:
        text = f"The baked panel cannot weigh more than the wet one, {wet:f} g. Are they swapped?"
        sheet.fault(text, place, "baked_g")
    elif baked is not None:
        w_baked = given("W_baked", "Baked panel", baked, "g")
        w_blank, w_wet = (
            given("W_blank", "Blank panel", blank, "g"),
            given("W_wet", "Wet panel", wet, "g"),
        )
        solids = sheet.write(of(SOLIDS, place.name).step(baked - blank, w_baked, w_blank), place)
        left = sheet.write(of(REMAINING, place.name).step(wet - baked, w_wet, w_baked), place)
        ratio = of(RATIO, place.name).step(
            left.value / solids.value, carried(left), carried(solids)
        )
        return sheet.write(ratio, place)
    return None


def sprayed_volumes(sheet: Sheet, guns: tuple[GunTime, ...]) -> tuple[Decimal, Decimal] | None:
    """The volumes of the zone and of the whole booth, from gun-on times and flow rates."""
    found = [
        _sprayed(sheet, gun, Place("gun_times", index, gun.applicator))
        for index, gun in enumerate(guns)
    ]
    steps = [step for step in found if step]
    if len(steps) < len(guns):
        return None
    if not total(step.value for step in steps):
        sheet.fault("The gun-on times and flow rates show nothing sprayed in the booth.")
        return None
    inside = (carried(step) for gun, step in zip(guns, steps, strict=True) if gun.in_zone)
    zone = sheet.write(IN_ZONE.sum_of(inside))
    booth = sheet.write(IN_BOOTH.sum_of(map(carried, steps)))
    return zone.value, booth.value


def _sprayed(sheet: Sheet, gun: GunTime, place: Place) -> Step | None:
    count = sheet.reading(gun, place, "guns", "number of guns")
    seconds = sheet.reading(gun, place, "seconds", "gun-on time")
    rate = sheet.reading(gun, place, "ml_per_minute", "flow rate")
    if gun.in_zone is None:
        sheet.lacks("answer to whether it sprays in the tested zone", place, "in_zone")
    if count is None or seconds is None or rate is None or gun.in_zone is None:
        return None
    step = of(SPRAYED, place.name).step(
        count * seconds * rate / 60,
        given("guns", "Guns", count, ""),
        given("t", "Gun-on time of each", seconds, "s"),
        given("q", "Flow rate of each", rate, "mL/min"),
    )
    return sheet.write(step, place)
