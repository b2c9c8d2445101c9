"""What a file of readings may call its columns: a row for each reading, or a column per monitor."""

import re
from datetime import UTC

from monitoring.models import Monitor
from monitoring.readings import side_columns
from monitoring.readings.values import is_unit
from records.faults import Did, Fault, Remarks
from records.lookup import Lookup, UnknownCodeError
from records.reading.conventions import Conventions
from records.reading.headings import splits_of
from records.reading.layout import Layout, Match, Vocabulary
from records.reading.recipe import IGNORED
from records.spellings import read_clock, read_date
from records.spellings.words import squeezed

COLUMNS = ("monitor", "time", "value", "quality")
#: With a monitor's code after them, the roles of its own columns.
VALUE, QUALITY = "value@", "quality@"
SKIP_UNKNOWN = "unknown-monitors"

_ROLES = {
    "monitor": "Monitor",
    "time": "Time",
    "date": "Date, if the time has none",
    "value": "Reading",
    "quality": "Quality",
    "doubt": "Marked as doubtful",
    "trust": "Marked as good",
    "unit": "Unit",
    "half": "AM or PM",
    "zone": "Time zone",
}
_HEADINGS = {
    "monitor": "monitor tagname tag tagpath tagid pointname point pipoint path sensor instrument "
    "channel variable varname item name itemid itemname pointid sensorid sensorname monitorid "
    "instrumentid instrumenttag channelname",
    "time": "time timestamp datetime dateandtime tstamp localtime timelocal sampletime timestring "
    "eventtime ts zeit uhrzeit timeutc utctime timestamputc datetimeutc utc",
    "date": "date day datum",
    "value": "value val reading floatvalue varvalue pv measurement average avg wert",
    "quality": "quality dataquality opcquality qualitycode status dataintegrity validity sts",
    "doubt": "questionable isquestionable bad isbad invalid isinvalid suspect",
    "unit": "unit units uom engunits engineeringunits unitofmeasure eu egu engunit einheit",
}
_KNOWN = {h: Match(role, n) for role, text in _HEADINGS.items() for n, h in enumerate(text.split())}
_HOUSEKEEPING = re.compile(
    r"millitm|marker|ms|msec|sec|milliseconds?|no|index|id|row|record|scan|sample|\w*ndx"
    r"|comments?|notes?|remarks?|messages?|alarms?|annotated|substituted|shift|operator"
)
# A PI server, an Ignition provider, and the ending that names a tag's value.
_AROUND_A_TAG = re.compile(
    r"^\\\\[^\\]+\\|^\[[^]]*\]|[ ._/](value ?y?|pv|f_cv|avg|average)$", re.IGNORECASE
)
_BESIDE_A_TAG = re.compile(
    r"(.+?)[ ._/(-]+(qual(?:ity)?|q|status|sts|flag|time(?:stamp)?)\)?", re.IGNORECASE
)


def tag_of(text: str, lookup: Lookup) -> str:
    """The text, without what a historian puts around a tag if only that finds its monitor."""
    bare = _AROUND_A_TAG.sub("", text)
    return bare if not lookup.matching(Monitor, text) and lookup.matching(Monitor, bare) else text


def offer_to_skip(remarks: Remarks) -> None:
    text = "Give each monitor its tag as an alias. Are the unknown tags to be left out instead?"
    remarks.ask(SKIP_UNKNOWN, text, {"skip": "read only the known monitors"})


