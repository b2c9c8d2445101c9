"""Whatever is typed or saved ends in a value or a clear error, and what is written reads back."""

from datetime import UTC, date, datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

import pytest
from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from materials.cells import CasNumber, ShareByWeight
from plants.importing import import_table
from records import spellings
from records.faults import RefusedError
from records.lookup import Lookup
from records.reading.source import Source
from records.spellings.numbers import numbers_in
from rules import cas
from rules.shares import parse_share
from tests.support.files import FIELD_FILES

DETROIT = ZoneInfo("America/Detroit")
seeded = settings(
    derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
PIECES = (
    "0 1 12 31 99 2026 000 1234567890 , . - + / : ( ) % < ≥ e E9 e999 T Z am PM Jan NaN inf ² ٣"
)
typed = st.lists(st.sampled_from([*PIECES.split(), " ", "\0"]), max_size=9).map("".join) | st.text()
days = st.dates(date(1970, 1, 1), date(2069, 12, 31))


def read_share(text):
    return parse_share(ShareByWeight(None).read(text, None))


@settings(seeded, max_examples=400)
@given(typed)
def test_any_text_is_a_value_or_an_error_that_quotes_it(text):
    readers = {
        spellings.read_number: lambda number: number.is_finite() and abs(number) < 10**15,
        spellings.read_date: lambda day: day.year in spellings.YEARS,
        spellings.read_month: lambda month: month.day == 1,
        lambda text: spellings.read_time(text, DETROIT): lambda time: time.tzinfo,
        read_share: lambda share: 0 <= share.low <= share.high <= 100,
        lambda text: CasNumber(None).read(text, Lookup(None)): lambda read: (
            read in {text, cas.normalize(text)} or cas.is_valid(read)
        ),
    }
    for read, is_sound in readers.items():
        try:
            outcome = read(text.strip() or "?") if read is read_share else read(text)
        except ValueError as error:
            outcome = error
        assert (
            str(outcome).startswith("“") if isinstance(outcome, ValueError) else is_sound(outcome)
        )


@seeded
@given(st.decimals(-(10**12), 10**12, places=2), st.sampled_from([",.", ".,", " ,", "'."]))
def test_a_number_reads_back_from_any_marks(number, marks):
    text = f"{number:,f}".translate(str.maketrans(",.", marks))
    assert spellings.read_number(text) == number


@seeded
@given(
    days,
    st.sampled_from(["%m/%d/%Y", "%-m/%-d/%y", "%d.%m.%Y", "%d-%b-%y", "%B %-d, %Y"]),
    st.times(),
)
def test_a_time_reads_back_from_any_spelling(day, spelling, clock):
    time = datetime.combine(day, clock.replace(microsecond=0), UTC)
    assert spellings.read_time(time.strftime(f"{spelling} %-I:%M:%S %p UTC"), DETROIT) == time


@seeded
@given(st.lists(st.decimals(0, 100, places=1), min_size=2, max_size=2), st.sampled_from(".,"))
def test_a_range_counts_at_its_upper_end(ends, mark):
    low, high = (str(end).replace(".", mark) for end in sorted(map(abs, ends)))
    assert read_share(f"≥{low} - <{high} %").high == Decimal(max(ends))


SAMPLES = [
    ("usage", "usage-from-excel.csv"),
    ("usage", "usage-months-across.csv"),
    ("usage", "usage-stock-movements.csv"),
    ("readings", "readings-recorder.txt"),
    ("readings", "readings-with-quality.csv"),
    ("constituents", "workbooks/tables.xls"),
    ("constituents", "workbooks/tables.xlsx"),
    ("usage", "workbooks/tables.xml"),
]


@pytest.mark.parametrize(("table", "name"), SAMPLES)
@settings(seeded, max_examples=25)
@given(edits=st.lists(st.tuples(st.floats(0, 1), st.integers(0, 9), typed), min_size=1, max_size=3))
def test_a_damaged_table_is_stored_or_refused_with_a_reason(field_plants, db, table, name, edits):
    content = (FIELD_FILES / name).read_bytes()
    if "workbooks" not in name:
        content = b"\n".join(content.split(b"\n")[:9])
    for share, length, text in edits:
        at = int(share * len(content))
        content = content[:at] + text.encode(errors="replace") + content[at + length :]
    plant = field_plants["MON" if table == "readings" else "UNC"]
    with transaction.atomic():
        try:
            outcome = import_table(plant, table, Source.of(name, content)).counts
        except RefusedError as refusal:
            outcome = refusal.faults or refusal.questions
        transaction.set_rollback(True)
    assert outcome


@seeded
@given(st.from_regex(r"[0-9]{1,17}(\.[0-9]{0,4})?", fullmatch=True))
def test_a_simple_number_means_what_it_would_with_a_plus_sign(text):
    assert repr(numbers_in(text)) == repr(numbers_in(f"+{text}"))
