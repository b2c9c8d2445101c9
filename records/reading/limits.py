"""How much a file may hold. A year of one-minute readings for 20 monitors is 10.5 million rows."""

from dataclasses import dataclass

from records.faults import refusal

MB = 1_000_000


@dataclass(frozen=True)
class Limit:
    most: int
    of: str

    def check(self, amount: int, file: str, row: int | None = None) -> None:
        if amount > self.most:
            raise refusal(file, f"It is over the limit of {self.most:,} {self.of}.", row)


BYTES = Limit(2_000 * MB, "bytes in a file")
UNPACKED_BYTES = Limit(2_000 * MB, "bytes unpacked from a zip file or workbook")
PACKED_FILES = Limit(1_000, "files in a zip file or workbook")
ROWS = Limit(20_000_000, "rows in a file")
COLUMNS = Limit(500, "columns")
CELL_LENGTH = Limit(32_767, "characters in a cell")
ROW_LENGTH = Limit(MB, "characters in a row")

# What has to be held in memory.
TABLE_ROWS = Limit(100_000, "rows for a table other than readings")
TABLE_SIZE = Limit(20 * MB, "characters for a table other than readings")
SHARED_TEXT = Limit(100 * MB, "bytes of text and styles in a workbook")
WHOLE_BYTES = Limit(50 * MB, "bytes in an xls or MHTML file")
TAGS = Limit(2_000, "different tags in a file of readings")
UNDECIDED = Limit(500_000, "readings in hours that the clocks repeat")
