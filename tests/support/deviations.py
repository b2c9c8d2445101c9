"""The booth of `tests.support.booth` with events, and its deviation log."""

from datetime import date, datetime
from zoneinfo import ZoneInfo

from django.urls import reverse

from compliance.deviations.reading import deviations_in
from compliance.recalculation import recalculate
from tests.support.booth import import_booth

HALF_YEAR = date(2025, 1, 1), date(2025, 6, 30)
MARCH = date(2025, 3, 1), date(2025, 3, 31)
APRIL = date(2025, 4, 1), date(2025, 4, 30)


def at(text):
    """A time of 2025 on the booth's clock, such as `03-04 08:00`."""
    return datetime.fromisoformat(f"2025-{text}").replace(tzinfo=ZoneInfo("America/Detroit"))


def events(*rows):
    """Each row is `kind,device,start,end`, and perhaps its category, cause and correction."""
    header = "kind,device,start,end,cause_category,cause,corrective_action"
    return "\n".join([header, *(row + "," * (6 - row.count(",")) for row in rows)])


def booth_with(folder, *rows, **tables):
    plant = import_booth(folder, **({"events": events(*rows)} | tables))
    recalculate(plant.pk)
    return plant


def log(plant, first_day=HALF_YEAR[0], last_day=HALF_YEAR[1]):
    """Brought up to date."""
    recalculate(plant.pk)
    return deviations_in(plant, first_day, last_day)


def explain_url(plant, *entries):
    query = "&".join(f"deviation={entry.record.pk}" for entry in entries)
    return f"{reverse('compliance:explain', args=[plant.pk])}?{query}"


def submit(client, url, **values):
    """Opens a form, changes these fields, and saves it."""
    form = client.get(url).context["form"]
    return client.post(url, {field.name: field.value() or "" for field in form} | values)


def explain(client, plant, *entries, **values):
    values = {"cause_category": "process"} | values
    assert submit(client, explain_url(plant, *entries), **values).status_code == 302


THERMOCOUPLE = {
    "monitors": "monitor,device,parameter,unit\nT,A,combustion_temperature,F",
    "limits": "monitor,effective,limit\nT,2025-01-01,1400",
}


def readings(value_at, months=(3, 4)):
    """One for each of the booth's running quarter hours, but none where `value_at` gives None."""
    times = (
        f"{month:02}-{day:02} {hour:02}:{minute:02}"
        for month in months
        for day in range(3, 13)
        for hour in range(6, 16)
        for minute in range(0, 60, 15)
    )
    rows = (f"T,2025-{time},{value}" for time in times if (value := value_at(time)) is not None)
    return "\n".join(["monitor,time,value", *rows])
