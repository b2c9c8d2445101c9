"""OpenDocument spreadsheets and Excel's XML Spreadsheet 2003, which hold all sheets in one XML."""

import re
from functools import partial

from records.reading import limits
from records.reading.grid import Grid, Lines, number_text, place, repeated
from records.reading.source import Source
from records.reading.xlsx import shown_as
from records.reading.xmlstream import XmlReader, attribute

CONTENT = "content.xml"
_DURATION = re.compile(r"PT(\d+)H(\d+)M([\d.]+)S")


class _Sheets(XmlReader):
    """Notes the name of every sheet, and gives the rows of the wanted one."""

    def __init__(self, file: str, wanted: int = -1) -> None:
        super().__init__(file)
        self.names: list[str] = []
        self.cell: dict[str, str] = {}
        self.row = self.column = 0
        self._wanted = wanted
        self._cells: list[str] = []
        self._merged: dict[int, tuple[int, str]] = {}

    def start_sheet(self, name: str) -> None:
        self.names.append(name)
        limits.PACKED_FILES.check(len(self.names), self.file)
        self.row, self._merged = 0, {}

    def put(self, text: str, *, times: int = 1, rows_below: int = 0) -> None:
        for index in range(self.column, self.column + times) if text else ():
            place(self._cells, index, text, self.file, self.row + 1)
        if rows_below and repeated(text):
            self._merged[self.column] = (self.row + rows_below, text)
        self.column += times

    def end_row(self, times: int = 1) -> None:
        if "".join(self._cells).strip() and len(self.names) - 1 == self._wanted:
            for index, (last, text) in self._merged.items():
                if self.row <= last:
                    place(self._cells, index, text, self.file, self.row + 1)
            limits.ROWS.check(self.row + times, self.file)
            limits.TABLE_ROWS.check(len(self.ready) + times, self.file)
            self.ready += [(self.row + 1 + n, self._cells) for n in range(times)]
        self.row, self.column, self._cells = self.row + times, 0, []


class _OpenDocument(_Sheets):
    _repeats, _before_note = 1, ""

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table":
            self.start_sheet(attribute(attributes, "name"))
        elif tag == "table-row":
            self._repeats = int(attribute(attributes, "number-rows-repeated", "1"))
        elif tag in {"table-cell", "covered-table-cell"}:
            self.cell, self.text = attributes, ""
        elif tag == "annotation":
            self._before_note = self.text
        elif tag in {"s", "tab", "line-break"} and len(self.text) <= limits.CELL_LENGTH.most:
            spaces = " " * min(int(attribute(attributes, "c", "1")), 100)
            self.text += {"tab": "\t", "line-break": "\n"}.get(tag, spaces)

    def end(self, tag: str) -> None:
        if tag == "p" and len(self.text) <= limits.CELL_LENGTH.most:
            self.text += "\n"
        elif tag == "annotation":
            self.text = self._before_note
        elif tag in {"table-cell", "covered-table-cell"}:
            self.put(
                self._shown(),
                times=int(self.cell.get("table:number-columns-repeated", 1)),
                rows_below=int(self.cell.get("table:number-rows-spanned", 1)) - 1,
            )
        elif tag == "table-row":
            self.end_row(self._repeats)

    def _shown(self) -> str:
        cell, kind = self.cell, self.cell.get("office:value-type")
        if kind in {"float", "currency", "percentage"}:
            return number_text(float(cell["office:value"]), is_percentage=kind == "percentage")
        if kind == "date":
            day, _, clock = cell["office:date-value"].partition("T")
            return f"{day} {clock or '00:00:00'}" if clock or ":" in self.text else day
        if kind == "time" and (time := _DURATION.fullmatch(cell["office:time-value"])):
            return ":".join(time.groups())
        return cell.get("office:boolean-value") or self.text.strip("\n")


class _Excel2003(_Sheets):
    def __init__(self, file: str, wanted: int = -1) -> None:
        super().__init__(file, wanted)
        self._style = self._kind = self._value = ""
        self._is_percentage: dict[str, bool] = {}
        # A cell without a style has its row's, or else its column's or the table's.
        self._table_style = self._row_style = ""
        self._column_styles: list[str] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "Worksheet":
            self.start_sheet(attribute(attributes, "Name"))
        elif tag == "Style":
            self._style, parent = attribute(attributes, "ID"), attribute(attributes, "Parent")
            self._is_percentage[self._style] = self._is_percentage.get(parent, False)
        elif tag == "NumberFormat":
            shown = shown_as(attribute(attributes, "Format").replace("Percent", "%"))
            self._is_percentage[self._style] = shown == "percentage"
        elif tag == "Table":
            self._table_style, self._column_styles = attribute(attributes, "StyleID"), []
        elif tag == "Column":
            self._note_columns(attributes)
        elif tag == "Row":
            self._row_style = attribute(attributes, "StyleID")
            self.row = int(attribute(attributes, "Index", str(self.row + 1))) - 1
        elif tag == "Cell":
            self.cell, self._value = attributes, ""
            self.column = int(attribute(attributes, "Index", str(self.column + 1))) - 1
        elif tag == "Data":
            self._kind, self.text = attribute(attributes, "Type"), ""

    def end(self, tag: str) -> None:
        if tag == "Data" and self._kind == "Number":
            is_percentage = self._is_percentage.get(self._cell_style(), False)
            self._value = number_text(float(self.text), is_percentage=is_percentage)
        elif tag == "Data" and self._kind:  # A comment's data has no type.
            is_time = self._kind == "DateTime"
            self._value = self.text.removeprefix("1899-12-31T") if is_time else self.text
        elif tag == "Cell":
            self.put(self._value, rows_below=int(attribute(self.cell, "MergeDown", "0")))
            self.column += int(attribute(self.cell, "MergeAcross", "0"))
        elif tag == "Row":
            self.end_row()

    def _note_columns(self, attributes: dict[str, str]) -> None:
        styles, most = self._column_styles, limits.COLUMNS.most
        first = min(int(attribute(attributes, "Index", str(len(styles) + 1))) - 1, most)
        count = min(int(attribute(attributes, "Span", "0")) + 1, most - first)
        styles += [""] * (first - len(styles)) + [attribute(attributes, "StyleID")] * count

    def _cell_style(self) -> str:
        of_column = "".join(self._column_styles[self.column : self.column + 1])
        return attribute(self.cell, "StyleID") or self._row_style or of_column or self._table_style


def ods_grids(source: Source) -> list[Grid]:
    return _grids(source, source.members[CONTENT], _OpenDocument)


def excel_2003_grids(source: Source) -> list[Grid]:
    return _grids(source, source, _Excel2003)


def _grids(source: Source, part: Source, kind: type[_Sheets]) -> list[Grid]:
    def lines(file: str, index: int) -> Lines:
        return ((number, list(cells)) for number, cells in kind(file, index).read(part, source))

    survey = kind(source.name)
    survey.read_all(part)
    files = [f"{source.name}, sheet {name}" for name in survey.names]
    return [Grid(file, partial(lines, file, i), survey.names[i]) for i, file in enumerate(files)]
