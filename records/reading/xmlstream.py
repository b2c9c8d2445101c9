"""Reads a workbook's XML a piece at a time."""

from collections.abc import Iterator
from xml.parsers import expat

from records.faults import refusal
from records.reading import limits
from records.reading.grid import Line, Lines
from records.reading.source import Source

_DEEPEST = 200


class XmlReader:
    """Subclasses handle the elements, and put finished rows in `ready`."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.ready: list[Line] = []
        #: The characters since a subclass last cleared it.
        self.text = ""

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        """`tag` has no prefix. The attributes keep theirs."""

    def end(self, tag: str) -> None: ...

    def read(self, part: Source, whole: Source | None = None) -> Lines:
        parser, done = self._parser(), 0
        try:
            for chunk in part.chunks():
                parser.Parse(chunk)
                done += len(chunk)
                limits.ROW_LENGTH.check(done - parser.CurrentByteIndex, self.file)
                (whole or part).share_read = done / part.size
                yield from self._take()
            parser.Parse(b"", True)
        except (expat.ExpatError, ValueError, LookupError, ArithmeticError) as error:
            raise refusal(self.file, f"It is damaged or cut short ({error}).") from None
        yield from self._take()

    def read_all(self, part: Source) -> None:
        for _ in self.read(part):
            pass

    def _take(self) -> Iterator[Line]:
        ready, self.ready = self.ready, []
        return iter(ready)

    def _parser(self) -> expat.XMLParserType:
        depth = 0

        def start(tag: str, attributes: dict[str, str]) -> None:
            nonlocal depth
            if (depth := depth + 1) > _DEEPEST:
                raise ValueError("its parts are nested too deeply")
            self.start(tag.rpartition(":")[2], attributes)

        def end(tag: str) -> None:
            nonlocal depth
            depth -= 1
            self.end(tag.rpartition(":")[2])

        def characters(text: str) -> None:
            # Anything longer is refused if it turns out to be a cell.
            if len(self.text) <= limits.CELL_LENGTH.most:
                self.text += text

        def entity(*_: object) -> None:
            raise ValueError("it defines entities, which no spreadsheet does")

        parser = expat.ParserCreate(intern=None)
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler, parser.EntityDeclHandler = characters, entity
        return parser


def attribute(attributes: dict[str, str], name: str, default: str = "") -> str:
    """By its name without the prefix."""
    return next((v for key, v in attributes.items() if key.rpartition(":")[2] == name), default)
