from collections.abc import Hashable
from typing import Any


class Sharing(dict[Hashable, Any]):
    """Gives the first value that it saw for any equal one, so that many rows hold only one."""

    def __missing__(self, value: Hashable) -> Any:
        self[value] = value
        return value
