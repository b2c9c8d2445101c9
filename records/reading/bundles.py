"""A whole plant's tables: a folder or zip file with a file for each, or a workbook's sheets."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from pathlib import Path, PurePath

from records.declaration import TABLES, table_names
from records.faults import Did, Fault, Notice, RefusedError
from records.reading.formats import packed_files, workbook_grids
from records.reading.source import Source
from records.spellings.words import squeezed

_TABLE_LIKE = {".csv", ".tsv", ".txt", ".xls", ".xlsx", ".xlsm", ".ods"}
_WORKBOOKS = {".xls", ".xlsx", ".xlsm", ".ods"}
_PROSE = {"instructions", "readme", "notes", "help", "about", "lists", "cover", "contents"}
_FOR_ONE_TABLE = "A single table's file needs --plant CODE and --table NAME."


@dataclass(frozen=True)
class Part:
    source: Source
    #: Blank if the file is all one table's.
    sheet: str = ""

    @property
    def name(self) -> str:
        return f"{self.source.name}, sheet {self.sheet}" if self.sheet else self.source.name


@dataclass
class Bundle:
    #: By table.
    parts: dict[str, Part] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)
    #: The one file that holds it all. A folder has none.
    original: Source | None = None


def open_plant(where: Path | Source) -> Bundle:
    """What might be a table is refused rather than passed over. Raises RefusedError."""
    if isinstance(where, Path) and where.is_dir():
        paths = (p for p in sorted(where.iterdir()) if p.is_file() and p.name[0] not in ".~")
        return _bundle(str(where), _files(Source.at(path) for path in paths))
    source = Source.at(where) if isinstance(where, Path) else where
    if workbook_grids(source):
        return replace(_bundle(source.name, _sheets(source)), original=source)
    if not source.members:
        message = "A whole plant is a folder, zip file or workbook."
        raise RefusedError([Fault(source.name, message, flags=_FOR_ONE_TABLE)])
    return replace(_bundle(source.name, _files(packed_files(source).values())), original=source)


def table_called(name: str) -> str:
    """By its name or its title on screen, in any letter case. Blank if there is none."""
    titles = {squeezed(table.title): table.name for table in TABLES.values()}
    return (titles | {squeezed(table): table for table in table_names()}).get(squeezed(name), "")


def no_such_table(name: str) -> str:
    near = get_close_matches(name.casefold(), table_names(), n=1, cutoff=0.8)
    hint = f"Did you mean {near[0]}?" if near else f"The tables are: {', '.join(table_names())}."
    return f"There is no table called {name}. {hint}"


#: A part, what it is called, and whether it must be a table.
_Found = Iterator[tuple[Part, str, bool]]


def _files(sources: Iterable[Source]) -> _Found:
    files = [(source, PurePath(source.name)) for source in sources]
    likely = [(source, path) for source, path in files if path.suffix.casefold() in _TABLE_LIKE]
    is_one = len(likely) == 1 and likely[0][1].suffix.casefold() in _WORKBOOKS
    if is_one and len(workbook_grids(likely[0][0])) > 1:
        yield from _sheets(likely[0][0])
        return
    for source, path in files:
        name = path.stem if (source, path) in likely else ""
        yield Part(source), name, path.suffix.casefold() == ".csv"


def _sheets(source: Source) -> _Found:
    for grid in workbook_grids(source):
        if grid.top:
            is_prose = grid.is_hidden or squeezed(grid.sheet) in _PROSE
            yield Part(source, grid.sheet), grid.sheet, not is_prose


def _bundle(name: str, found: _Found) -> Bundle:
    bundle, faults = Bundle(), []
    for part, called, must_be_table in found:
        table = table_called(called)
        if table in bundle.parts:
            faults.append(Fault(part.name, f"{bundle.parts[table].name} holds the same table."))
        elif table:
            bundle.parts[table] = part
        elif must_be_table or get_close_matches(called.casefold(), table_names(), cutoff=0.8):
            faults.append(Fault(part.name, no_such_table(called)))
        else:
            bundle.notices.append(Notice(Did.SKIPPED, "It is not named after a table.", part.name))
    if "plant" not in bundle.parts:
        message = "It has no plant.csv, or sheet called plant."
        raise RefusedError([Fault(name, message, flags=_FOR_ONE_TABLE)])
    if faults:
        raise RefusedError(faults)
    return bundle
