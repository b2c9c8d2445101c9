"""Text as people write it, brought to a form that can be compared."""

import re
import unicodedata

_FLAGS = dict.fromkeys(("yes", "y", "true", "t", "1", "x", "✓", "✔", "ja", "wahr"), True) | (
    dict.fromkeys(("no", "n", "false", "f", "0", "nein", "falsch"), False)
)
_SIGNS = str.maketrans({"%": " pct ", "#": " no ", "&": " and "})
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\u00ad"))
_DASHES = dict.fromkeys(map(ord, "\u2010\u2011\u2012\u2013\u2014\u2212"), "-")
_ODD_SIGNS = _INVISIBLE | _DASHES


def quoted(text: str) -> str:
    """The user's own text, short enough for a message, with any control character spelled out."""
    text = "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text[:61])
    return f"“{text if len(text) <= 60 else text[:57] + '...'}”"


def plain(text: str) -> str:
    """In lower case, without the odd spaces and dashes that word processors put in."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).translate(_ODD_SIGNS)
    return " ".join(text.split()).casefold()


def words_of(text: str) -> list[str]:
    unaccented = unicodedata.normalize("NFKD", text.translate(_SIGNS)).casefold()
    return re.findall(r"[^\W_]+", "".join(c for c in unaccented if not unicodedata.combining(c)))


def squeezed(text: str) -> str:
    """Only the letters and digits, so that `Tag Name`, `tag_name` and `TagName` are one."""
    return "".join(words_of(text))


def read_flag(text: str) -> bool:
    try:
        return _FLAGS[plain(text)]
    except KeyError:
        raise ValueError(f"{quoted(text)} is neither yes nor no.") from None
