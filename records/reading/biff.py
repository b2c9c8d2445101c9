"""What calamine does not tell of an xls file: which cells are percentages, and which are errors.

See Microsoft's [MS-CFB] for the container, and [MS-XLS] for its records. A damaged file raises
ValueError, LookupError or struct.error.
"""

import struct
from collections.abc import Iterator
from dataclasses import dataclass, field

from records.reading.xlsx import shown_as

_END_OF_CHAIN = 0xFFFFFFFA
_SMALL_STREAM, _SMALL_SECTOR, _ENTRY = 4096, 64, 128
_EOF, _PASSWORD, _SHEET, _STYLE, _FORMAT, _DIMENSIONS = 0x0A, 0x2F, 0x85, 0xE0, 0x41E, 0x200
_FORMULA, _NUMBER, _SHORT_NUMBER, _SHORT_NUMBERS, _FLAG_OR_ERROR = 0x06, 0x203, 0x27E, 0xBD, 0x205
_TEXTS = (0xFD, 0x204)
_MOST_ROWS, _MOST_COLUMNS = 1 << 16, 1 << 8


@dataclass
class Marks:
    """One sheet's cells, by row and column from 0."""

    percentages: set[tuple[int, int]] = field(default_factory=set)
    errors: set[tuple[int, int]] = field(default_factory=set)


def marks_by_sheet(content: bytes) -> list[Marks]:
    stream = _workbook_stream(content)
    is_percentage, styles, starts = {9: True, 10: True}, [], []
    for kind, data in _records(stream, 0):
        if kind == _PASSWORD:
            raise ValueError("it is encrypted")
        if kind == _FORMAT:
            code = data[5:].replace(b"\0", b"").decode("latin-1")
            is_percentage[_word(data, 0)] = shown_as(code) == "percentage"
        elif kind == _STYLE:
            styles.append(_word(data, 2))
        elif kind == _SHEET:
            starts.append(int.from_bytes(data[:4], "little"))
    if len(starts) > _MOST_COLUMNS:
        raise ValueError("it has too many sheets")
    percent_styles = {index for index, number in enumerate(styles) if is_percentage.get(number)}
    return [_marks(stream, start, percent_styles) for start in starts]


def _marks(stream: bytes, start: int, percent_styles: set[int]) -> Marks:
    marks = Marks()
    for kind, data in _records(stream, start):
        # calamine sets memory aside for whatever size a sheet claims to have.
        if kind == _DIMENSIONS and len(data) == 14:
            top, bottom, left, right = struct.unpack_from("<IIHH", data)
            if not (top <= bottom <= _MOST_ROWS and left <= right <= _MOST_COLUMNS + 1):
                raise ValueError("a sheet is larger than the format allows")
        if kind not in {_FORMULA, _NUMBER, _SHORT_NUMBER, _SHORT_NUMBERS, _FLAG_OR_ERROR, *_TEXTS}:
            continue
        row, first = struct.unpack_from("<HH", data)
        offsets = range(4, len(data) - 2, 6) if kind == _SHORT_NUMBERS else range(4, 5)
        if first + len(offsets) > _MOST_COLUMNS:
            raise ValueError("a sheet is larger than the format allows")
        for column, offset in enumerate(offsets, first):
            if _word(data, offset) in percent_styles:
                marks.percentages.add((row, column))
        is_failed_formula = kind == _FORMULA and data[6] == 2 and data[12:14] == b"\xff\xff"
        if is_failed_formula or (kind == _FLAG_OR_ERROR and data[7]):
            marks.errors.add((row, first))
    return marks


def _records(stream: bytes, offset: int) -> Iterator[tuple[int, bytes]]:
    while (kind := _word(stream, offset)) != _EOF:
        size = _word(stream, offset + 2)
        yield kind, stream[offset + 4 : offset + 4 + size]
        offset += 4 + size


def _workbook_stream(content: bytes) -> bytes:
    size = {9: 512, 12: 4096}[_word(content, 30)]
    sectors = content[size:]
    directory, _, _, small_table, _, more = struct.unpack_from("<6I", content, 48)
    table_sectors = _numbers(content[76:512])
    while more < _END_OF_CHAIN and len(table_sectors) < len(sectors) // size:
        *listed, more = _numbers(sectors[more * size : (more + 1) * size])
        table_sectors += listed
    table = _numbers(b"".join(sectors[n * size : (n + 1) * size] for n in table_sectors))
    entries = _chain(sectors, size, table, directory)
    for offset in range(0, len(entries), _ENTRY):
        name = entries[offset : offset + 64].decode("utf-16-le", "replace").partition("\0")[0]
        start, length = struct.unpack_from("<II", entries, offset + 116)
        if name.casefold() in {"workbook", "book"}:
            if length >= _SMALL_STREAM:
                return _chain(sectors, size, table, start)
            small = _chain(sectors, size, table, struct.unpack_from("<I", entries, 116)[0])
            links = _numbers(_chain(sectors, size, table, small_table))
            return _chain(small, _SMALL_SECTOR, links, start)
    raise ValueError("it holds no workbook that can be opened")


def _chain(sectors: bytes, size: int, links: list[int], number: int) -> bytes:
    pieces: list[bytes] = []
    while number < _END_OF_CHAIN:
        if len(pieces) > len(sectors) // size:
            raise ValueError("its sectors run in a circle")
        pieces.append(sectors[number * size : (number + 1) * size])
        number = links[number]
    return b"".join(pieces)


def _numbers(data: bytes) -> list[int]:
    return list(struct.unpack_from(f"<{len(data) // 4}I", data))


def _word(data: bytes, offset: int) -> int:
    return int(struct.unpack_from("<H", data, offset)[0])
