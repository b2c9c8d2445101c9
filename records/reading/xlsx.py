"""Excel's workbooks, streamed.

calamine would hold a whole sheet in memory, give an error such as #N/A as an empty cell, and not
tell 4.5 % from 0.045.
"""

import re
from collections import defaultdict
from functools import cache, cached_property, partial

from records.faults import refusal
from records.reading import limits
from records.reading.grid import Grid, Lines, number_text, place, repeated, serial_text
from records.reading.source import Source
from records.reading.xmlstream import XmlReader, attribute

WORKBOOK = "xl/workbook.xml"
_BUILT_IN_FORMATS = (
    dict.fromkeys((9, 10), "0%")
    | dict.fromkeys((14, 15, 16, 17, *range(27, 37), *range(50, 59)), "d")
    | dict.fromkeys((18, 19, 20, 21, 22, 45, 46, 47), "h")
)
_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^]]*\]|general')
_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):\1(\d{1,7})"')
_DAYS_FROM_1900_TO_1904 = 1462
_BYTES_PER_STRING = 60


def xlsx_grids(source: Source) -> list[Grid]:
    book = _Book(source)
    targets = {a["Id"]: a.get("Target", "") for a in book.about["Relationship"] if "Id" in a}
    grids = []
    for sheet in book.about["sheet"]:
        name, target = sheet.get("name", ""), targets.get(attribute(sheet, "id"), "")
        if not (part := source.members.get(target[1:] if target[:1] == "/" else f"xl/{target}")):
            raise refusal(source.name, f"It is damaged: the sheet {name} is not in it.")
        file, is_hidden = f"{source.name}, sheet {name}", sheet.get("state", "visible") != "visible"
        grids.append(Grid(file, partial(book.lines, file, part), name, is_hidden))
    return grids


def shown_as(number_format: str) -> str:
    """One of `percentage`, `time`, `date`, `number`, or the zeros that pad a code."""
    bare = _LITERALS.sub("", number_format[:255].lower())
    for kind, signs in (("percentage", "%"), ("time", "hs"), ("date", "dmy")):
        if any(sign in bare for sign in signs):
            return kind
    return bare if re.fullmatch("00+", number_format) else "number"


class _About(XmlReader):
    """The attributes of the elements that describe a workbook, by tag."""

    def __init__(self, file: str) -> None:
        super().__init__(file)
        self.found: dict[str, list[dict[str, str]]] = defaultdict(list)
        self._within = ""

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in {"numFmts", "cellStyleXfs", "cellXfs", "dxfs"}:
            self._within = tag
        elif tag in {"sheet", "Relationship", "workbookPr"} or (self._within, tag) in {
            ("cellXfs", "xf"),
            ("numFmts", "numFmt"),
        }:
            self.found[tag].append(attributes)
            limits.TABLE_ROWS.check(len(self.found[tag]), self.file)


class _Strings(XmlReader):
    def __init__(self, file: str) -> None:
        super().__init__(file)
        self.strings: list[str] = []
        self.value, self._is_phonetic, self._size = "", False, 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self.text = ""
        self._is_phonetic |= tag == "rPh"

    def end(self, tag: str) -> None:
        if tag == "t" and not self._is_phonetic:
            self.value += _ESCAPE.sub(lambda code: chr(int(code[1], 16) or 32), self.text)
            limits.CELL_LENGTH.check(len(self.value), self.file)
        elif tag == "rPh":
            self._is_phonetic = False
        elif tag == "si":
            self._size += len(self.value) + _BYTES_PER_STRING
            limits.SHARED_TEXT.check(self._size, self.file)
            self.strings.append(self.value)
            self.value = ""


