"""Text files: values between separators, or between the bars of a list that SAP printed."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice
from typing import TextIO

from records.faults import refusal
from records.reading import limits
from records.reading.grid import TOP_ROWS, Grid, Lines
from records.reading.source import Source

FRAMED = "framed"
_SEPARATORS = (",", ";", "\t", "|")
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*[\r\n]', re.IGNORECASE)
_RULE = re.compile(r"[-=+|:\s]*")
_ROWS_PER_REPORT = 5000
_CHARACTERS_PER_READ = 1 << 14

#: How much a row looks like the headings that are wanted.
Likeness = Callable[[list[str]], int]


def text_grid(source: Source, encoding: str, likeness: Likeness) -> Grid:
    start = source.start.decode(encoding, "ignore")
    declared = _DECLARED.match(start)
    separator = declared[1] if declared and declared[1] != '"' else _separator(start, likeness)

    def lines() -> Lines:
        with source.open() as file, io.TextIOWrapper(file, encoding, newline="") as text:
            first = 2 if declared and text.readline() else 1
            split = _framed(text) if separator == FRAMED else _separated(text, separator)
            number = first - 1
            try:
                for number, cells in enumerate(split, first):
                    if not number % _ROWS_PER_REPORT:
                        source.share_read = file.tell() / source.size
                    if "".join(cells).strip().strip("\x1a"):
                        yield number, cells
                source.share_read = 1
            except csv.Error as error:
                if "limit" in str(error):
                    limits.CELL_LENGTH.check(csv.field_size_limit(), source.name, number + 1)
                message = (
                    f"It cannot be read as CSV from here on ({error}). Look for a stray quote."
                )
                raise refusal(source.name, message, number + 1) from None

    return Grid(source.name, lines, separator=separator)


def _separator(start: str, likeness: Likeness) -> str:
    """The one that gives the best headings, or else the most cells."""
    lines = list(islice(io.StringIO(start, newline=""), TOP_ROWS))

    def merit(separator: str) -> tuple[int, int]:
        rows: list[list[str]] = []
        with suppress(csv.Error):
            for cells in csv.reader(lines, delimiter=separator, skipinitialspace=True):
                rows.append(cells[: limits.COLUMNS.most])  # noqa: PERF401 - kept if a later fails
        split = [cells for cells in rows if len(cells) > 1]
        return max(map(likeness, split), default=0), sum(map(len, split))

    best = max(_SEPARATORS, key=merit)
    barred = [line.strip() for line in lines if "|" in line]
    is_framed = best == "|" and sum(line[0] == "|" for line in barred) > len(barred) / 2
    return FRAMED if is_framed else best


def _separated(text: TextIO, separator: str) -> Iterator[list[str]]:
    def stretches() -> Iterator[Iterator[list[str]]]:
        """Up to the first quote each line is a row, so none need be measured on its own."""
        while lines := text.readlines(_CHARACTERS_PER_READ):
            whole = "".join(lines)
            if '"' in whole or len(whole) > limits.ROW_LENGTH.most:
                yield _measured(chain(lines, text), separator)
            else:
                yield _split(lines, separator)

    return chain.from_iterable(stretches())


def _split(lines: Iterable[str], separator: str) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=separator, strict=True, skipinitialspace=True)


def _measured(text: Iterable[str], separator: str) -> Iterator[list[str]]:
    size = 0

    def watched() -> Iterator[str]:
        """Quoted line breaks could otherwise make one row of the whole file."""
        nonlocal size
        for line in text:
            size += len(line)
            if size > limits.ROW_LENGTH.most:
                raise csv.Error(f"a row has over {limits.ROW_LENGTH.most:,} characters")
            yield line

    for cells in _split(watched(), separator):
        size = 0
        yield cells


def _framed(text: Iterable[str]) -> Iterator[list[str]]:
    """A line outside the frame is one cell. A bar inside a cell is told by where it stands."""
    bars: list[int] = []
    for raw in text:
        line = raw.strip()
        if _RULE.fullmatch(line):
            yield []
        elif not line.startswith("|"):
            yield [line]
        else:
            if not (len(bars) > 2 and all(line[i : i + 1] == "|" for i in bars)):
                bars = [index for index, character in enumerate(line) if character == "|"]
            cells = [line[a + 1 : b] for a, b in zip(bars, [*bars[1:], None], strict=True)]
            yield [cell.strip() for cell in (cells if cells[-1] else cells[:-1])]
