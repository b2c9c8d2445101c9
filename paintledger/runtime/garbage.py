"""Clears away each page once it is sent.

A template's context refers to itself, so only the collector frees what a page was made from. Left
to its threshold, it stops about every tenth request for all ten.
"""

import gc
from typing import Any

OLDER_AFTER = 10


def collect_garbage(**signal: Any) -> None:
    """Python now seldom reaches its threshold, so the older generations take their turns here."""
    _, young, middle = gc.get_count()
    gc.collect(2 if middle >= OLDER_AFTER else 1 if young >= OLDER_AFTER else 0)
