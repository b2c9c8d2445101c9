"""The organic compounds among the hazardous air pollutants of Clean Air Act section 112(b)."""

import csv
import re
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.resources import files

from rules import cas
from rules.inputs import PlantHap
from rules.values import Value

TABLE_5_CAVEAT = (
    "The built-in Table 5 marks have not been checked against the printed table. "
    "Compare them with Table 5 to subpart IIII, and correct any that differ."
)

# What data sheets for paint call some of them. A name of Table 3 must not be here, since that
# table decides how it counts.
_USUAL_NAMES = {
    "108-10-1": ("MIBK", "4-Methyl-2-pentanone", "4-Methylpentan-2-one"),
    "67-56-1": ("Methyl alcohol",),
    "108-88-3": ("Methylbenzene",),
    "98-82-8": ("Isopropylbenzene",),
    "107-21-1": ("Ethanediol", "1,2-Ethanediol", "Monoethylene glycol"),
    "112-34-5": ("Butyl carbitol", "2-(2-Butoxyethoxy)ethanol"),
    "584-84-9": ("TDI",),
    "822-06-0": ("HDI", "Hexamethylene diisocyanate"),
}
GLYCOL_ETHERS = "glycol ethers"
# Section 112(b) of the Clean Air Act lists these as "isomers and mixture".
_MIXTURE_OF = {
    **dict.fromkeys(("95-47-6", "106-42-3", "108-38-3"), "1330-20-7"),
    **dict.fromkeys(("95-48-7", "106-44-5", "108-39-4"), "1319-77-3"),
}
FAMILY_NAMES = {"1330-20-7": "xylenes", "1319-77-3": "cresols", GLYCOL_ETHERS: GLYCOL_ETHERS}
_SECOND_NAME = re.compile(r"(.+) \((.+)\)")


class Hap(Value, frozen=True):
    cas: str
    name: str
    table_5: bool
    category: str = ""
    from_plant: bool = False
    """The plant added or corrected it. Otherwise its Table 5 mark is unverified."""

    @property
    def family(self) -> str:
        """The one HAP that it counts as: `GLYCOL_ETHERS`, its mixture's CAS number, or its own."""
        return self.category or _MIXTURE_OF.get(self.cas, self.cas)


@cache
def built_in_haps() -> tuple[Hap, ...]:
    text = (files("rules") / "data" / "organic-hap.csv").read_text(encoding="utf-8")
    return tuple(
        Hap(row["cas"], row["name"], row["table_5_unverified"] == "yes", row["category"])
        for row in csv.DictReader(text.splitlines())
    )


class HapList:
    """The built-in list with one plant's additions and corrections."""

    def __init__(self, plant_haps: Iterable[PlantHap] = ()) -> None:
        self._by_cas = {hap.cas: hap for hap in built_in_haps()}
        names = [(hap.name, hap.cas) for hap in built_in_haps()]
        names += [(name, number) for number, usual in _USUAL_NAMES.items() for name in usual]
        # Of two rows for one compound the stricter, Table 5, comes last and stands.
        for row in sorted(plant_haps, key=lambda row: (row.table_5, row.cas, row.name)):
            key = cas.normalize(row.cas) or _name_key(row.name)
            known = self._by_cas.get(key)
            self._by_cas[key] = Hap(
                cas=cas.normalize(row.cas),
                name=row.name or (known.name if known else row.cas),
                table_5=row.table_5,
                category=known.category if known else "",
                from_plant=True,
            )
            names.append((row.name, key))
        self._by_name = {
            spelling: self._by_cas[key] for name, key in names for spelling in _spellings(name)
        }

    def __iter__(self) -> Iterator[Hap]:
        return iter(sorted(self._by_cas.values(), key=lambda hap: hap.name.casefold()))

    def by_cas(self, number: str) -> Hap | None:
        return self._by_cas.get(cas.normalize(number))

    def by_name(self, name: str) -> Hap | None:
        return self._by_name.get(_name_key(name))


def _name_key(name: str) -> str:
    return "".join(filter(str.isalnum, name.casefold()))


def _spellings(name: str) -> set[str]:
    """The list gives some compounds two names, as in "Methyl isobutyl ketone (Hexone)"."""
    match = _SECOND_NAME.fullmatch(name)
    return {_name_key(text) for text in (name, *(match.groups() if match else ()))} - {""}
