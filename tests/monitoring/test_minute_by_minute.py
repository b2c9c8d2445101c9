"""Random plants, judged through the database and again by counting one minute at a time."""

import random
from collections import defaultdict
from datetime import UTC, date, datetime, timedelta
from fractions import Fraction
from zoneinfo import ZoneInfo

import pytest

from tests.support.booth import import_booth
from tests.support.plants import results
from tests.support.readings import load, long_file

ZONE = ZoneInfo("America/Detroit")
LENGTH = 3 * 24 * 60
# Each holds a month's end. The first has the autumn's clock change, and a block across midnight.
STARTS = (datetime(2025, 10, 31, 5, tzinfo=UTC), datetime(2025, 2, 27, 5, tzinfo=UTC))
OUTAGES = ("monitor_malfunction", "monitor_repair", "monitor_out_of_control")
# The parameter, its range, its limit and the numbers that it reads, with the usual one first.
MONITORS = {
    "HOT": ("combustion_temperature,F", (-100, 3000), 1450, [1460, 1450, 1380, 3001, -99999]),
    "COLD": ("condenser_outlet_temperature,C", (-20, 40), 5, [4, 5, 12, -21, 99999]),
    "DOOR": ("facial_velocity,fpm", (-50, 900), 200, [260, 200, 90, -1, 901]),
    "SHUT": ("bypass_position,", (0, 100), 0, [0, 0, 1, 40, 101]),
    "STEAM": ("regeneration_flow,lb", (0, 2000), 900, [950, 900, 899, 600, -1]),
}


