"""One line on a terminal that says how far a command has come."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.core.management.base import OutputWrapper

from plants.importing import Progress
from records.reading.source import Source
from records.spellings import quoted

_CLEAR_LINE = "\r\x1b[K"


@contextmanager
def showing_progress(stream: OutputWrapper) -> Iterator[Progress]:
    """A pipe or a file gets nothing."""

    def write(text: str) -> None:
        if stream.isatty():
            stream.write(_CLEAR_LINE + text, style_func=str, ending="")
            stream.flush()

    def show(source: Source) -> None:
        share = source.share_read
        write(f"{quoted(source.name)}: {f'reading, {share:.0%}' if share < 1 else 'storing'}")

    try:
        yield show
    finally:
        write("")
