"""Many people at once, on the same month of the same plant."""

import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from decimal import Decimal
from random import Random

from requests import RequestException

from compliance.months import month_states
from materials.models import Usage
from plants.models import Membership, Role
from records.models import User
from tests.benchmark.stage import Row, p95
from tests.support.entering import ServedPage, new_session
from tests.support.plants import signed_in
from tests.support.servers import PATIENCE_SECONDS, eventually

WRITERS, READERS = 10, 15
SECONDS = 60
#: A person pauses this long, at most, before the next click.
PAUSE_SECONDS = 2


@dataclass
class Tally:
    seconds: list[float] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    #: Each cell and figure that the server called saved.
    saved: list[tuple[str, Decimal]] = field(default_factory=list)


def at_once(server, plant, month, paths):
    sessions = [_session(plant, number) for number in range(WRITERS + READERS)]
    grid, tally = server.url + paths["Grid"], Tally()
    opened = ServedPage(sessions[0], grid).fields
    cells = [name.removeprefix("quantity-") for name in opened if str(name).startswith("quantity-")]
    until = time.monotonic() + SECONDS

    def person(number):
        session, random = sessions[number], Random(number)
        token = ServedPage(session, grid).fields["csrfmiddlewaretoken"]
        own = iter(cells[number::WRITERS])
        while time.monotonic() < until:
            time.sleep(random.uniform(0, PAUSE_SECONDS))
            start = time.perf_counter()
            try:
                if number < WRITERS and (cell := next(own, None)):
                    answer = _save(session, grid, token, opened, cell, tally)
                else:
                    url = server.url + random.choice(list(paths.values()))
                    answer = session.get(url, allow_redirects=False, timeout=PATIENCE_SECONDS)
            except RequestException as error:
                tally.errors.append(str(error))
                continue
            tally.seconds.append(time.perf_counter() - start)
            if answer.status_code != 200:
                tally.errors.append(f"{answer.status_code} {answer.url}")

    with ThreadPoolExecutor(len(sessions)) as pool:
        list(pool.map(person, range(len(sessions))))
    eventually(lambda: not any(state.log_is_stale for state in month_states(plant)))

    rows = Usage.objects.filter(plant=plant, month=month).counting()
    stored = {(f"{row.operation_id}-{row.material_id}", row.quantity) for row in rows}
    lost = [each for each in tally.saved if each not in stored]
    measured = (
        f"{len(tally.seconds)} requests, p95 {p95(tally.seconds):.1f} s: "
        f"{len(tally.errors)} errors, and {len(lost)} of {len(tally.saved)} saves lost"
    )
    what = f"{len(sessions)} people entering and reading for a minute"
    holds = bool(tally.saved) and not (tally.errors or lost)
    yield Row(what, "No error, no lost edit", measured, holds)


def _session(plant, number):
    """Signed in directly, since so many sign-ins from one address would be held off."""
    user, _ = User.objects.get_or_create(username=f"staff-{number}")
    Membership.objects.get_or_create(plant=plant, user=user, role=Role.STAFF)
    session = new_session()
    session.cookies.update({name: each.value for name, each in signed_in(user).cookies.items()})
    return session


def _save(session, grid, token, opened, cell, tally):
    """From a page that was opened at the start, so that it knows of nobody else's edits."""
    quantity = Decimal(opened[f"quantity-{cell}"]) + Decimal("0.01")
    fields = opened | {f"quantity-{cell}": str(quantity), "csrfmiddlewaretoken": token, "save": ""}
    answer = session.post(grid, fields, headers={"HX-Request": "true"}, timeout=PATIENCE_SECONDS)
    if "Saved." in answer.text:
        tally.saved.append((cell, quantity))
    else:
        tally.errors.append(f"Not saved: {cell}")
    return answer
