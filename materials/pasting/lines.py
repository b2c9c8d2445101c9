"""What each line of a pasted table holds: names, CAS numbers and shares, told by their form."""

import csv
import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass, field
from enum import Enum, auto
from io import StringIO

from records.spellings.words import words_of

LONGEST_LINE = 2000


class Kind(Enum):
    NAME = auto()
    CAS = auto()
    SHARE = auto()


_NUMBER = r"(?:\d{1,3}(?:[.,]\d+)?|\.\d+)"
_SIGN = r"(?:[<>]=?|[≤≥])"
_BOUND = rf"(?:{_SIGN} *)?{_NUMBER}(?: *%)?"
_SHARE = rf"(?=[>≥]){_BOUND} *(?=[<≤]){_BOUND}|{_BOUND}(?: *(?:-|~|to) *{_BOUND})?"
_CLOCK = r"(?: 0?0:00(?::00)?| 12:00(?::00)? AM)?"
# With the forms that a spreadsheet makes of one.
_CAS = (
    rf"(?:\d{{2,10}}-\d\d?-\d\d?|\d\d?[/.]\d\d?[/.]\d{{2,4}}|\d\d?-[a-z]{{3}}-\d{{2,4}}){_CLOCK}"
    r"|\d{5,10}"
)
_WITHHELD = (
    r"trade secret|(?:proprietary|confidential|withheld|mixture|cbi|n/?a|none|"
    r"not (?:available|applicable|assigned|established))(?! +(?!proprietary|trade)[a-z(])"
)
_TOKEN = re.compile(
    rf"(?<![^\s(\[;])(?P<cas>{_CAS})(?![^\s)\],;])"
    rf"|(?<!\S)(?:(?P<withheld>{_WITHHELD})|(?P<share>{_SHARE})(?! *(?:pp[mb]|mg|mm|g/)))(?!\S)",
    re.IGNORECASE,
)
_CLASS_WORD = (
    r"(?:flam|liq|sol|acute|tox|skin|eye|irrit|dam|corr|sens|resp|asp|carc|muta|repr|stot|se|re|"
    r"aquatic|chronic|ox|met|cat|category)\b\.?"
)
# What the other columns hold, and would be taken for a name or a share.
_NOISE = re.compile(
    "|".join(
        (
            r"\b01-\d{10}-\d\d(?:-\w{4})?",  # A REACH registration.
            r"\b\d{3}-\d{3}-(?:\d\d-)?[\dx]\b",  # An EC or index number.
            r"\b(?:cas|ec|einecs|index|reach)(?:[ -]?(?:no|nr|number|rn))?\b\.? ?[#:]+",
            r"\bcas(?:[ -]?(?:no|number))?\.?(?= \d)",
            rf"\b(?:{_CLASS_WORD} ?){{1,3}} ?[1-5][abc]?(?![\w%]|[.,]\d| ?[-%])[,;:]?",
            r"\(?\b(?:eu)?h\d{3}[a-z]{0,2}\b\)?[,;+]?",
            rf"(?:{_NUMBER} ?% ?{_SIGN} ?)?\bc ?{_SIGN} ?{_NUMBER} ?%",  # A concentration limit.
            r"\(?\bm ?= ?\d+\)?|\bnot classified\b|\[\d\]|[*†‡]+",
            r"(?<=[\d%]) ?\(?\b(?:w/w|wt\b\.?|by weight)\)?",
        )
    ),
    re.IGNORECASE,
)
_SPELLINGS = (
    (r"[\u2010-\u2015\u2212]", "-"),
    (r"[\u00ad\u200b\ufeff\0]", ""),
    (r"\r\n?", "\n"),
    (r"(?i)\b(?:less than|below) (?=\d)", "<"),
    (r"(?i)\b(?:up to|max\.?) (?=\d)|=<|≦", "≤"),
    (r"(?i)\b(?:more than|greater than|above|over) (?=\d)", ">"),
    (r"(?i)\b(?:at least|min\.?) (?=\d)|=>|≧", "≥"),
    (r"(?<![\d.,-])(\d{2,7}) ?- ?(\d\d) ?- ?(\d)(?![\d.,-])", r"\1-\2-\3"),
    (r"(?<=[\d%]) {1,9}(-|to) {1,9}(?=[\d<≤])", r" \1 "),
    (r"(?<=[<>≤≥=]) {2,9}", " "),
)
_BROKEN_OFF = re.compile(r"(?:\d-|[\d%] (?:-|to)|[<>≤≥=])$")
_GOES_ON = re.compile(rf"(?:{_BOUND}|\d\d-\d)(?!\S)")
_TITLE = re.compile(
    r"(?:section )?3\b[-.:\d ]*(?:(?:composition|mixtures?|substances?|and|information|on|"
    r"ingredients)\W*)+",
    re.IGNORECASE,
)
_PAGE = re.compile(r"\bpage:? \d+ ?(?:of|/) ?\d+|^\d+ ?/ ?\d+$", re.IGNORECASE)
_HEADINGS = {
    Kind.CAS: r"cas|casrn|identifiers?",
    Kind.SHARE: r"pct|percent(age)?|concentration|conc|weight|wt|content|range|min|max|amount",
    Kind.NAME: r"name|ingredients?|components?|chemical|substance|constituents?|compound",
}
_HEADING_WORD = re.compile(
    "|".join(_HEADINGS.values()) + r"|no|number|rn|ec|einecs|index|reach|by|w|of|and|or|in|"
    r"hazard(s|ous)?|class(es|ification)?|ghs|clp|common|synonyms?|product|type|notes?|identity|"
    r"trade|secret|other|us|reg|registration|vol|volume|v|s|item|statements?"
)


