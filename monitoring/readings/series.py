"""Where each reading's parts stand in a row, and what lies between the headings and the rows."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import tzinfo

from monitoring.readings.layout import QUALITY, VALUE
from monitoring.readings.values import is_unit
from records.faults import Did, Remarks
from records.reading.layout import Heading, Layout
from records.shielding import clean
from records.spellings.numbers import numbers_in
from records.spellings.times import read_zone
from records.spellings.words import plain, squeezed

# Windows names a zone that has daylight saving time too like "(UTC-05:00) Eastern Time".
_UTC = re.compile(r"((?:utc|gmt)(?: ?[+-][\d:]+)?)(?:\W*|[ _]?time\w*)$")
_ON_TIMES = re.compile(r"zone|\btime(stamp)?s\b")
_UNITS = re.compile(r"(eng|engineering)?units?|uom|einheit")
_ABOUT_A_CHANNEL = re.compile(r"(span|scale|range|upper|lower|ch|channel|tag|decimal|kind|type)\w*")


@dataclass
class Series:
    """A column of values. Each figure is a column's position."""

    value: int
    label: str
    #: The monitor's code, unless a column names it in each row.
    code: str
    unit: str
    quality: int | None = None


@dataclass
class Timeline:
    """A column of times, with the values that go by it."""

    time: int
    label: str
    zone: tzinfo
    series: list[Series] = field(default_factory=list)


def position(layout: Layout, role: str) -> int | None:
    return next((heading.index for heading in layout.having(role)), None)


def timelines_of(layout: Layout, zone: tzinfo, remarks: Remarks) -> list[Timeline]:
    """A value goes by the times to its left, and a quality by the value to its left."""
    lines = [
        Timeline(heading.index, heading.label, _zone(layout, heading, remarks) or zone)
        for heading in layout.having("time")
    ]
    values = [h for h in layout.headings if h.role == "value" or h.role.startswith(VALUE)]
    for heading in values:
        code = heading.role.partition("@")[2] or layout.values.get("monitor", "")
        unit = heading.unit or layout.values.get("unit", "")
        series = Series(heading.index, heading.label, code, unit, _quality(layout, heading))
        left = [line for line in lines if line.time < heading.index]
        (left[-1] if left else lines[0]).series.append(series)
    return [line for line in lines if line.series]


def _zone(layout: Layout, heading: Heading, remarks: Remarks) -> tzinfo | None:
    """UTC, or a fixed offset from it, if the heading or a line about the time zone names that."""
    titles = (plain(" ".join(cells)) for _, cells in layout.titles)
    for text in (plain(heading.text), *(title for title in titles if _ON_TIMES.search(title))):
        if named := _UTC.search(text):
            with suppress(ValueError):
                zone = read_zone(named[1])
                remarks.note(Did.ASSUMED, f"Its times are in {zone}, not on the plant's clock.")
                return zone
    return None


def _quality(layout: Layout, value: Heading) -> int | None:
    own = layout.having(value.role.replace(VALUE, QUALITY)) if "@" in value.role else []
    shared = layout.having("quality")
    if len(shared) > 1:
        shared = [heading for heading in shared if heading.index == value.index + 1]
    return next((heading.index for heading in own or shared), None)


def read_preamble(layout: Layout, timelines: list[Timeline], remarks: Remarks) -> int:
    """Takes the units from their row, if there is one. Gives the last row before the readings."""
    series = [one for line in timelines for one in line.series]
    monitor, last = position(layout, "monitor"), layout.header_row
    for number, line in layout.grid.top:
        cells = dict(enumerate(map(clean, line)))
        texts = [cells.get(one.value, "") for one in series]
        label = squeezed(cells[0]) if all(one.value for one in series) else ""
        if number > layout.header_row:
            stamps = (cells.get(timeline.time, "") for timeline in timelines)
            has_figures = any(map(numbers_in, texts)) and not _ABOUT_A_CHANNEL.fullmatch(label)
            if (
                has_figures
                or re.search(r"\d", "".join(stamps))
                or (monitor is not None and cells.get(monitor))
            ):
                break
            last = number
        if _UNITS.fullmatch(label) or (number > layout.header_row and any(map(is_unit, texts))):
            for one, text in zip(series, texts, strict=True):
                one.unit = text or one.unit
        elif number > layout.header_row:
            remarks.note(Did.SKIPPED, "What stands between the headings and the readings.", number)
    return last
