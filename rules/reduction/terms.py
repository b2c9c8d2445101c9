"""The vocabularies of a test's raw data."""

from rules.terms import Term, TestKind


class Location(Term):
    INLET = "inlet", "Inlet"
    OUTLET = "outlet", "Outlet"


class FlowUnit(Term):
    DSCM_PER_HOUR = "dscm/h", "dscm/h"
    DSCFM = "dscfm", "dscfm"


class Basis(Term):
    CARBON = "carbon", "Carbon"
    PROPANE = "propane", "Propane"


class Measures(Term):
    US = "us", "ft, ft² and scfm"
    METRIC = "metric", "m, m² and standard m³/h"


class Setting(Term):
    PLANT = "plant", "On the production line"
    LABORATORY = "laboratory", "In a laboratory simulation"


class Method(Term):
    ASTM_D5066 = "astm_d5066", "ASTM D5066"
    ASTM_D5087 = "astm_d5087", "ASTM D5087 (solvent-borne)"
    ASTM_D6266 = "astm_d6266", "ASTM D6266 (waterborne)"
    PROTOCOL = "protocol", "EPA's protocol, EPA-453/R-08-002"
    TEMPORARY_ENCLOSURE = "temporary_enclosure", "Temporary total enclosure (Method 204D)"
    BUILDING_ENCLOSURE = "building_enclosure", "Building enclosure (Method 204E)"
    METHOD_25 = "method_25", "Method 25"
    METHOD_25A = "method_25a", "Method 25A"
    OTHER = "other", "Another approved method"


_ENCLOSED = (Method.TEMPORARY_ENCLOSURE, Method.BUILDING_ENCLOSURE)
_NAMED_BY_THE_RULE = {
    TestKind.TRANSFER: (Method.ASTM_D5066, Method.PROTOCOL),
    TestKind.BOOTH_PANEL: (Method.ASTM_D5087, Method.PROTOCOL),
    TestKind.OVEN_PANEL: (Method.ASTM_D5087, Method.ASTM_D6266, Method.PROTOCOL),
    TestKind.LIQUID_TO_GAS: _ENCLOSED,
    TestKind.GAS_TO_GAS: _ENCLOSED,
    TestKind.ALTERNATIVE_CAPTURE: _ENCLOSED,
    TestKind.DESTRUCTION: (Method.METHOD_25, Method.METHOD_25A),
}


def methods_for(kind: TestKind) -> tuple[Method, ...]:
    return (*_NAMED_BY_THE_RULE.get(kind, ()), Method.OTHER)
