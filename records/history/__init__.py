"""Finds changes, and puts them into the plant's words."""

from records.history.entries import Entry, describe
from records.history.finding import changes_in, changes_of

__all__ = ["Entry", "changes_in", "changes_of", "describe"]
