from dataclasses import dataclass, field


@dataclass(slots=True)
class Row:
    #: As a spreadsheet counts it. With months across, several rows come from one of the file's.
    number: int
    #: By role.
    cells: dict[str, str]
    #: By role, the label of the heading that the cell stood under.
    labels: dict[str, str]
    #: By role, why a cell cannot be read.
    faults: dict[str, str] = field(default_factory=dict)