@dataclass
class Line:
    number: int
    text: str
    #: Each run of words. Only the first is a name: the others are of other columns.
    words: list[str] = field(default_factory=list)
    cas: list[str] = field(default_factory=list)
    withheld: str = ""
    shares: list[str] = field(default_factory=list)
    #: In the order in which they first come.
    kinds: list[Kind] = field(default_factory=list)
    is_heading: bool = False
    #: A number at the end of its name was taken as part of that, as in Pigment Blue 15.
    has_numbered_name: bool = False

    def add(self, kind: str, text: str) -> None:
        if kind == "withheld":
            self.withheld = self.withheld or text
        else:
            {"words": self.words, "cas": self.cas, "share": self.shares}[kind].append(text)
        found = {"words": Kind.NAME, "share": Kind.SHARE}.get(kind, Kind.CAS)
        if found not in self.kinds:
            self.kinds.append(found)


def read_lines(text: str) -> list[Line]:
    lines: list[Line] = []
    columns: list[Kind | None] = []
    rows = _rows(text)
    with_cas = [row.strip() for _, row in rows if re.search(_CAS, _NOISE.sub("", row))]
    is_cell_a_line = bool(with_cas) and all(re.fullmatch(_CAS, row) for row in with_cas)
    for number, row in rows:
        line = Line(number, " ".join(row.split()))
        cells = row.split("\t") if "\t" in row else re.split(r" {2,}|\|", row.strip())
        words = words_of(row)
        is_heading = all(map(_HEADING_WORD.fullmatch, words)) and words != ["trade", "secret"]
        if _TITLE.fullmatch(line.text) or (words and is_heading):
            line.is_heading, line.kinds = True, _named_in(words)
            if len(line.kinds) > 1 and "\t" in row:
                columns = [next(iter(_named_in(words_of(cell))), None) for cell in cells]
        elif len(row) > LONGEST_LINE or (_PAGE.search(line.text) and not re.search(_CAS, row)):
            line.kinds = []  # It is listed as not read.
        else:
            known = columns if "\t" in row and len(cells) == len(columns) else []
            _fill(line, cells, known, is_name=is_cell_a_line)
            if not line.kinds:
                continue  # Only a hazard class, an EC number or a ruled line.
        lines.append(line)
    return lines


