"""From a test's result to a coating's capture: 63.3165(e) and appendix A, section 4."""

from decimal import Decimal
from operator import attrgetter

from rules.arithmetic import HUNDRED, ZERO, kept, total
from rules.equations import Equation, carried, given, sourced
from rules.findings import Finding, FindingKind, Ref
from rules.inputs import Material, PerformanceTest
from rules.properties import Properties, is_from
from rules.refs import ref
from rules.results import Figure, Operand, Step
from rules.terms import DataSource, ResultUnit, TestKind
from rules.units import lb_per_gal_to_kg_per_l
from rules.values import Value

_APPENDIX = "Appendix A to subpart IIII"
ON_PANEL = Equation(
    "Pvoc_pan", "VOC left on the panel", "P_m × W_s × 100 / Wvoc", "%", f"{_APPENDIX}, 4.2", "A-4"
)
IN_ZONE = Equation(
    "CE_zone", "Capture in the zone", "max(0, 100 − Pvoc_pan)", "%", f"{_APPENDIX}, 4.3", "A-5"
)
IN_BOOTH = Equation(
    "CE", "Capture over the booth", "CE_zone × V_zone / V_booth", "%", f"{_APPENDIX}, 4.4", "A-6"
)
BY_VOLUME = Equation("CE", "Capture", "P_v × V_sdep × 100 / VOC", "%", "63.3165(e)", "4")
VOLUME_DEPOSITED = Equation(
    "V_sdep", "Solids deposited per liter used", "V_s × TE", "L/L", "63.3165(e)(1)", "5"
)
VOC_PER_LITRE = Equation("VOC", "VOC per liter", "D × Wvoc", "kg/L", "63.3165(e)(2)", "6")
BY_MASS = Equation("CE", "Capture", "P_m × W_sdep × 100 / Wvoc", "%", "63.3165(e)(3)", "7")
MASS_DEPOSITED = Equation(
    "W_sdep", "Solids deposited per kilogram used", "W_s × TE", "kg/kg", "63.3165(e)(4)", "8"
)

_NAMES = {
    "W_s": "weight solids",
    "Wvoc": "VOC content",
    "V_s": "volume solids",
    "D": "density",
    "TE": "transfer efficiency",
}
_CAPITALIZED = {symbol: name[0].upper() + name[1:] for symbol, name in _NAMES.items()}
_FIGURES = {
    "W_s": attrgetter("properties.weight_solids"),
    "Wvoc": attrgetter("properties.voc"),
    "V_s": attrgetter("properties.volume_solids"),
    "D": attrgetter("properties.density"),
    "TE": attrgetter("transfer"),
}
_MASS_FRACTIONS = {"W_s", "Wvoc"}


class Sprayed(Value, frozen=True):
    """A coating as it was used. Only a composite needs the amounts."""

    material: Material
    properties: Properties
    transfer: Figure | None
    mass_kg: Decimal | None = None
    volume_l: Decimal | None = None


class Capture(Value, frozen=True):
    figure: Figure | None
    steps: tuple[Step, ...] = ()
    warnings: tuple[Finding, ...] = ()


class _LackingError(Exception):
    def __init__(self, material: Material, name: str) -> None:
        self.material, self.name = material, name


def gives_nothing(test: PerformanceTest, material: Material) -> bool:
    """Appendix A is for solvent-borne coatings, and a balance cannot tell water from VOC."""
    weighed = test.kind == TestKind.OVEN_PANEL and test.from_raw_data
    return material.waterborne and (weighed or test.kind == TestKind.BOOTH_PANEL)


def without_converting(
    test: PerformanceTest, result: Decimal, material: Material
) -> Capture | None:
    """The capture, unless it depends on the coating's properties."""
    if gives_nothing(test, material):
        source = f"Test {test.code} does not apply to a waterborne coating"
        return Capture(Figure(ZERO, "%", source, (ref(test),)))
    if test.result_unit in {None, ResultUnit.PERCENT}:
        return Capture(_figure(test, result))
    return None


def convert(test: PerformanceTest, result: Decimal, pieces: list[Sprayed]) -> Capture:
    """A panel result as the capture of one coating, or of several as a composite."""
    coating = _Coating(pieces)
    try:
        if test.kind == TestKind.BOOTH_PANEL:
            steps = _booth(test, result, coating)
        elif test.result_unit == ResultUnit.KG_PER_KG:
            steps = _oven_by_mass(test, result, coating)
        else:
            steps = _oven_by_volume(test, result, coating)
    except _LackingError as lack:
        text = (
            f"Panel test {test.code} earns nothing where it needs the {lack.name} of "
            f"{lack.material.code}, which is not on record."
        )
        refs = (ref(lack.material), ref(test))
        return Capture(None, (), (Finding(FindingKind.PANEL_PROPERTY, text, refs),))
    return Capture(
        _figure(test, steps[-1].value), (*coating.means, *steps), tuple(coating.warnings)
    )


def in_one_line(warnings: tuple[Finding, ...]) -> tuple[Finding, ...]:
    """Joins the warnings about Method 24, which would otherwise repeat for every color."""
    alike = {
        each: each.refs[0]
        for each in warnings
        if each.kind == FindingKind.PANEL_PROPERTY and each == _not_from_method_24(each.refs[0])
    }
    others = tuple(each for each in warnings if each not in alike)
    return (*others, _not_from_method_24(*alike.values())) if alike else others


