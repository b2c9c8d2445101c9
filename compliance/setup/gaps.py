"""The tests and material data that a plant lacks on a day, each with where it is mended."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from compliance.setup.coverage import PlantCoverage, cover_url
from plants.models import Plant
from records.declaration import TABLES
from rules.cover import Cover
from rules.coverage import CoatingCoverage
from rules.terms import MaterialRole, OperationKind

_TEST_OF = {"operations": "transfer efficiency", "zones": "capture", "devices": "destruction"}


@dataclass(frozen=True)
class Gap:
    """One thing that is missing, and the page on which it is mended."""

    text: str
    url: str


def untested(
    coverage: PlantCoverage,
    plant: Plant,
    covers_of: Callable[[CoatingCoverage], Iterable[Cover | None]],
) -> list[Gap]:
    """One for each operation, zone or device. It names the coatings if only some lack a test."""
    found: dict[tuple[str, str], list[tuple[Cover, str]]] = defaultdict(list)
    for operation in coverage.operations:
        for coating in operation.coatings:
            for cover in filter(None, covers_of(coating)):
                kind = _TEST_OF[cover.subject.table]
                kind = "enclosure" if operation.judged_apart and kind == "capture" else kind
                found[cover.subject.label, kind].append((cover, coating.material.label))
    gaps = []
    for (subject, kind), covers in found.items():
        if lacking := {code: cover for cover, code in covers if cover.lacks_test}:
            is_partial = not all(cover.lacks_test for cover, _ in covers)
            which = f" for {', '.join(lacking)}" if is_partial else ""
            url = cover_url(next(iter(lacking.values())), plant)
            gaps.append(Gap(f"{subject} needs its {kind} test{which}.", url))
    return gaps


def incomplete_materials(coverage: PlantCoverage, plant: Plant) -> Iterator[Gap]:
    """A material needs what its operations' standards need. Before any usage, each needs all."""
    index, used = coverage.index, coverage.used
    rated = {each.operation.code for each in coverage.operations if not each.judged_apart}
    judged = {each.code for each in index.operations if each.kind != OperationKind.CLEANING}
    for material in index.materials.values():
        uses = {operation for operation, codes in used.items() if material.code in codes}
        if material.role == MaterialRole.CLEANING or (used and not uses & judged):
            continue
        found = index.properties(material, coverage.day)
        needed = {"HAP content": found.hap}
        if not used or uses & rated:
            needed["density"] = found.density
            if material.role == MaterialRole.COATING:
                needed["volume solids"] = found.volume_solids
        if names := ", ".join(name for name, figure in needed.items() if not figure):
            url = TABLES["materials"].url("detail", plant, material.record)
            yield Gap(f"{material.code} lacks, for {coverage.day:%B %Y}: {names}.", url)