def _rows(text: str) -> list[tuple[int, str]]:
    """Numbered, with a figure that broke over two lines made whole."""
    text = unicodedata.normalize("NFKC", re.sub("[¹²³⁰⁴-⁹]", "*", text))
    for pattern, replacement in _SPELLINGS:
        text = re.sub(pattern, replacement, text)
    found = text.split("\n")
    if "\t" in text and re.search(r'(?m)(^|\t)"', text):  # Excel quotes a cell of several lines.
        with suppress(csv.Error):
            table = csv.reader(StringIO(text), delimiter="\t", strict=True)
            found = ["\t".join(cells).replace("\n", " ") for cells in table]
    rows: list[tuple[int, str]] = []
    for number, row in enumerate(found, 1):
        if rows and _BROKEN_OFF.search(rows[-1][1].rstrip(" ")) and _GOES_ON.match(row):
            rows[-1] = (rows[-1][0], rows[-1][1].rstrip() + row)
        elif row.strip():
            rows.append((number, row))
    return rows


def _named_in(words: list[str]) -> list[Kind]:
    named = (k for word in words for k, names in _HEADINGS.items() if re.fullmatch(names, word))
    return list(dict.fromkeys(named))


def _fill(line: Line, cells: list[str], columns: list[Kind | None], *, is_name: bool) -> None:
    cells = [" ".join(_NOISE.sub(" ", cell).split()) for cell in cells]
    if Kind.SHARE in columns:
        cells = _by_heading(cells, columns)
    has_share_cell = any(re.fullmatch(_SHARE, cell) for cell in cells)
    tokens = [
        token
        for cell in cells
        for token in _tokens(cell, has_share=not has_share_cell or bool(re.fullmatch(_SHARE, cell)))
    ]
    shares = [text for kind, text in tokens if kind == "share"]
    first = next((i for i, (kind, _) in enumerate(tokens) if kind == "words"), len(tokens))
    kind, number = tokens[first + 1] if first + 1 < len(tokens) else ("", "")
    is_spare = len(shares) > 1 or (is_name and len(tokens) == 2)
    if kind == "share" and number.isdigit() and is_spare and not has_share_cell:
        rest = [text for kind, text in tokens[first + 2 : first + 3] if kind == "words"]
        name = " ".join([tokens[first][1], number, *rest])
        tokens[first : first + 2 + len(rest)] = [("words", name)]
        line.has_numbered_name = True
    for token in tokens:
        line.add(*token)


def _by_heading(cells: list[str], columns: list[Kind | None]) -> list[str]:
    """Without the figures of other columns. A least and a most share become one range."""
    shares = [i for i, kind in enumerate(columns) if kind is Kind.SHARE]
    kept = [
        "" if kind is None and re.fullmatch(_SHARE, cell) else cell
        for cell, kind in zip(cells, columns, strict=True)
    ]
    if len(shares) == 2 and re.fullmatch(_BOUND, least := kept[shares[0]]):
        most = kept[shares[1]]
        # With no upper end it could be anything above its lower one.
        kept[shares[0]], kept[shares[1]] = f"{least} - {most or 100}", ""
    return kept


def _tokens(cell: str, *, has_share: bool) -> list[tuple[str, str]]:
    tokens, end = [], 0
    for match in _TOKEN.finditer(cell):
        if has_share or match.lastgroup != "share":
            tokens += [("words", cell[end : match.start()]), (str(match.lastgroup), match[0])]
            end = match.end()
    tokens.append(("words", cell[end:]))
    return [
        (kind, text.strip().removesuffix("(").removesuffix(" -").strip())
        for kind, text in tokens
        if any(map(str.isalnum, text))
    ]
