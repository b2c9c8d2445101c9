"""Columns that bear on each reading, under headings that no list could hold in full."""

import re

from monitoring.readings.values import is_quality, is_unit
from records.faults import Did
from records.reading.layout import Heading, Layout
from records.spellings import read_flag
from records.spellings.times import read_stamp, read_zone
from records.spellings.words import plain, squeezed

_ON_QUALITY = re.compile(
    r"qual|status|valid|good|flag|state|error|fault|health|condition|integrity|confidence|^(q|ok)$"
)
_SAYS_GOOD = re.compile(r"(is|data|value)?(valid|good|ok)")
_ON_ZONE = re.compile(r"zone|^tz|offset")


def find_quality(layout: Layout) -> None:
    """A bad reading must not count because its mark stood in a column that was not read."""
    # An alarm is about the process: the reading that raised it is as good as any.
    free = [h for h in _free(layout) if h.index < layout.width and "alarm" not in plain(h.text)]
    for heading in free:
        if _SAYS_GOOD.fullmatch(squeezed(heading.text)) and heading.holds(read_flag):
            heading.role = "trust"
    if not layout.having("quality"):
        for heading in (h for h in free if not h.role):
            by_its_cells = heading.samples and all(map(is_quality, heading.samples))
            if by_its_cells or _ON_QUALITY.search(squeezed(heading.text)):
                heading.role = "quality"
                layout.remarks.note(Did.ASSUMED, f"{heading.label} gives the readings' quality.")


def find_zone(layout: Layout) -> None:
    """A column of offsets, beside times that carry none."""
    samples = (sample for time in layout.having("time") for sample in time.samples)
    if layout.having("zone") or any(map(_has_offset, samples)):
        return
    for heading in _free(layout):
        is_named = _ON_ZONE.search(squeezed(heading.text))
        if is_named and heading.holds(lambda text: read_zone(plain(text))):
            heading.role = "zone"


def find_half_of_day(layout: Layout) -> None:
    for heading in _free(layout):
        if heading.samples and {squeezed(text) for text in heading.samples} <= {"am", "pm"}:
            heading.role = "half"


def find_unit(layout: Layout) -> None:
    """Degrees Celsius must not pass for Fahrenheit."""
    if layout.having("unit"):
        return
    for heading in _free(layout):
        # A lone letter is as likely a mark, or the name of a shift.
        units = [text for text in heading.samples if is_unit(text) and len(text) > 1]
        if units or ("unit" in plain(heading.text) and any(map(is_unit, heading.samples))):
            heading.role = "unit"
            layout.remarks.note(Did.ASSUMED, f"{heading.label} gives the readings' unit.")


def _free(layout: Layout) -> list[Heading]:
    return [heading for heading in layout.headings if not (heading.role or heading.is_chosen)]


def _has_offset(text: str) -> bool:
    try:
        return read_stamp(text).zone is not None
    except ValueError:
        return False
