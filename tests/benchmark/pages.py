"""What people wait for in a browser, on the real server and worker."""

from functools import partial

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from monitoring.models import Monitor
from records.models import User
from rules.periods import add_months
from tests.benchmark.stage import Row, p95, seconds_of
from tests.support.browser import chromium, watched_page
from tests.support.entering import new_session, sign_in_at
from tests.support.plants import sign_in, signed_in

SAMPLES = 40
WARM_UPS = 4

# Resolves with the milliseconds from the click until a current verdict is painted.
SAVE_AND_WAIT = """() => new Promise((resolve) => {
    const before = document.getElementById("verdicts"), start = performance.now();
    const check = () => {
        const now = document.getElementById("verdicts");
        if (!now || now === before || now.hasAttribute("hx-get")) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    };
    const observer = new MutationObserver(check);
    observer.observe(document.getElementById("month-verdicts"), { childList: true });
    document.getElementById("save").click();
})"""


def paths(plant, generated):
    month = generated.months[-1]
    monitor = Monitor.objects.get(plant=plant, code="M01")
    half_a_year = {"start": f"{add_months(month, -5)} 00:00", "end": f"{generated.after} 00:00"}
    return {
        "Dashboard": plant.get_absolute_url(),
        "Grid": reverse("materials:grid", args=[plant.pk, month]),
        "Working": reverse("compliance:working", args=[plant.pk, month]),
        "Deviation log": reverse("compliance:deviations", args=[plant.pk]),
        "History": reverse("records:plant_history", args=[plant.pk]),
        "Half-year chart": reverse(
            "monitoring:monitor", args=[plant.pk, monitor.pk], query=half_a_year
        ),
    }


def saving(server, large, small):
    """Each is a plant with the addresses of its pages."""
    taken, less = (_saving(server, plant, own["Grid"]) for plant, own in (large, small))
    what = "Saving the grid until the new verdict shows"
    measured = f"{taken:.0f} ms, and {less:.0f} ms for the small plant"
    yield Row(what, "p95 under 500 ms", measured, taken < 500)


def _saving(server, plant, grid_path):
    problems, samples = [], []
    with chromium() as browser:
        page = watched_page(browser, problems)
        sign_in(page, server.url + grid_path, f"staff-{plant.code}".lower())
        page.locator("#verdicts .tile").first.wait_for()
        cell = page.locator(".figure input.number").first
        usual = float(cell.input_value())
        for turn in range(WARM_UPS + SAMPLES):
            shown = page.locator("#verdicts").inner_text()
            cell.fill(f"{usual * (0.8 if turn % 2 else 1.2) + turn:.2f}")
            page.wait_for_timeout(500)
            samples.append(page.evaluate(SAVE_AND_WAIT))
            assert page.locator("#verdicts").inner_text() != shown, "The verdict did not change."
    assert not problems, problems
    return p95(samples[WARM_UPS:])


def reading(server, large, small):
    session, (plant, addresses) = new_session(), large
    sign_in_at(session, server.url + plant.get_absolute_url(), f"manager-{plant.code}".lower())

    def fetch(path):
        session.get(server.url + path, allow_redirects=False).raise_for_status()

    for name, path in addresses.items():
        samples = [seconds_of(partial(fetch, path)) for _ in range(WARM_UPS + SAMPLES)]
        taken = p95(samples[WARM_UPS:]) * 1000
        many, few = (_queries(each, own[name]) for each, own in (large, small))
        measured = f"{taken:.0f} ms; {many} queries, and {few} for the small plant"
        target = "p95 under 200 ms; no more queries"
        yield Row(name, target, measured, taken < 200 and many <= few)


def _queries(plant, path):
    client = signed_in(User.objects.get(username=f"manager-{plant.code}".lower()))
    with CaptureQueriesContext(connection) as queries:
        assert client.get(path, HTTP_HOST="localhost").status_code == 200
    return len(queries)
