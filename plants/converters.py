from datetime import date

from records.spellings import read_month


class MonthConverter:
    """`<month:month>` in an address: 2026-03."""

    regex = r"[0-9]{4}-[0-9]{2}"

    def to_python(self, value: str) -> date:
        return read_month(value)

    def to_url(self, value: date) -> str:
        return f"{value:%Y-%m}"