class _Book:
    def __init__(self, source: Source) -> None:
        self.source = source
        about = _About(source.name)
        for path in (WORKBOOK, "xl/_rels/workbook.xml.rels", "xl/styles.xml"):
            if part := source.members.get(path):
                limits.SHARED_TEXT.check(part.size, source.name)
                about.read_all(part)
        self.about = about.found
        limits.PACKED_FILES.check(len(self.about["sheet"]), source.name)
        formats = {str(number): code for number, code in _BUILT_IN_FORMATS.items()}
        formats |= {a.get("numFmtId", ""): a.get("formatCode", "") for a in self.about["numFmt"]}
        self.styles = {
            str(index): shown_as(formats.get(style.get("numFmtId", ""), ""))
            for index, style in enumerate(self.about["xf"])
        }
        is_1904 = any(a.get("date1904") in {"1", "true"} for a in self.about["workbookPr"])
        self.days_late = _DAYS_FROM_1900_TO_1904 if is_1904 else 0
        self._merged = cache(self._find_merged)

    @cached_property
    def strings(self) -> list[str]:
        reader = _Strings(self.source.name)
        for path, part in self.source.members.items():
            if path.casefold() == "xl/sharedstrings.xml":
                reader.read_all(part)
        return reader.strings

    def lines(self, file: str, part: Source) -> Lines:
        """A cell that is merged downward stands in each of its rows."""
        merged = self._merged(part)
        running: dict[int, tuple[int, str]] = {}
        for number, cells in _Cells(file, self).read(part, self.source):
            for index, (last, text) in running.items():
                if number <= last:
                    place(cells, index, text, file, number)
            for index, last in merged.get(number, ()):
                if index < len(cells):
                    running[index] = (last, repeated(cells[index]))
            yield number, cells

    def _find_merged(self, part: Source) -> dict[int, list[tuple[int, int]]]:
        merged, tail = defaultdict(list), b""
        for chunk in part.chunks():
            for letters, first, last in _MERGED.findall(tail + chunk):
                merged[int(first)].append((_index(letters.decode()), int(last)))
            limits.TABLE_ROWS.check(sum(map(len, merged.values())), self.source.name)
            tail = chunk[-50:]
        return merged


class _Cells(_Strings):
    def __init__(self, file: str, book: _Book) -> None:
        super().__init__(file)
        self._book, self._row, self._column, self._count = book, 0, -1, 0
        self._cells: list[str] = []
        self._cell: dict[str, str] = {}
        self._formula = ""

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        super().start(tag, attributes)
        if tag == "c":
            self._cell, self.value, self._formula = attributes, "", ""
            letters = attributes.get("r", "").rstrip("0123456789")
            self._column = _index(letters[:4]) if letters else self._column + 1
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 1)), -1
            self._count += 1
            limits.ROWS.check(self._count, self.file)

    def end(self, tag: str) -> None:
        if tag == "v":
            self.value = self.text
        elif tag == "c":
            place(self._cells, self._column, self._shown(), self.file, self._row)
        elif tag == "f":
            self._formula = f"={self.text}"
        elif tag == "row":
            if "".join(self._cells).strip():
                self.ready.append((self._row, self._cells))
            self._cells = []
        else:
            super().end(tag)

    def _shown(self) -> str:
        kind, value = self._cell.get("t", "n"), self.value
        if not value:
            # A formula that was never calculated is not an empty cell.
            return self._formula if kind == "n" else ""
        if kind == "s":
            return self._book.strings[int(value)]
        if kind != "n":
            return value if kind != "b" else "TRUE" if value == "1" else "FALSE"
        number, style = float(value), self._book.styles.get(self._cell.get("s", "0"), "number")
        if style in {"date", "time"} and -693_593 < number < 2_957_000:
            days = number + self._book.days_late if number > 1 else number
            return serial_text(days, has_clock=style == "time")
        if style[0] == "0" and value.isdigit():
            return value.zfill(len(style))
        return number_text(number, is_percentage=style == "percentage")


@cache
def _index(letters: str) -> int:
    if not (letters.isascii() and letters.isupper()):
        raise ValueError("a cell has no address")
    return sum(26**power * (ord(c) - 64) for power, c in enumerate(reversed(letters))) - 1
