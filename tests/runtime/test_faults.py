"""Faults in real processes. A database lock stops each at the point where it is to be hit.

The booth emits 14.5 kg for each 1,000 L. The tests share one server, and end with `verify`.
"""

import hashlib
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from decimal import Decimal

import psutil
import psycopg
import pytest
from redis import RedisError

from paintledger.runtime import services
from tests.support.compose import running
from tests.support.faults import Rig
from tests.support.plants import PASSWORD
from tests.support.servers import Installation, eventually, scratch_folder

pytestmark = pytest.mark.slow

QUICK, SLOW = "serve-quick-worker", "serve-slow-worker"
# A recalculation writes this after the month's result, in the same transaction.
AFTER_THE_RESULT = "compliance_monthsurvey"
# A trigger writes this after the usage, in the same transaction.
AFTER_THE_USAGE = "plants_stalemark"
WAITING = "results are waiting"


def kg(*liters):
    return [Decimal("0.0145") * each for each in liters]


@pytest.fixture(scope="module")
def shared_rig(migrated):
    with scratch_folder() as folder, Installation(folder).with_database(migrated).serve() as server:
        rig = Rig(server, folder)
        yield rig
        rig.database.close()
        server.run("verify")


@pytest.fixture
def rig(shared_rig):
    try:
        shared_rig.sweep_until(shared_rig.is_current)
        yield shared_rig
    finally:
        # pytest shows it on a failure. All of it, since the cause may be an earlier test's fault.
        sys.stderr.write(shared_rig.server.log)


def test_of_two_people_saving_one_cell_the_second_is_asked(rig):
    pages = {1010: rig.typed(1010, "staff"), 1020: rig.typed(1020, "manager")}
    with ThreadPoolExecutor() as people, rig.barrier_before_writing(AFTER_THE_USAGE) as reached:
        first = people.submit(pages[1010].press)
        saving = reached()
        second = people.submit(pages[1020].press)
        rig.waiting_for(saving)

    assert "Saved." in first.result().text
    assert "Saved." not in second.result().text
    assert "1,010" in second.result().text.replace("1010", "1,010")
    assert second.result().fields["quantity-1-1"] == "1020"
    assert rig.liters() == 1010
    eventually(rig.is_current)
    assert rig.emitted()[-1:] == kg(1010)


def test_an_edit_during_a_recalculation_neither_waits_nor_is_missed(rig):
    before = rig.emitted()
    with rig.barrier_before_writing(AFTER_THE_RESULT) as reached:
        rig.save(1030)
        reached()
        rig.save(1040)

    eventually(rig.is_current)
    assert rig.emitted() == before + kg(1030, 1040)


def test_two_workers_on_one_month_store_it_once(rig):
    before, where = rig.emitted(), {"env": Installation(rig.home.path.parent).environment}
    second = [*services.CELERY, "worker", "--queues=quick", "--pool=solo", "--without-mingle"]
    with running(second, cwd=rig.home.path, **where):
        with rig.barrier_before_writing(AFTER_THE_RESULT) as reached:
            rig.save(1050)
            first = reached()
            rig.celery.send_task("compliance.recalculate", (1,), ignore_result=True)
            rig.waiting_for(first)
        eventually(lambda: rig.is_current() and not rig.broker.exists("quick", "unacked"))

    assert rig.emitted() == before + kg(1050)


def test_a_worker_killed_in_a_recalculation_stores_nothing_and_entry_goes_on(rig):
    before = rig.emitted()
    with rig.without_restarts():
        with rig.barrier_before_writing(AFTER_THE_RESULT) as reached:
            rig.save(1060)
            backend = reached()
            rig.kill(QUICK)
        eventually(lambda: not rig.count(f"pg_stat_activity WHERE pid = {backend}"))

        assert rig.emitted() == before
        assert WAITING in rig.open().text
        rig.save(1070)
        assert (
            "waiting for the background worker"
            in rig.open("results/2025-03/verdicts/?polls=99").text
        )

    eventually(rig.is_current)
    assert (rig.liters(), rig.emitted()) == (1070, before + kg(1070))
    assert WAITING not in rig.open().text


def test_a_recalculation_that_hangs_is_killed_counted_and_frees_its_queue(rig):
    with rig.frozen("serve-beat"), rig.barrier_before_writing(AFTER_THE_RESULT) as reached:
        rig.database.execute("UPDATE materials_formulation SET voc_pct = 41")
        # A limit on the message stands in for the worker's own, which is too long to wait for.
        rig.celery.send_task("compliance.recalculate", (1,), ignore_result=True, time_limit=3)
        backend = reached()
        eventually(lambda: "Hard time limit (3s) exceeded" in rig.server.log)
        assert rig.value("SELECT attempts FROM records_setback") == 1
        eventually(lambda: not rig.count(f"pg_stat_activity WHERE pid = {backend}"))

    rig.sweep_until(rig.is_current)
    assert "--time-limit=600" in psutil.Process(rig.pid(QUICK)).cmdline()


def test_a_failing_recalculation_stops_and_a_manager_starts_it_again(rig):
    rig.database.execute(
        "ALTER TABLE compliance_calculation ADD CONSTRAINT broken CHECK (false) NOT VALID"
    )
    rig.save(1080)

    def has_stopped():
        rig.database.execute("UPDATE records_setback SET tried_at = now() - interval '1 day'")
        return rig.server.log.count("Working out the results failed") == 6

    rig.sweep_until(has_stopped)
    rig.database.execute("ALTER TABLE compliance_calculation DROP CONSTRAINT broken")
    dashboard = rig.open()
    assert "Working out the results keeps failing. It has stopped after 6 tries." in dashboard.text

    dashboard.press(to=f"{rig.url}try-again/")
    eventually(rig.is_current)
    assert rig.emitted()[-1:] == kg(1080)
    assert "keeps failing" not in rig.open().text


