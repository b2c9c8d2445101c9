"""Keeps two habits of CPython from slowing pages down. Neither changes what a page says."""

import gc
from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponse

OLDER_AFTER = 10
STACK_SLOTS = 2**15

Handler = Callable[[HttpRequest], HttpResponse]


def collect_garbage(**signal: Any) -> None:
    """Frees what a page was made from, once it is sent.

    A template's context refers to itself, so only the collector can. Left to its threshold, it
    stops about every tenth request for all ten. The older generations take their turns here too.
    """
    _, young, middle = gc.get_count()
    gc.collect(2 if middle >= OLDER_AFTER else 1 if young >= OLDER_AFTER else 0)


def roomy_stack_middleware(get_response: Handler) -> Handler:
    """Gives each request one large chunk of stack, by calling it from a large frame.

    CPython maps and unmaps memory at every call across a chunk's end, and a template's loop can
    lie just there (python/cpython#142183).
    """

    def middleware(request: HttpRequest) -> HttpResponse:
        return get_response(request)

    middleware.__code__ = middleware.__code__.replace(co_stacksize=STACK_SLOTS)
    return middleware
