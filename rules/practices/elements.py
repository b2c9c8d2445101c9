"""What each plan must cover, in our own words: 63.3094(b)(1) to (5), and (c)(1)(i) to (viii)."""

from dataclasses import dataclass
from string import ascii_uppercase

from rules.terms import Term


class PlanKind(Term):
    STORAGE = "storage", "Storage, mixing and conveying"
    CLEANING = "cleaning", "Cleaning and purging"

    @property
    def citation(self) -> str:
        return "63.3094(b)" if self == PlanKind.STORAGE else "63.3094(c)"


@dataclass(frozen=True)
class Element:
    plan: PlanKind
    code: str
    paragraph: str
    title: str
    requirement: str
    listed: tuple[str, ...] = ()
    """The techniques to choose from, in the rule's order."""

    @property
    def citation(self) -> str:
        return self.plan.citation + self.paragraph

    @property
    def techniques(self) -> dict[str, str]:
        """By the letters that the rule gives them."""
        return dict(zip(ascii_uppercase, self.listed, strict=False))

    @property
    def may_not_apply(self) -> bool:
        """(c)(1) reaches only work that uses or may emit organic HAP. (b) has no such limit."""
        return self.plan == PlanKind.CLEANING


def _storage(code: str, number: int, title: str, requirement: str) -> Element:
    return Element(PlanKind.STORAGE, code, f"({number})", title, requirement)


def _cleaning(code: str, numeral: str, title: str, *techniques: str) -> Element:
    requirement = "At least one of the rule's techniques, or an approved alternative."
    return Element(PlanKind.CLEANING, code, f"(1)({numeral})", title, requirement, techniques)


_MATERIALS = "coatings, thinners, cleaners and wastes with organic HAP"
_CLEANERS = "Cleaners with little or no HAP"
_ACCESS = "Cleaning solvents issued under control"

_ALL = (
    _storage("containers", 1, "Closed containers", f"Keep {_MATERIALS} in closed containers."),
    _storage("spills", 2, "Spills", f"Keep the risk of spilling {_MATERIALS} to a minimum."),
    _storage("conveying", 3, "Conveying", f"Move {_MATERIALS} in pipes or closed containers only."),
    _storage(
        "mixing",
        4,
        "Mixing vessels",
        "Open a mixing vessel that holds organic HAP only to fill, empty or mix. "
        "Day tanks that are agitated continuously are exempt.",
    ),
    _storage(
        "vessel_cleaning",
        5,
        "Cleaning tanks, mixers and pipes",
        "Emit as little organic HAP as possible while cleaning what stores, mixes or conveys.",
    ),
    _cleaning(
        "body_wipe",
        "i",
        "Vehicle body wipe",
        "Wipes that come moistened with solvent",
        "Solvent containers shut between uses",
        "Containers for used wipes shut between uses",
        "Tack wipes",
        "Solvent with under 1 % organic HAP by weight",
    ),
    _cleaning(
        "purging",
        "ii",
        "Coating line purging",
        "Push-out with air and solvent",
        "Purge captured and reclaimed or recovered (nozzles and tips aside)",
        "Block painting wherever feasible",
        "Purge solvent with little or no HAP",
    ),
    _cleaning(
        "flushing",
        "iii",
        "Flushing coating systems",
        "Solvent tanks kept shut",
        "Solvent recovered and recycled",
        "Tanks of recovered solvent kept shut",
        "Solvent with little or no HAP",
    ),
    _cleaning(
        "grates",
        "iv",
        "Cleaning booth grates",
        "Controlled burn-off",
        "High-pressure water, in place",
        "High-pressure water, off line",
        "Spray-on or other liquid masking",
        _CLEANERS,
    ),
    _cleaning(
        "walls",
        "v",
        "Cleaning booth walls",
        "Masking with paper, plastic sheet or the like",
        "Spray-on masking",
        "Wiping by hand in place of spraying",
        _CLEANERS,
        _ACCESS,
    ),
    _cleaning(
        "booth_equipment",
        "vi",
        "Cleaning booth equipment",
        "Disposable or reusable covers",
        "Submersion in a parts cleaner, off line",
        "Spray-on masking or another protective coat",
        _CLEANERS,
        _ACCESS,
    ),
    _cleaning(
        "outside_booths",
        "vii",
        "Cleaning around the booths",
        "Floor coverings that can be taken up",
        "Scrubbers, rags or wipes in place of spraying",
        "Shoe cleaners at the booths' exits",
        "Booties or shoe wraps",
        _CLEANERS,
        _ACCESS,
    ),
    _cleaning(
        "housekeeping",
        "viii",
        "Other housekeeping",
        "Rags and other things wet with solvent kept covered between uses",
        "New and used solvent kept in closed containers",
        "Solvent transferred with the least risk of a spill",
    ),
)
ELEMENTS = {element.code: element for element in _ALL}


def elements_of(plan: PlanKind) -> list[Element]:
    return [element for element in _ALL if element.plan == plan]