def test_a_worker_killed_in_a_signing_signs_once_with_no_page_open(rig):
    page = rig.open("reports/documents/semiannual/sign/?subject=2025-H1")
    page.fields |= {"certifies": "on", "accepts_gaps": "on", "password": PASSWORD}
    page.fields |= {"name": "The Official", "title": "Plant Manager"}
    with rig.barrier_before_writing("reports_signedreport") as reached:
        assert "/drafts/" in page.press().url, page.text
        backend = reached()
        rig.kill(SLOW)
    eventually(lambda: not rig.count(f"pg_stat_activity WHERE pid = {backend}"))
    signatures = "records_change WHERE \"table\" = 'reports_signedreport'"
    assert (rig.count("reports_signedreport"), rig.count(signatures)) == (0, 0)

    # The second time it is killed after the commit, before it has noted that it is done.
    with rig.connect() as holder:
        with rig.barrier_before_writing("reports_signedreport"):
            rig.sweep_until(
                lambda: rig.count("reports_rendering WHERE attempts = 2 AND stage = 'laying_out'")
            )
            holder.execute("BEGIN; LOCK reports_rendering IN SHARE MODE")
        backend = rig.waiting_for(holder.info.backend_pid)
        rig.kill(SLOW)
        rig.value(f"SELECT pg_terminate_backend({backend}, 60000)")
        assert rig.count("reports_signedreport") == 1

    rig.sweep_until(lambda: rig.count("reports_rendering WHERE signed_id IS NOT NULL"))
    assert (rig.count("reports_signedreport"), rig.count(signatures)) == (1, 1)
    signed = rig.open(page.url.removeprefix(rig.url))
    pdf = signed.session.get(f"{signed.url}pdf/").content
    assert hashlib.sha256(pdf).hexdigest() == rig.value(
        "SELECT pdf_sha256 FROM reports_signedreport"
    )


def test_work_outlives_a_broker_that_is_lost_with_all_its_messages(rig):
    def has_a_broker():
        with suppress(RedisError):
            return rig.broker.ping()

    with rig.frozen(QUICK, SLOW, "serve-beat"):
        eventually(lambda: not rig.broker.info()["blocked_clients"])
        rig.save(1090)
        draft = rig.open().press(to=f"{rig.url}reports/semiannual/2025-H2/draft/")
        assert rig.broker.exists("quick", "slow") == 2
        with rig.without_restarts():
            rig.kill("serve-broker")
            eventually(lambda: not has_a_broker())
            rig.save(1100)
        eventually(has_a_broker)
        assert rig.broker.exists("quick", "slow") == 0
        assert WAITING in rig.open().text

    rig.sweep_until(
        lambda: rig.is_current() and not rig.count("reports_rendering WHERE stage <> 'ready'")
    )
    assert (rig.liters(), rig.emitted()[-1:]) == (1100, kg(1100))
    assert draft.session.get(f"{draft.url}download/").content.startswith(b"%PDF")


def test_postgresql_killed_in_a_save_keeps_what_was_acknowledged_and_no_more(rig):
    def reconnects():
        with suppress(psycopg.OperationalError):
            rig.database = rig.connect()
            return True

    rig.save(1110)
    eventually(rig.is_current)
    grid = rig.typed(1120)
    typed = dict(grid.fields)
    with ThreadPoolExecutor() as people, rig.barrier_before_writing(AFTER_THE_USAGE) as reached:
        saving = people.submit(grid.press)
        reached()
        rig.kill("postgres")
        assert saving.result().status == 500
    rig.database.close()
    eventually(reconnects)
    assert rig.liters() == 1110

    grid.fields = typed
    assert "Saved." in grid.press().text
    rig.sweep_until(rig.is_current)
    assert (rig.liters(), rig.emitted()[-2:]) == (1120, kg(1110, 1120))


def test_a_worker_killed_in_an_import_imports_all_of_it_once(rig):
    # Too long to be read while the user waits.
    rows = "month,operation,material,quantity,unit\n" + "2025-05,TOP,RED,0.5,L\n" * 2400
    page = rig.open("imports/")
    page.fields |= {"table": "usage"}
    page.press(files={"file": ("usage.csv", rows)})
    eventually(lambda: rig.count("compliance_upload WHERE state <> 'checking'"))
    page = rig.open(page.url.removeprefix(rig.url))
    imports = rig.count("records_import")

    with rig.barrier_before_writing(AFTER_THE_USAGE) as reached:
        page.press("confirm")
        assert rig.value("SELECT state FROM compliance_upload") == "storing", page.text
        backend = reached()
        rig.kill(SLOW)
    eventually(lambda: not rig.count(f"pg_stat_activity WHERE pid = {backend}"))
    assert (rig.liters("2025-05"), rig.count("records_import")) == (None, imports)

    rig.sweep_until(
        lambda: rig.count("compliance_upload WHERE state = 'done'") and rig.is_current()
    )
    assert (rig.liters("2025-05"), rig.count("records_import")) == (1200, imports + 1)
    assert rig.emitted("2025-05") == kg(1200)
