"""Which of a file's columns holds what: a row for each reading, or a column for each monitor."""

from dataclasses import dataclass, field

from monitoring.models import Monitor
from records.faults import Fault, RefusedError
from records.lookup import Lookup
from records.sheets import column_name, unshield

COLUMNS = ("monitor", "time", "value", "quality")


@dataclass(frozen=True)
class Layout:
    """Each figure is a column's position."""

    width: int
    time: int
    monitor: int | None = None
    value: int = 0
    quality: int | None = None
    #: In a wide file, the monitor's id for each of its other columns.
    monitors: dict[int, int] = field(default_factory=dict)
    #: The columns without a heading, which must stay empty.
    unnamed: tuple[int, ...] = ()


def find_layout(file: str, row: int, headings: list[str], lookup: Lookup) -> Layout:
    headings = [unshield(heading.strip()) for heading in headings]
    names = [column_name(heading) for heading in headings]
    named = {index: name for index, name in enumerate(names) if name}
    unnamed = tuple(index for index in range(len(names)) if index not in named)
    is_long = "monitor" in names or "value" in names
    faults = [
        (name, "Two columns have this name.")
        for name in dict.fromkeys(named.values())
        if names.count(name) > 1
    ]
    needed = COLUMNS[:3] if is_long else ("time",)
    faults += [(name, "This column is missing.") for name in needed if name not in names]

    monitors = {}
    for index, name in named.items():
        if is_long and name not in COLUMNS:
            hint = f"It has: {', '.join(COLUMNS)}."
            faults.append((name, f"The readings table has no such column. {hint}"))
        elif not is_long and name != "time":
            try:
                monitors[index] = lookup.find(Monitor, headings[index]).pk
            except ValueError as error:
                faults.append((headings[index], str(error)))
    if faults:
        raise RefusedError(Fault(file, message, row, column) for column, message in faults)

    if not is_long:
        return Layout(len(names), names.index("time"), monitors=monitors, unnamed=unnamed)
    return Layout(
        len(names),
        names.index("time"),
        monitor=names.index("monitor"),
        value=names.index("value"),
        quality=names.index("quality") if "quality" in names else None,
        unnamed=unnamed,
    )
