from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeVar

_T = TypeVar("_T")


@contextmanager
def streaming(rows: Iterator[_T]) -> Iterator[Iterator[_T]]:
    """Closes a generator's database cursor on the way out, even if it was not read to its end.

    The garbage collector might do so in the middle of another query, which would hang.
    """
    try:
        yield rows
    finally:
        rows.close()  # type: ignore[attr-defined]
