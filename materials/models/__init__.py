from materials.models.materials import Constituent, Formulation, Material, PlantHap
from materials.models.usage import Recovery, Usage

__all__ = ["Constituent", "Formulation", "Material", "PlantHap", "Recovery", "Usage"]
