"""A reading's value and quality, as columns for COPY."""

import re
from decimal import Context, Decimal

from monitoring.models import Monitor
from records.faults import Did, Remarks
from records.reading.conventions import Conventions, OtherConventionError
from records.shielding import clean
from records.spellings import quoted, read_flag
from records.spellings.numbers import LARGEST_NUMBER, split_unit
from records.spellings.words import plain
from rules.monitoring.conversion import can_convert, convert
from rules.monitoring.table_1 import BURNOUT, standard_unit
from rules.monitoring.terms import Parameter

GOOD_CODES = "good-quality"
LONGEST_TEXT = 200
_MOST_REMEMBERED = 20_000
_MOST_CODES = 50
_DIGITS = Context(prec=14)
_COPY_ESCAPES = str.maketrans({"\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r"})
_OTHER_UNITS = re.compile(
    r"k|degk|kelvin|degr|[kmh]pa|m?bar|psi[agd]?|(in|mm)hg|%|[sa]?cfm|dscfm|n?m3/h|ft/s|fps|ma|m?v"
)
_FAULT_CODE = re.compile(r"\s*-?(9999|9{6,}|3276[78]|65535)(\.[09]*)?\s*")
_GOOD = re.compile(r"(good|ok|valid|normal|gut)(?![ _-]*(not|no)\b).*|g|")
# These hold a bad word, and say that all is well. OPC ends a quality with its limit status.
_NO_TROUBLE = re.compile(
    r"^(no[ _]?(error|fault|failure)s?|(with)?in[ _]range)$|\bnot[ _]limited\b"
)
# After the words come FactoryTalk's letters: error, stale, uninitialized and disabled. B is bad.
_BAD = re.compile(
    r".*(bad|uncertain|questionable|doubt|suspect|invalid|fail|error|fault|stale|timeout|no ?data"
    r"|not |no good|offline|shutdown|range|disabled|calibrat|maintenance).*|[esudb]"
)


def unit_of(text: str) -> str:
    """As monitors spell it. Some keyboards have only an ordinal's ring for the degree sign."""
    bare = (
        re.sub(r"[º˚()\[\]_]|degrees?|\bof\b", "", plain(text)).replace("℉", "f").replace("℃", "c")
    )
    bare = re.sub(r'^(inches|inch|")', "in", bare).replace("₂", "2").replace("wg", "wc")
    return {"kpa": "kPa"}.get(bare.strip(), standard_unit(bare.strip()))


def is_unit(text: str) -> bool:
    unit = unit_of(text)
    return can_convert(unit, unit) or bool(_OTHER_UNITS.fullmatch(re.sub(r"[ °]", "", unit)))


def is_quality(text: str) -> bool:
    """Whether a cell, under whatever heading, can hardly be anything else."""
    return bool(re.match(r"(good|bad|uncertain|questionable)(?![a-z])", plain(text)))


class Values:
    """The columns `value` and `text` of one monitor's readings, which come in one unit."""

    def __init__(
        self, monitor: Monitor, unit: str, conventions: Conventions, remarks: Remarks
    ) -> None:
        """Raises ValueError if the unit is not the monitor's, and cannot be turned into it."""
        self.monitor, self._conventions, self._remarks = monitor, conventions, remarks
        self.pk: int = monitor.pk
        #: By cell, what `read` gave.
        self.known: dict[str, str] = {}
        self._unit = self._foreign(unit)
        self._lacks_range = (
            None in {monitor.low, monitor.high} and not monitor.requirement.is_temperature
        )

    def read(self, cell: str, row: int) -> str:
        """What is not a number is kept as text, never as zero. Raises ValueError."""
        if len(self.known) > _MOST_REMEMBERED:
            self.known.clear()
        if _FAULT_CODE.fullmatch(cell) and self._lacks_range:
            self._remarks.note(
                Did.NOTED,
                f"{self.monitor.code} reads {cell.strip()}, which recorders often write for a "
                "fault. It counts as a reading until you give the monitor its range.",
            )
        number = None if self._unit else self._conventions.plain_number(cell, row)
        self.known[cell] = columns = f"{number}\t" if number else self._read_in_full(cell, row)
        return columns

    def _read_in_full(self, cell: str, row: int) -> str:
        text = clean(cell)
        digits, unit = split_unit(text)
        digits, unit = (digits, self._foreign(unit)) if is_unit(unit) else (text, self._unit)
        try:
            number = self._conventions.number(digits, row)
        except OtherConventionError:
            raise
        except ValueError:
            number = None
        if number is not None and unit and abs(number) != BURNOUT:
            number = self._converted(number, unit)
        if number is None or abs(number) >= LARGEST_NUMBER:
            return f"\\N\t{text[:LONGEST_TEXT].translate(_COPY_ESCAPES)}"
        return f"{number:f}\t"

    def _converted(self, number: Decimal, unit: str) -> Decimal:
        is_rise = self.monitor.parameter == Parameter.CATALYST_TEMPERATURE_RISE
        wanted = unit_of(self.monitor.unit)
        return _DIGITS.plus(convert(number, unit, wanted, is_difference=is_rise))

    def _foreign(self, text: str) -> str:
        """The unit to convert from. Blank if there is nothing to convert."""
        unit, wanted, code = unit_of(text), unit_of(self.monitor.unit), self.monitor.code
        if not wanted or unit in {"", "-", wanted}:
            return ""
        if not can_convert(unit, wanted):
            raise ValueError(f"{code} is kept in {wanted}, and {quoted(text)} cannot be converted.")
        self._remarks.note(
            Did.REPAIRED, f"The readings of {code} were turned from {unit} into {wanted}."
        )
        return unit


class Qualities:
    """Words say whether a reading is good. Codes do not: historians differ on what 0 means."""

    def __init__(self, answer: str | None) -> None:
        self._good = None if answer is None else {plain(code) for code in answer.split(",")}
        #: By cell, the column `marked_bad`.
        self.known: dict[str, str] = {}
        self._codes: dict[str, int] = {}

    def read(self, cell: str, row: int) -> str:
        text = plain(clean(cell))[:LONGEST_TEXT]
        words = _NO_TROUBLE.sub("", text).strip()
        if self._good and text in self._good:
            is_bad = False
        elif _BAD.fullmatch(words) or _GOOD.fullmatch(words):
            is_bad = bool(_BAD.fullmatch(words))
        else:
            is_bad = True
            if len(self._codes) < _MOST_CODES:
                self._codes.setdefault(text, row)
        if len(self.known) > _MOST_REMEMBERED:
            self.known.clear()
        self.known[cell] = "t" if is_bad else "f"
        return self.known[cell]

    def settle(self, remarks: Remarks) -> None:
        if self._codes and self._good is None:
            choices = {code: f"first in row {row}" for code, row in self._codes.items()}
            text = (
                "Its quality is in codes, and the same code is good in some historians and bad in "
                "others. Which codes are good? All others will be taken as bad."
            )
            remarks.ask(GOOD_CODES, text, choices | {"none": "none of these"}, several=True)
        elif self._codes:
            codes = ", ".join(map(quoted, self._codes))
            remarks.note(Did.ASSUMED, f"Readings of the quality {codes} are bad.")


def is_flagged(cell: str) -> bool:
    return bool(cell.strip()) and read_flag(cell)
