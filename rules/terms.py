"""The fixed vocabularies: each member has the value that files hold and a label for people."""

from enum import StrEnum
from typing import Self


class Term(StrEnum):
    label: str

    def __new__(cls, value: str, label: str = "") -> Self:
        member = str.__new__(cls, value)
        member._value_ = value
        member.label = label
        return member

    @classmethod
    def choices(cls) -> list[tuple[str, str]]:
        return [(member.value, member.label) for member in cls]


class SourceStatus(Term):
    EXISTING = "existing", "Existing source"
    NEW = "new", "New source"
    RECONSTRUCTED = "reconstructed", "Reconstructed source"


class HapCounting(Term):
    ALL = "all", "Count every HAP, however little"
    THRESHOLDS = "thresholds", "Count from 1.0 % (0.1 % for Table 5 HAP)"


class ComplianceOption(Term):
    COMBINED = "combined", "Electrocoat included"
    SEPARATE = "separate", "Electrocoat judged separately"


class ElectrocoatOption(Term):
    CONTENT = "content", "HAP content of each material"
    OVEN = "oven", "Oven ducted to a control device"
    NONE = "none", "No electrocoat in this group"


class OperationKind(Term):
    ELECTROCOAT = "electrocoat", "Electrocoat"
    PRIMER_SURFACER = "primer_surfacer", "Primer-surfacer"
    TOPCOAT = "topcoat", "Topcoat"
    FINAL_REPAIR = "final_repair", "Final repair"
    GLASS_BONDING = "glass_bonding", "Glass bonding"
    ADDED = "added", "Other coating added to the source"
    SEALER_ADHESIVE = "sealer_adhesive", "Sealer and adhesive"
    DEADENER = "deadener", "Deadener"
    CLEANING = "cleaning", "Purge and cleaning"

    @property
    def has_group(self) -> bool:
        """Whether such an operation counts in a group's emission rate."""
        return self not in {self.SEALER_ADHESIVE, self.DEADENER, self.CLEANING}


class FacilityKind(Term):
    """An affected facility of subpart MMa."""

    ELECTROCOAT = "electrocoat", "Prime coat by electrodeposition"
    PRIME_COAT = "prime_coat", "Other prime coat"
    GUIDE_COAT = "guide_coat", "Guide coat"
    TOPCOAT = "topcoat", "Topcoat"


class Specialty(Term):
    BLACKOUT = "blackout", "Blackout"
    EDGE_PRIMER = "edge_primer", "Chip-resistant edge primer"
    INTERIOR_COLOR = "interior_color", "Interior color"
    INLINE_REPAIR = "inline_repair", "In-line repair"
    LOWER_BODY_ANTICHIP = "lower_body_antichip", "Lower-body anti-chip"
    UNDERBODY_ANTICHIP = "underbody_antichip", "Underbody anti-chip"


class Applicator(Term):
    AIR_ATOMIZED = "air_atomized", "Air-atomized spray"
    ELECTROSTATIC = "electrostatic", "Electrostatic spray"
    HVLP = "hvlp", "High-volume, low-pressure spray"
    AIRLESS = "airless", "Airless spray"


class MaterialRole(Term):
    COATING = "coating", "Coating"
    THINNER = "thinner", "Thinner"
    CLEANING = "cleaning", "Cleaning material"


class DataSource(Term):
    SUPPLIER = "supplier", "Supplier's data"
    METHOD_311 = "method_311", "Method 311 test"
    METHOD_24 = "method_24", "Method 24 test"
    ALTERNATIVE = "alternative", "Approved alternative test"


class DensityUnit(Term):
    KG_PER_L = "kg/L", "kg/L"
    LB_PER_GAL = "lb/gal", "lb/gal"


class QuantityUnit(Term):
    L = "L", "L"
    GAL = "gal", "gal"
    KG = "kg", "kg"
    LB = "lb", "lb"

    @property
    def is_mass(self) -> bool:
        return self in {self.KG, self.LB}


