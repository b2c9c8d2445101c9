"""Finds how a text file is encoded, and reads all of it once to be sure."""

import codecs
import re

import charset_normalizer

from records.faults import Did, Notice, Question, RefusedError, refusal
from records.reading import limits
from records.reading.source import Source
from records.spellings import quoted

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_CODE_PAGES = {
    "cp1252": "Windows, Western",
    "mac_roman": "Macintosh",
    "cp850": "MS-DOS",
    "cp1250": "Windows, Central European",
    "cp1251": "Windows, Cyrillic",
    "cp932": "Windows, Japanese",
    "cp949": "Windows, Korean",
    "gb18030": "Windows, Chinese",
}
_NOT_TEXT = "It has a null character, so it is damaged or is not text. Save it as CSV or xlsx."
_BAD_BYTE = re.compile("[\udc80-\udcff]")
_GOOD_SEQUENCE = re.compile("[^\0-\x7f\udc80-\udcff]")
# What other code pages look like when they are taken for Windows-1252.
_NOT_WESTERN = re.compile(
    rb"[\x81-\x84\x86-\x90\x98\x9a-\x9f\xa1\xa4-\xa6\xa8\xac\xaf\xb8]|[\x80-\x9f\xa1-\xff]{3}"
    rb"|\xf8[CF]|[a-z][\x80\x85\x94\x96\x97\xb3\xb9][a-z]"
)


def find_encoding(source: Source, answer: str = "") -> tuple[str, list[Notice]]:
    marked = next((name for mark, name in _MARKS.items() if source.start.startswith(mark)), "")
    if answer and answer not in _CODE_PAGES:
        raise refusal(source.name, f"The encoding must be one of: {', '.join(_CODE_PAGES)}.")
    encoding = marked or _unmarked_utf_16(source.start) or "utf-8"
    if (line := _first_bad_line(source, encoding)) is None:
        return encoding, []
    if encoding == "utf-8" and (answer or not _has_utf_8(source)):
        encoding = answer or _code_page(source, line)
        if (line := _first_bad_line(source, encoding)) is None:
            text = f"It is not UTF-8, and was read as {encoding} ({_CODE_PAGES[encoding]})."
            return encoding, [Notice(Did.ASSUMED, text, source.name)]
    name = encoding.removesuffix("-sig").upper()
    message = (
        f"The file is in {name}, but this line has bytes that are not. It mixes encodings or is "
        "damaged. Retype the line's accents and signs, and save it as UTF-8."
    )
    raise refusal(source.name, message, line)


def _unmarked_utf_16(start: bytes) -> str:
    even, odd = start[:2000:2], start[1:2000:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 2 > odd.count(0) else ""


def _first_bad_line(source: Source, encoding: str) -> int | None:
    """On the way it refuses what is no text, or has too many lines or too long a one."""
    decoder = codecs.getincrementaldecoder(encoding)()
    lines = unbroken = 0
    try:
        for chunk in source.chunks():
            text = decoder.decode(chunk)
            if "\0" in text:
                before = text[: text.index("\0")]
                raise refusal(source.name, _NOT_TEXT, lines + before.count("\n") + 1)
            breaks = text.count("\n") or text.count("\r")
            lines += breaks
            unbroken = 0 if breaks or "><" in text else unbroken + len(text)
            limits.ROWS.check(lines - 1, source.name)
            limits.ROW_LENGTH.check(unbroken, source.name, lines + 1)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        if encoding == "utf-8" and b"\0" in error.object:
            raise refusal(source.name, _NOT_TEXT) from None
        return lines + error.object[: error.start].count(b"\n") + 1
    return None


def _has_utf_8(source: Source) -> bool:
    """Whether some line is sound UTF-8 beyond ASCII, which a code page hardly makes by chance."""
    for text in codecs.iterdecode(source.chunks(), "utf-8", "surrogateescape"):
        if _GOOD_SEQUENCE.search(text):
            cells = re.split(r"[\r\n,;\t ]", text)
            if any(_GOOD_SEQUENCE.search(cell) and not _BAD_BYTE.search(cell) for cell in cells):
                return True
    return False


def _code_page(source: Source, line: int) -> str:
    for chunk in source.chunks():
        if odd := _NOT_WESTERN.search(chunk):
            before = re.split(rb"[\r\n,;\t]", chunk[max(0, odd.start() - 20) : odd.start()])[-1]
            sample = before + re.split(rb"[\r\n,;\t]", chunk[odd.start() : odd.start() + 20])[0]
            ranked = charset_normalizer.from_bytes(chunk, cp_isolation=list(_CODE_PAGES))
            choices = {
                name: f"{_CODE_PAGES[name]}: {quoted(sample.decode(name, 'replace'))}"
                for name in (*(match.encoding for match in ranked), *_CODE_PAGES)
                if name in _CODE_PAGES
            }
            text = f"From line {line} on it is not UTF-8. Which encoding spells its text right?"
            raise RefusedError(questions=[Question(source.name, "encoding", text, choices)])
    return "cp1252"
