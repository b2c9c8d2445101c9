"""Reads what people type as numbers, dates, times and flags: in files, forms and the grid alike.

Each reader gives a value, or raises ValueError with a sentence for the user. What reads two ways
is read as in the United States, unless the caller says otherwise.
"""

from records.spellings.dates import YEARS, read_date, read_month
from records.spellings.numbers import read_number
from records.spellings.times import is_unclear, read_clock, read_time, write_time
from records.spellings.words import quoted, read_flag

__all__ = [
    "YEARS",
    "is_unclear",
    "quoted",
    "read_clock",
    "read_date",
    "read_flag",
    "read_month",
    "read_number",
    "read_time",
    "write_time",
]