def _not_from_method_24(*materials: Ref) -> Finding:
    text = (
        "Panel results are converted with VOC or weight solids that are not from Method 24, which "
        f"63.3165(e) calls for: {', '.join(material.label for material in materials)}."
    )
    return Finding(FindingKind.PANEL_PROPERTY, text, materials[:1])


class _Coating:
    """The properties of one coating, or the means of several: mass fractions weighted by mass."""

    def __init__(self, pieces: list[Sprayed]) -> None:
        self._pieces = pieces
        self.means: list[Step] = []
        self.warnings: list[Finding] = []

    def get(self, symbol: str) -> Operand:
        name = _NAMES[symbol]
        if len(self._pieces) == 1:
            return sourced(symbol, _CAPITALIZED[symbol], self._figure(self._pieces[0], symbol))
        figures = [self._figure(piece, symbol) for piece in self._pieces]
        weight, unit = ("M", "kg") if symbol in _MASS_FRACTIONS else ("Vol", "L")
        operands, weights = [], []
        for piece, figure in zip(self._pieces, figures, strict=True):
            amount = piece.mass_kg if symbol in _MASS_FRACTIONS else piece.volume_l
            if amount is None:
                raise _LackingError(piece.material, "density")
            weights.append(amount)
            code = piece.material.code
            operands += [given(weight, code, amount, unit), sourced(symbol, code, figure)]
        if total(weights) <= 0:
            raise _LackingError(self._pieces[0].material, "net usage")
        mean = total(w * f.value for w, f in zip(weights, figures, strict=True)) / total(weights)
        formula = f"Σ({weight} × {symbol}) / Σ{weight}"
        equation = Equation(symbol, f"Mean {name}", formula, figures[0].unit, "63.3165(e)")
        self.means.append(equation.step(mean, *operands))
        return carried(self.means[-1])

    def voc(self) -> Operand:
        """The VOC content, which every conversion divides by."""
        voc = self.get("Wvoc")
        if voc.value <= 0:
            raise _LackingError(self._pieces[0].material, "VOC content (above zero)")
        return voc

    def _figure(self, piece: Sprayed, symbol: str) -> Figure:
        material = piece.material
        figure: Figure | None = _FIGURES[symbol](piece)
        if figure is None:
            raise _LackingError(material, _NAMES[symbol])
        if symbol in _MASS_FRACTIONS and not is_from(figure, DataSource.METHOD_24):
            self.warnings.append(_not_from_method_24(ref(material)))
        return figure


def _figure(test: PerformanceTest, capture_pct: Decimal) -> Figure:
    return Figure(kept(max(ZERO, capture_pct)), "%", f"Test {test.code}", (ref(test),))


def _booth(test: PerformanceTest, result: Decimal, coating: _Coating) -> list[Step]:
    solids, voc = coating.get("W_s"), coating.voc()
    on_panel = ON_PANEL.step(
        result * solids.value * HUNDRED / voc.value,
        given("P_m", "Panel result", result, "kg/kg", ref(test)),
        solids,
        voc,
    )
    in_zone = IN_ZONE.step(max(ZERO, HUNDRED - on_panel.value), carried(on_panel))
    if test.zone_volume is None or test.booth_volume is None:
        return [on_panel, in_zone]
    in_booth = IN_BOOTH.step(
        in_zone.value * test.zone_volume / test.booth_volume,
        carried(in_zone),
        given("V_zone", "Volume sprayed in the zone", test.zone_volume, "", ref(test)),
        given("V_booth", "Volume sprayed in the booth", test.booth_volume, "", ref(test)),
    )
    return [on_panel, in_zone, in_booth]


def _oven_by_volume(test: PerformanceTest, result: Decimal, coating: _Coating) -> list[Step]:
    if test.result_unit == ResultUnit.LB_PER_GAL:
        result = lb_per_gal_to_kg_per_l(result)
    solids, transfer = coating.get("V_s"), coating.get("TE")
    density, voc = coating.get("D"), coating.voc()
    deposited = VOLUME_DEPOSITED.step(
        solids.value / HUNDRED * transfer.value / HUNDRED, solids, transfer
    )
    per_litre = VOC_PER_LITRE.step(density.value * voc.value / HUNDRED, density, voc)
    capture = BY_VOLUME.step(
        result * deposited.value * HUNDRED / per_litre.value,
        given("P_v", "Panel result", result, "kg/L", ref(test)),
        carried(deposited),
        carried(per_litre),
    )
    return [deposited, per_litre, capture]


def _oven_by_mass(test: PerformanceTest, result: Decimal, coating: _Coating) -> list[Step]:
    solids, transfer, voc = coating.get("W_s"), coating.get("TE"), coating.voc()
    deposited = MASS_DEPOSITED.step(
        solids.value / HUNDRED * transfer.value / HUNDRED, solids, transfer
    )
    capture = BY_MASS.step(
        result * deposited.value * HUNDRED / (voc.value / HUNDRED),
        given("P_m", "Panel result", result, "kg/kg", ref(test)),
        carried(deposited),
        voc,
    )
    return [deposited, capture]