class DeviceKind(Term):
    THERMAL_OXIDIZER = "thermal_oxidizer", "Thermal oxidizer"
    CATALYTIC_OXIDIZER = "catalytic_oxidizer", "Catalytic oxidizer"
    CONCENTRATOR = "concentrator", "Concentrator"
    CARBON_ADSORBER = "carbon_adsorber", "Carbon adsorber"
    CONDENSER = "condenser", "Condenser"
    SOLVENT_RECOVERY = "solvent_recovery", "Solvent recovery system"
    OTHER = "other", "Other device"


class ZoneKind(Term):
    BOOTH = "booth", "Spray booth"
    FLASH = "flash", "Flash-off area"
    OVEN = "oven", "Bake oven"
    ENCLOSURE = "enclosure", "Permanent total enclosure"


class TestKind(Term):
    __test__ = False  # Not a pytest class, despite the name.

    TRANSFER = "transfer", "Transfer efficiency"
    BOOTH_PANEL = "booth_panel", "Booth panel test"
    OVEN_PANEL = "oven_panel", "Oven or flash-off panel test"
    ENCLOSURE = "enclosure", "Enclosure (Method 204)"
    LIQUID_TO_GAS = "liquid_to_gas", "Capture, liquid to uncaptured gas"
    GAS_TO_GAS = "gas_to_gas", "Capture, gas to gas"
    ALTERNATIVE_CAPTURE = "alternative_capture", "Capture, alternative protocol"
    DESTRUCTION = "destruction", "Destruction or removal efficiency"


class ResultUnit(Term):
    PERCENT = "%", "%"
    KG_PER_L = "kg/L", "kg VOC per L of solids"
    LB_PER_GAL = "lb/gal", "lb VOC per gal of solids"
    KG_PER_KG = "kg/kg", "kg VOC per kg of solids"


class EventKind(Term):
    BYPASS = "bypass", "Bypass"
    MALFUNCTION = "malfunction", "Malfunction"
    OPERATING_LIMIT = "operating_limit", "Outside an operating limit"
    LOW_PRODUCTION = "low_production", "Low production"
    OFFLINE = "offline", "Offline or on standby"
    MONITOR_QA = "monitor_qa", "Monitor check or calibration"
    MONITOR_MALFUNCTION = "monitor_malfunction", "Monitor malfunction"
    MONITOR_REPAIR = "monitor_repair", "Monitor repair"
    MONITOR_OUT_OF_CONTROL = "monitor_out_of_control", "Monitor out of control"

    @property
    def is_on_monitor(self) -> bool:
        return self.startswith("monitor_")

    @property
    def is_control_deviation(self) -> bool:
        return self in {self.BYPASS, self.MALFUNCTION, self.OPERATING_LIMIT}


class MonitorFault(Term):
    """Why a monitor's running time is a deviation."""

    OPERATING_LIMIT = "operating_limit", "Outside an operating limit"
    BYPASS = "bypass", "Bypass"
    GAP = "gap", "Monitoring gap"


class CauseCategory(Term):
    CONTROL_EQUIPMENT = "control_equipment", "Control equipment problem"
    PROCESS = "process", "Process problem"
    OTHER_KNOWN = "other_known", "Other known cause"
    UNKNOWN = "unknown", "Unknown cause"


class Standard(Term):
    HAP_RATE = "hap_rate", "Organic HAP emission rate"
    SEALER_ADHESIVE = "sealer_adhesive", "Sealer and adhesive HAP content"
    DEADENER = "deadener", "Deadener HAP content"
    ELECTROCOAT_CONTENT = "electrocoat_content", "Electrocoat HAP content"
    ELECTROCOAT_OVEN = "electrocoat_oven", "Electrocoat oven control"
    VOC_RATE = "voc_rate", "VOC emission rate"


class Status(Term):
    COMPLIANT = "compliant", "Compliant"
    DEVIATION = "deviation", "Deviation"
    NO_PRODUCTION = "no_production", "No production"
    INCOMPLETE = "incomplete", "Incomplete"


class Pollutant(Term):
    HAP = "hap", "organic HAP"
    VOC = "voc", "VOC"