class ReadingVocabulary(Vocabulary):
    table = "readings"

    def __init__(self, lookup: Lookup) -> None:
        self._lookup = lookup
        self.roles = dict(_ROLES)
        for monitor in lookup.all(Monitor):
            self.roles[VALUE + monitor.code] = f"Readings of {monitor}"
            self.roles[QUALITY + monitor.code] = f"Quality of {monitor}"

    def match(self, heading: str) -> Match | None:
        if squeezed(heading) not in COLUMNS and (code := self._code(heading)):
            return Match(VALUE + code)
        if found := _KNOWN.get(re.sub(r"(?<=^sts)\d+", "", squeezed(heading))):
            return found
        if (beside := _BESIDE_A_TAG.fullmatch(heading)) and (code := self._code(beside[1])):
            return Match("time") if beside[2][0] in "tT" else Match(QUALITY + code)
        for name, unit in splits_of(heading):
            is_bracketed = heading.endswith((")", "]"))
            if name and (is_unit(unit) or is_bracketed):
                if code := self._code(name):
                    is_a_name = self._code(unit) == code or squeezed(unit) in _KNOWN
                    return Match(VALUE + code, unit="" if is_a_name else unit)
                if found := _KNOWN.get(squeezed(name)):
                    return Match(found.role, found.rank + 1, unit)
                if code := self._code(unit):  # Such as "Chamber (TE101)".
                    return Match(VALUE + code)
        return None

    def unit_in(self, heading: str) -> str:
        return next((unit for name, unit in splits_of(heading) if name and is_unit(unit)), "")

    def complete(self, layout: Layout) -> None:
        is_wide = not layout.having("value") and (
            any(heading.role.startswith(VALUE) for heading in layout.headings)
            or not layout.having("monitor")
        )
        for heading in layout.headings:
            is_out_of_place = (
                heading.role in {"monitor", "unit"} if is_wide else "@" in heading.role
            )
            if is_out_of_place:
                heading.role = IGNORED
        self._find_time(layout)
        side_columns.find_half_of_day(layout)
        side_columns.find_zone(layout)
        if not is_wide:
            side_columns.find_unit(layout)
            side_columns.find_quality(layout)
        for role in dict.fromkeys(heading.role for heading in layout.headings):
            if role and not (is_wide and role in {"time", "quality"}):
                layout.keep_one(role)
        if is_wide:
            self._doubt_unknown(layout)
        elif not layout.having("value"):
            layout.lacks("value")
        elif not (layout.having("monitor") or "monitor" in layout.values):
            self._take_monitor_from_title(layout)
        unread = (h for h in layout.headings if not h.role and h.samples and h.index < layout.width)
        layout.note_ignored(list(unread))

    def _code(self, text: str) -> str:
        found = self._lookup.matching(Monitor, tag_of(text, self._lookup))
        return found[0].code if len(found) == 1 else ""

    def _find_time(self, layout: Layout) -> None:
        """Recorders leave the times without a heading, or put the label of their row there."""
        instant = Conventions({}, "").instant
        free = [h for h in layout.headings[:3] if not (h.role or h.is_chosen)]
        if not layout.having("time"):
            clocks = [heading for heading in free if heading.holds(read_clock)]
            stamps = [h for h in free if h.holds(lambda text: instant(text, 0, UTC))]
            for heading in (clocks or layout.having("date") or stamps)[:1]:
                heading.role = "time"
        if not (times := layout.having("time")):
            layout.lacks("time")
        elif not times[0].holds(read_clock):
            for heading in layout.having("date"):
                heading.role = IGNORED
        elif not layout.having("date"):
            days = [heading for heading in free if not heading.role and heading.holds(read_date)]
            if days:
                days[0].role = "date"
            elif "date" not in layout.values:
                layout.lacks("date")

    def _doubt_unknown(self, layout: Layout) -> None:
        if layout.given.answers.get(SKIP_UNKNOWN) == "skip":
            return
        for heading in layout.headings:
            is_tag = heading.text and not (heading.role or heading.is_chosen)
            if (
                not is_tag
                or self.match(heading.text)
                or _HOUSEKEEPING.fullmatch(squeezed(heading.text))
            ):
                continue
            try:
                self._lookup.find(Monitor, heading.text)
            except ValueError as error:
                near = error.suggestions if isinstance(error, UnknownCodeError) else ()
                place, roles = (layout.header_row, heading.label), tuple(VALUE + c for c in near)
                fault = Fault(layout.grid.name, str(error), *place, heading.text, roles)
                layout.remarks.faults.append(fault)
                offer_to_skip(layout.remarks)

    def _take_monitor_from_title(self, layout: Layout) -> None:
        cells = (cell for _, cells in layout.titles for cell in cells)
        texts = (part.strip() for cell in (layout.grid.sheet, *cells) for part in cell.split(": "))
        if len(codes := set(filter(None, map(self._code, texts)))) == 1:
            layout.values["monitor"] = code = codes.pop()
            layout.rests_on_title = True
            layout.remarks.note(Did.ASSUMED, f"The monitor is {code}, as its title says.")
        else:
            layout.lacks("monitor")
