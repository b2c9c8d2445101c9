"""Tells a file's format by what is in it, since its name often lies."""

import re

from records.faults import refusal
from records.reading import markup, ods, xls, xlsx
from records.reading.encodings import find_encoding
from records.reading.grid import Grid
from records.reading.source import Source
from records.reading.text import Likeness, text_grid

_HTML = re.compile(
    r"\s*<(!doctype html|html|head|body|table|meta|style|div|\?xml|!--)", re.IGNORECASE
)


def workbook_grids(source: Source) -> list[Grid]:
    """Its sheets, or none if it is no workbook."""
    if xlsx.WORKBOOK in source.members:
        return xlsx.xlsx_grids(source)
    if ods.CONTENT in source.members:
        return ods.ods_grids(source)
    if source.start.startswith(xls.SIGNATURE):
        return xls.xls_grids(source)
    if re.search(rb"<(\w+:)?Workbook\s", source.start[:2000].replace(b"\0", b"")):
        return ods.excel_2003_grids(source)
    return []


def packed_files(source: Source) -> dict[str, Source]:
    """What a zip file holds, without what operating systems add."""
    if "xl/workbook.bin" in source.members:
        raise refusal(source.name, "It is a binary workbook (xlsb). Save it as xlsx.")
    return {
        path: member
        for path, member in source.members.items()
        if not member.name.startswith((".", "~")) and "__MACOSX" not in path
    }


def grids_of(source: Source, likeness: Likeness, encoding: str = "") -> list[Grid]:
    """`encoding` is the user's answer, for text that does not show its own."""
    if grids := workbook_grids(source):
        return grids
    if source.members:
        files = list(packed_files(source).values())
        if len(files) != 1:
            raise refusal(source.name, f"It holds {len(files)} files, and a table needs just one.")
        if grids := workbook_grids(source := files[0]):
            return grids
    if source.start.startswith(b"%PDF"):
        raise refusal(source.name, "It is a PDF, which is not read. Use a CSV file or a workbook.")
    if source.start[:13].lower() == b"mime-version:":
        source = markup.page_in_archive(source)
    encoding, notices = find_encoding(source, encoding)
    is_html = _HTML.match(source.start.decode(encoding, "ignore"))
    grid = markup.html_grid(source, encoding) if is_html else text_grid(source, encoding, likeness)
    grid.notices = notices
    return [grid]
