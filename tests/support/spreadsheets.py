"""Reads and edits .xlsx files, and has LibreOffice work out their formulas."""

import re
import subprocess
import zipfile
from io import BytesIO

from python_calamine import CalamineWorkbook
from xlsxwriter.utility import xl_rowcol_to_cell

PLANTED = 424242
_ALWAYS, _NEVER = 0, 1
_SETTINGS = """<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>{}</value></prop>
</item>
</oor:items>"""


def sheets(content):
    """Each sheet's rows, by its name. A formula gives the value that the file holds for it."""
    book = CalamineWorkbook.from_filelike(BytesIO(content))
    return {
        name: book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        for name in book.sheet_names
    }


def table(content, sheet, first_heading):
    """The rows under some headings, down to the next empty one, by each heading's top line."""
    rows = sheets(content)[sheet]
    start = next(index for index, row in enumerate(rows) if row[0] == first_heading)
    headings = [heading.split("\n")[0] for heading in rows[start]]
    found = []
    for index, row in enumerate(rows[start + 1 :], start + 1):
        if all(cell == "" for cell in row):
            break
        addresses = {name: xl_rowcol_to_cell(index, n) for n, name in enumerate(headings)}
        found.append({**dict(zip(headings, row, strict=True)), "addresses": addresses})
    return found


def parts(content):
    with zipfile.ZipFile(BytesIO(content)) as file:
        return {name: file.read(name).decode() for name in file.namelist()}


def with_number(content, sheet, address, number):
    """As if somebody had typed over a plain number."""
    files = parts(content)
    name = f"xl/worksheets/sheet{list(sheets(content)).index(sheet) + 1}.xml"
    cell = rf'(<c r="{address}" s="\d+"><v>)[^<]*'
    files[name], count = re.subn(cell, rf"\g<1>{number}", files[name])
    assert count == 1, f"{sheet}!{address} holds no plain number"
    return _zipped(files)


def with_planted_values(content):
    """Every formula with a wrong value, so that only a recalculation can give the right one."""
    held = re.compile(r"(?<=</f><v>)[^<]*")
    return _zipped({name: held.sub(str(PLANTED), xml) for name, xml in parts(content).items()})


def through_libreoffice(books, folder, *, recalculate=True):
    """The books, by the same keys, as LibreOffice saves them. It starts once for them all."""
    profile = folder / "profile"
    (profile / "user").mkdir(parents=True, exist_ok=True)
    settings = _SETTINGS.format(_ALWAYS if recalculate else _NEVER)
    (profile / "user" / "registrymodifications.xcu").write_text(settings)
    paths = {key: folder / f"{index}.xlsx" for index, key in enumerate(books)}
    for key, path in paths.items():
        path.write_bytes(with_planted_values(books[key]))
    options = [f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to", "xlsx"]
    subprocess.run(
        ["soffice", *options, "--outdir", folder / "saved", *paths.values()],
        check=True,
        capture_output=True,
        timeout=600,
    )
    return {key: (folder / "saved" / path.name).read_bytes() for key, path in paths.items()}


def _zipped(files):
    buffer = BytesIO()
    with zipfile.ZipFile(buffer, "w") as file:
        for name, text in files.items():
            file.writestr(name, text)
    return buffer.getvalue()