class RandomPlant:
    """All times are minutes from `start`, which is midnight in standard time.

    A steady one has few flaws, so that most of its quarter hours reach the rules summed by block.
    """

    def __init__(self, seed, is_steady):
        self.is_steady = is_steady
        self.random, self.start = random.Random(seed), STARTS[seed % 2]
        self.running = self.spans(9, 700)
        self.bypasses = self.spans(2, 90)
        self.events = {
            code: [(self.random.choice(["monitor_qa", *OUTAGES]), s) for s in self.spans(4, 100)]
            for code in MONITORS
        }
        self.rows = {code: list(self.readings(values)) for code, (*_, values) in MONITORS.items()}

    def spans(self, count, longest):
        starts = (self.random.randrange(LENGTH - longest) for _ in range(count))
        return [(start, start + self.random.randint(1, longest)) for start in starts]

    def readings(self, values):
        """Seconds from the start, with a number or a word."""
        second = self.random.choice([0, 0, 0, LENGTH * 40])
        stop = LENGTH * self.random.choice([60, 60, 50, 15])
        value, (bad, gaps) = values[0], (25, 0.1) if self.is_steady else (5, 1)
        while second < stop:
            is_passing = value not in values[:3]
            if not self.is_steady or is_passing or self.random.random() < 0.1:
                value = self.random.choices([*values, "Bad"], [40, 8, bad, 1, 1, 1])[0]
            yield second, value
            second += self.random.choices([270, 300, 870, 899, 2500], [8, 8, 8, 8, gaps])[0]

    def stamp(self, minute=0, second=0):
        return f"{self.start + timedelta(minutes=minute, seconds=second):%Y-%m-%d %H:%M:%S}Z"

    def month(self, minute):
        return f"{(self.start + timedelta(minutes=minute)).astimezone(ZONE):%Y-%m}"

    def import_into(self, folder):
        def table(header, rows):
            return "\n".join([header, *rows])

        def period(span):
            return ",".join(map(self.stamp, span))

        months = {self.month(0), self.month(LENGTH)}
        plant = import_booth(
            folder,
            plant="plant,time_zone,source_status,compliance_date,first_month\n"
            f"BOOTH,{ZONE},existing,2007-04-26,{min(months)}",
            usage=table(
                "month,operation,material,quantity,unit", (f"{m},TOP,RED,1,L" for m in months)
            ),
            running=table("line,start,end", (f"L,{period(span)}" for span in self.running)),
            monitors=table(
                "monitor,device,parameter,unit,low,high",
                (f"{c},A,{what},{low},{high}" for c, (what, (low, high), *_) in MONITORS.items()),
            ),
            limits=table(
                "monitor,effective,limit",
                (f"{c},{date(2025, 1, 1)},{limit}" for c, (_, _, limit, _) in MONITORS.items()),
            ),
            events=table(
                "kind,device,monitor,start,end",
                [f"{k},,{c},{period(s)}" for c, events in self.events.items() for k, s in events]
                + [f"bypass,A,,{period(span)}" for span in self.bypasses],
            ),
        )
        rows = [f"{c},{self.stamp(second=s)},{v}" for c in MONITORS for s, v in self.rows[c]]
        # Two files that overlap, so that a quarter hour can come from both.
        load(
            plant,
            folder,
            long_file(*self.random.sample(rows, len(rows) // (200 if self.is_steady else 2))),
        )
        load(plant, folder, long_file(*rows))
        return plant

    def count(self, code):
        """The running minutes outside the limit, in a gap, and awaited."""
        _, (low, high), limit, _ = MONITORS[code]
        running = covered(self.running)
        quarters = {minute // 15 for minute in running}
        in_event = covered(span for _, span in self.events[code])
        in_outage = covered(span for kind, span in self.events[code] if kind in OUTAGES)
        checked = {m // 15 for m in covered(s for k, s in self.events[code] if k not in OUTAGES)}
        touched = {minute // 15 for minute in in_event}
        rows = [((second + 30) // 60, value) for second, value in self.rows[code]]
        months = {self.month(minute) for minute, _ in rows}
        valid = [(m, v) for m, v in rows if v != "Bad" and low <= v <= high and m not in in_event]
        by_quarter, by_block = defaultdict(list), defaultdict(list)
        for minute, value in valid:
            by_quarter[minute // 15].append(value)
            if minute // 15 in quarters:
                by_block[minute // 180].append(value)

        outside, gap, awaited, standing, changes = set(), set(), set(), None, dict(valid)
        for minute in range(LENGTH):
            standing = changes.get(minute, standing)
            if minute not in running:
                continue
            quarter, block = minute // 15, by_block[minute // 180]
            if fails(code, limit, block, by_quarter[quarter], standing):
                outside.add(minute)
            is_late = not rows or quarter * 15 > rows[-1][0] or self.month(minute) not in months
            if is_late and quarter not in touched:
                awaited.add(minute)
            elif minute in in_outage or not (
                by_quarter[quarter] or quarter in checked or code == "STEAM"
            ):
                gap.add(minute)
        return outside, gap, awaited


def covered(spans):
    return {minute for start, end in spans for minute in range(start, end)}


def fails(code, limit, block, quarter, standing):
    if code in {"SHUT", "STEAM"}:
        return standing is not None and (standing != 0 if code == "SHUT" else standing < limit)
    if code == "DOOR":
        return quarter and (min(quarter) < 0 or Fraction(sum(quarter), len(quarter)) < limit)
    mean = Fraction(sum(block), len(block)) if block else limit
    return mean < limit if code == "HOT" else mean > limit


@pytest.mark.django_db
@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("is_steady", [False, True])
def test_every_figure_agrees_with_a_plain_count(seed, is_steady, tmp_path):
    made = RandomPlant(seed, is_steady)
    document = results(made.import_into(tmp_path))
    counts = {code: made.count(code) for code in MONITORS}

    def in_month(minutes, row):
        return sum(made.month(minute) == row["month"] for minute in minutes)

    assert len(document["monitors"]) == 2 * len(MONITORS)
    for row in document["monitors"]:
        found = [int(row[f"{kind}_minutes"]) for kind in ("limit", "gap", "awaited")]
        assert found == [in_month(minutes, row) for minutes in counts[row["monitor"]]], row

    uncontrolled = covered(made.bypasses) & covered(made.running)
    for outside, gap, _ in counts.values():
        uncontrolled |= outside | gap
    assert len(document["operations"]) == 2
    for row in document["operations"]:
        assert int(row["uncontrolled_minutes"]) == in_month(uncontrolled, row)
