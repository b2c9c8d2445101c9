"""The booth of `booth.py`, run for one day with monitors on it.

Its line runs 06:00 to 16:00 on March 3, 2025, which is standard time, so the blocks start at
06:00, 09:00, 12:00 and 15:00. Each of those 600 minutes uses 1/6 kg of HAP, of which the controls
destroy 85.5 %: every uncontrolled hour adds 8.55 kg to the 14.5 kg.
"""

from datetime import date, datetime, timedelta
from decimal import Decimal

from compliance.loading import load_inputs
from tests.support.booth import import_booth
from tests.support.plants import results, run

DAY = "2025-03-03"
ONE_DAY = {
    "usage": "month,operation,material,quantity,unit\n2025-03,TOP,RED,1000,L",
    "running": f"line,start,end\nL,{DAY} 06:00,{DAY} 16:00",
    "monitors": "monitor,device,parameter,unit\nM,A,combustion_temperature,F",
    "limits": "monitor,effective,limit\nM,2025-01-01,1450",
}


def monitored_booth(folder, **tables):
    return import_booth(folder, **(ONE_DAY | tables))


def steady(value, start="06:00", end="16:00", day=DAY, monitor="M", every=15):
    """Rows of a long file, from `start` up to but not including `end`."""
    first, last = (datetime.fromisoformat(f"{day} {clock}") for clock in (start, end))
    step = timedelta(minutes=every)
    times = (first + index * step for index in range((last - first) // step))
    return [f"{monitor},{time:%Y-%m-%d %H:%M},{value}" for time in times]


def at(clock, value, day=DAY, monitor="M"):
    return f"{monitor},{day} {clock},{value}"


def long_file(*rows):
    return "\n".join(["monitor,time,value", *rows])


def load(plant, folder, text, name="readings.csv"):
    """What the command prints."""
    (folder / name).write_text(text, encoding="utf-8")
    return run("import", folder / name, "--plant", plant.code, "--table", "readings")


def minutes(plant, month="2025-03", monitor="M"):
    """Outside the limit, in a gap, and awaited."""
    (row,) = (
        row
        for row in results(plant)["monitors"]
        if (row["month"], row["monitor"]) == (month, monitor)
    )
    return tuple(Decimal(row[f"{kind}_minutes"]) for kind in ("limit", "gap", "awaited"))


def deviations(plant, month=date(2025, 3, 1)):
    """Each one's fault, its start and end on the plant's clock, and its detail."""
    return [
        (
            period.fault,
            *(f"{time.astimezone(plant.tzinfo):%H:%M}" for time in (period.start, period.end)),
            period.detail,
        )
        for period in load_inputs(plant, month, month).monitoring.deviations
    ]
