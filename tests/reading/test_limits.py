"""Past a stated limit, a file is refused by that limit's name before it is held in memory."""

import io
import tracemalloc
import zipfile

import pytest

from records.reading import limits
from tests.support.files import FIELD_FILES

USAGE = "month,operation,material,quantity,unit\n"
SHEET = "xl/worksheets/sheet1.xml"


def workbook_with(path, content):
    packed = io.BytesIO()
    with (
        zipfile.ZipFile(FIELD_FILES / "workbooks" / "tables.xlsx") as old,
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            new.writestr(name, content if name == path else old.read(name))
    return packed.getvalue()


def claiming_gigabytes():
    content = bytearray(workbook_with("", ""))
    size = content.index(b"PK\x01\x02") + 24
    content[size : size + 4] = (3_000_000_000).to_bytes(4, "little")
    return bytes(content)


FILES = {
    "500 columns": lambda: USAGE + "1," * 600,
    "32,767 characters in a cell": lambda: USAGE + "x" * 200_000,
    "1,000,000 characters in a row": lambda: USAGE + "x" * 30_000_000,
    "a row has over 1,000,000": lambda: USAGE + '"\n",' * 300_000,
    "20,000,000 rows": lambda: USAGE + "\n" * 20_000_001,
    "bytes unpacked": claiming_gigabytes,
    "of 500 columns": lambda: workbook_with(
        SHEET, '<x><row r="1048576"><c r="XFD1048576"><v>1</v></c></row></x>'
    ),
    "defines entities": lambda: workbook_with(SHEET, '<!DOCTYPE x [<!ENTITY a "b">]><x>&a;</x>'),
    "characters in a cell": lambda: workbook_with(
        "xl/sharedStrings.xml", f"<sst><si><t>{'x' * 30_000_000}</t></si></sst>"
    ),
}


@pytest.mark.parametrize("limit", FILES)
def test_a_file_past_a_limit_is_refused_in_little_memory(refused, tmp_path, limit):
    content, path = FILES[limit](), tmp_path / "large"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    tracemalloc.start()
    try:
        message = refused("usage", path)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert limit in message
    assert peak < 25 * limits.MB


def test_a_file_with_too_many_bytes_is_not_opened(refused, tmp_path):
    with (tmp_path / "large.csv").open("wb") as file:
        file.truncate(limits.BYTES.most + 1)
    assert "2,000,000,000 bytes in a file" in refused("readings", tmp_path / "large.csv")


def test_only_readings_may_have_rows_by_the_million(refused, monkeypatch):
    monkeypatch.setattr(limits, "TABLE_ROWS", limits.Limit(2, limits.TABLE_ROWS.of))
    assert "2 rows for a table other than" in refused("usage", USAGE + "2026-01,TOP,CC-1,5,L\n" * 3)
