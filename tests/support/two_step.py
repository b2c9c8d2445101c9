"""What an authenticator app does, from RFC 6238."""

import hmac
import time
from base64 import b32decode


def code_for(key, steps_ahead=0):
    step = int(time.time() // 30) + steps_ahead
    digest = hmac.digest(b32decode(key), step.to_bytes(8), "sha1")
    start = digest[-1] & 0xF
    return f"{(int.from_bytes(digest[start : start + 4]) & 0x7FFFFFFF) % 10**6:06}"
