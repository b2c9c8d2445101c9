"""Tamper evidence: a hash chain over what is never edited, and the checks that rest on it.

An app adds to it in its own `seals.py`, with `sources.register` and `checks.register`.
"""

from records.sealing.chain import seal_now

__all__ = ["seal_now"]
