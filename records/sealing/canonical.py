"""The one spelling of a value that is hashed. Changing it would break every existing seal.

It owes nothing to the server's version, time zone or collation.
"""

import hashlib
import json
from datetime import UTC, date, datetime
from decimal import Decimal

from psycopg.types.range import Range


def canonical(*values: object) -> bytes:
    return _JSON.encode(values).encode()


def digest_of(*values: object) -> str:
    return hashlib.sha256(canonical(*values)).hexdigest()


def _spelled(value: object) -> object:
    match value:
        case Decimal():
            return {"decimal": f"{value:f}"}
        case bytes():
            return {"bytes": value.hex()}
        case datetime():
            return value.astimezone(UTC).isoformat(timespec="microseconds")
        case date():
            return value.isoformat()
        case Range():
            return [value.lower, value.upper, value.bounds]
    raise TypeError(f"{type(value).__name__} has no canonical form.")


_JSON = json.JSONEncoder(sort_keys=True, separators=(",", ":"), default=_spelled)
