import msgspec
from msgspec.structs import replace as changed

__all__ = ["Value", "changed"]


class Value(msgspec.Struct, frozen=True, gc=False):
    """Stands in for a frozen dataclass where a month makes thousands: it is far quicker to make.

    Use `changed` for `dataclasses.replace`, which fails on it though mypy allows it. The garbage
    collector never looks inside, so it must not be part of a cycle.
    """
