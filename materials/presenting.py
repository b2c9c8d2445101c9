"""A material's data as its page shows it. `rules` does all the counting."""

from dataclasses import dataclass
from datetime import date

from django.db.models import prefetch_related_objects

from materials import inputs
from materials.models import Formulation, Material
from plants.models import Plant
from rules.hap_content import Basis, HapContent, hap_content
from rules.hap_list import TABLE_5_CAVEAT, HapList
from rules.properties import Properties, properties_on
from rules.results import Figure
from rules.terms import HapCounting, MaterialRole


@dataclass(frozen=True)
class Sheet:
    """One formulation, and how its HAP is counted."""

    formulation: Formulation
    content: HapContent | None
    is_in_force: bool = False
    #: The Table 5 caveat, where a constituent is left out on the strength of a built-in mark.
    caveat: str = ""


@dataclass(frozen=True)
class Property:
    label: str
    figure: Figure | None
    #: What goes wrong without it, if anything.
    needed_for: str = ""


class MaterialData:
    """A material on one day."""

    def __init__(self, plant: Plant, material: Material, day: date) -> None:
        prefetch_related_objects([material], "formulations__constituents")
        self.plant, self.material, self.day = plant, material, day
        self._haps, self._counting = HapList(inputs.haps(plant)), HapCounting(plant.hap_counting)
        self.found: Properties = properties_on(
            inputs.material(material), day, plant.calendar(), self._haps, self._counting
        )

    @property
    def properties(self) -> list[Property]:
        found, role = self.found, self.material.role
        always = "" if role == MaterialRole.CLEANING else "A month that uses it is incomplete."
        in_a_rate = "An emission rate needs it." if role == MaterialRole.COATING else ""
        return [
            Property("Organic HAP, by weight", found.hap, always),
            Property("Density", found.density, always and "Usage by volume needs it."),
            Property("Solids, by volume", found.volume_solids, in_a_rate),
            Property("Solids, by weight", found.weight_solids),
            Property("VOC, by weight", found.voc),
        ]

    @property
    def sheets(self) -> list[Sheet]:
        """The latest first."""
        return [self.sheet(row) for row in self.material.formulations.all()]

    def sheet(self, row: Formulation) -> Sheet:
        content = hap_content(inputs.formulation(row), self._haps, self._counting)
        figures = filter(None, (each.figure for each in self.properties))
        rests_on_a_mark = content is not None and any(
            item.basis == Basis.BELOW_THRESHOLD and item.hap and not item.hap.from_plant
            for item in content.constituents
        )
        return Sheet(
            row,
            content,
            is_in_force=any(ref.record == row.pk for figure in figures for ref in figure.refs),
            caveat=TABLE_5_CAVEAT if rests_on_a_mark and not self.plant.table_5_confirmed else "",
        )
