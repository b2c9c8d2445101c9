"""Every kind of page on a tablet: axe finds no fault in it, and nothing overflows sideways.

The tour follows the demo's links. It runs an installed package, so a file left out fails too.
"""

import json
import re
from functools import partial
from urllib.parse import urlsplit

import pytest
from axe_playwright_python.base import AXE_SCRIPT
from django.urls import resolve, reverse
from playwright.sync_api import expect

from tests.support.browser import accessibility_faults
from tests.support.installing import PROJECT, installed
from tests.support.two_step import code_for

pytestmark = pytest.mark.slow

TABLET = {"width": 820, "height": 1180}
#: The addresses that take GET and give no page of their own. Any other must be visited.
NOT_PAGES = {
    # Files
    *("healthz", "api_schema", "plants:template", "records:export", "records:download"),
    *("materials:month_template", "compliance:original", "compliance:test_pdf"),
    *("compliance:emissions_csv", "compliance:emissions_workbook", "reports:workbook"),
    *("reports:tables", "reports:download", "reports:signed_pdf", "reports:signed_data"),
    *("reports:signed_tables", "reports:audit_download", "reports:due_ical"),
    # Parts of other pages
    *("compliance:reload_when_current", "compliance:verdicts", "compliance:removal_preview"),
    *("monitoring:test_limits", "monitoring:monitor_checks", "reports:signed_standing"),
    "compliance:fold",
    # Ways to other pages
    *("plants:home", "mfa_index", "openid_connect_callback", "compliance:failure"),
    *("materials:this_month", "plants:running_now", "panels:edit_panels", "panels:edit_gun_times"),
    *("panels:edit_enclosures", "panels:edit_openings", "panels:edit_capture_runs"),
    *("panels:edit_run_materials", "panels:edit_stack_runs"),
    # The same pages as those with a month in the address
    *("compliance:headroom_in", "compliance:why", "compliance:what_if"),
}
#: Shown by a status, at any address.
ERROR_PAGES = sorted(path.name for path in PROJECT.glob("templates/[45]*.html"))
#: Where a table's page differs from the one that every table gets.
OWN_TEMPLATES = {
    f"{path.parent.name}/{path.name}"
    for path in PROJECT.glob("templates/records/*/*.html")
    if path.parent.name != "widgets"
}

#: Makes what the demo lacks, and prints the addresses that no link leads to.
PREPARE = f"""
import json
from django.contrib.auth.models import AnonymousUser
from django.template.loader import render_to_string
from django.test import RequestFactory
from django.urls import reverse
from django.utils import timezone
from plants.accounts import password_link
from plants.models import Line, Plant
from records.models import User, Way
from records.recording import recording
from reports.models import AuditPackage, Rendering, Stage

plant, request = Plant.objects.get(), RequestFactory().get("/")
request.user, day = AnonymousUser(), plant.first_month
with recording(Way.COMMAND):
    Line.objects.create(plant=plant, code="GONE").delete()
AuditPackage.objects.create(
    plant=plant, first_day=day, last_day=day, size=0, finished=timezone.now()
)
draft = Rendering.objects.create(plant=plant, kind="nocs", stage=Stage.FAILED, error="No room.")
print(json.dumps(dict(
    unlinked=[
        reverse("reports:progress", args=[plant.pk, draft.pk]),
        reverse("compliance:attestation", args=[plant.pk, day]),
        *(reverse("records:list", args=[plant.pk, name]) for name in ("events", "running")),
    ],
    invitation=password_link(User.objects.get(username="staff"), ""),
    errors=[render_to_string(name, request=request) for name in {ERROR_PAGES}],
)))
"""
REMOVE_THE_ADMINISTRATOR = """
from plants.accounts import first_administrator_path
from records.models import User, Way
from records.recording import recording

with recording(Way.COMMAND):
    User.objects.update(is_superuser=False)
print(first_administrator_path())
"""
# A worksheet has more columns of inputs than a tablet can hold, and scrolls within its card.
OVERFLOWING = """() => [document.documentElement, ...document.querySelectorAll("main div")]
    .filter(box => !box.parentElement || getComputedStyle(box).overflowX != "visible")
    .filter(box => box.clientWidth > 1 && box.scrollWidth > box.clientWidth + 1)
    .filter(box => !box.querySelector(":scope > .readings"))
    .map(box => `${box.tagName}.${box.className} is ${box.scrollWidth - box.clientWidth} px over`)
"""
#: The classes that a sheet of ours styles wherever they stand, not only inside another.
STYLED = sorted(
    {
        name
        for sheet in PROJECT.glob("static/css/*.css")
        if "pdf" not in sheet.name
        for name in re.findall(r"^\.([\w-]+) {", sheet.read_text(), re.MULTILINE)
    }
)
LACKING_ITS_SHEET = """names => {
    const rules = [...document.styleSheets].flatMap(sheet => [...sheet.cssRules]);
    const loaded = new Set(rules.flatMap(rule => rule.cssText.match(/\\.[\\w-]+/g)));
    return names
        .filter(name => document.querySelector(`.${name}`) && !loaded.has(`.${name}`))
        .map(name => `.${name} is styled in a sheet that the page does not load`);
}"""
# axe takes its time over each row of a long page, and one built like an earlier one shows no more.
DROP_REPEATS = """() => {
    const seen = new Set();
    const build = each => [each.tagName, each.classList, each.getAttributeNames()];
    for (const part of document.querySelectorAll("tbody > tr, li, option, .day, .step, details")) {
        const shape = [part.parentElement, part, ...part.querySelectorAll("*")].map(build).join();
        if (part.previousElementSibling && seen.has(shape)) part.remove();
        else if (part.isConnected) seen.add(shape);
    }
}"""


def kind_of(url):
    """The name of its address, whether that names a record, and any template of its table's own."""
    match = resolve(urlsplit(url).path)
    view = "form" if match.url_name in {"add", "edit"} else match.url_name
    table = "tests" if match.namespace == "panels" else match.kwargs.get("name")
    own = f"{table}/{view}.html"
    return match.view_name, "pk" in match.kwargs, own if own in OWN_TEMPLATES else ""


def kinds_of_page():
    lines = (PROJECT / "tests/plants/access.txt").read_text().splitlines()
    rows = [line.split() for line in lines if line and not line.startswith("#")]
    assert {name for name, *_ in rows} >= NOT_PAGES
    return {(row[0], len(row) > 3) for row in rows if row[1] != "-" and row[0] not in NOT_PAGES}


class Tour:
    def __init__(self, page, server):
        self.page, self.site = page, server.url
        self.password = re.search(r"with the password (\w+)", server.output)[1]
        self.seen, self.tried, self.links, self.faults = {}, set(), [], []
        page.set_viewport_size(TABLET)
        page.add_init_script(AXE_SCRIPT)

    def check(self):
        page = self.page
        page.wait_for_load_state()
        if is_swagger := page.url.endswith(reverse("api_docs")):
            page.locator(".opblock-tag").first.wait_for()
        page.wait_for_function("() => !document.querySelector('.htmx-request')")
        self.seen.setdefault(kind_of(page.url), page.url)
        self.links += page.evaluate("[...document.links].map(link => link.href)")
        faults = page.evaluate(OVERFLOWING) + page.evaluate(LACKING_ITS_SHEET, STYLED)
        page.evaluate(DROP_REPEATS)
        # The order of Swagger UI's headings and landmarks is not ours to mend.
        faults += [f for f in accessibility_faults(page) if not (is_swagger and "(moderate)" in f)]
        self.faults += [f"{page.url}: {fault}" for fault in faults]

    def visit(self, address):
        self.page.goto(self.site + urlsplit(address).path)
        if kind_of(self.page.url)[0] == "account_reauthenticate":
            self.page.get_by_label("Password").fill(self.password)
            self.press("Confirm")
        self.check()

    def press(self, button):
        with self.page.expect_navigation():
            self.page.get_by_role("button", name=button).first.click()

    def follow_links(self):
        """To the first page of each kind that has not been seen."""
        for url in self.links:  # The list grows on the way.
            if not url.startswith(self.site):
                continue
            kind = kind_of(url)
            if kind not in {*self.seen, *self.tried} and kind[0] not in NOT_PAGES:
                self.tried.add(kind)
                self.page.goto(url)
                if kind_of(self.page.url) not in self.seen:
                    self.check()

    def return_to(self, name):
        self.page.goto(next(url for kind, url in self.seen.items() if kind[0] == name))


def assert_one_click_signs_in(tour):
    """A static file that is missing fails the test too, as an error in the console."""
    page = tour.page
    page.goto(tour.site)
    expect(page.get_by_role("main")).to_contain_text(tour.password)

    tour.press("Manager")

    expect(page.get_by_label("Demo")).to_contain_text("fictional")
    expect(page.get_by_role("main")).to_contain_text("BC-319 was used, but has no volume solids")
    assert tour.password not in page.content()
    page.context.clear_cookies()


def see_what_forms_lead_to(tour):
    page = tour.page
    for name in ("compliance:imports", "new_plant_file"):
        tour.return_to(name)
        file = {"name": "usage.csv", "mimeType": "text/csv", "buffer": b"month,quantity\nMay,1\n"}
        page.locator("[type=file]").set_input_files(file)
        tour.press("Check the file")
        tour.check()

    tour.return_to("panels:worksheet")
    page.get_by_label("Tested by").fill("Another laboratory")
    tour.press("Review")
    tour.check()

    tour.return_to("plants:user")
    tour.press("Make a link")
    tour.check()

    tour.return_to("plants:new")
    page.get_by_label("Code").fill("BARE")
    page.get_by_label("Time zone").fill("America/Detroit")
    page.get_by_label("Source status").select_option("existing")
    tour.press("Create the plant")
    tour.check()


def see_the_account(tour):
    page = tour.page
    for name in ("account_logout", "plants:new_token", "mfa_activate_totp"):
        tour.visit(reverse(name))
    page.locator("[name=code]").fill(code_for(page.locator("#key").inner_text()))
    tour.press("Turn on")
    tour.check()
    for name in ("mfa_generate_recovery_codes", "mfa_deactivate_totp", "mfa_reauthenticate"):
        tour.visit(reverse(name))
    tour.press("Sign out")
    tour.press("Administrator")
    tour.check()


def answer_with(html, route, request):
    route.fulfill(body=html, content_type="text/html")


def see_error_pages(tour, errors):
    address = reverse("healthz")
    for html in errors:
        tour.page.route(tour.site + address, partial(answer_with, html), times=1)
        tour.visit(address)


def test_every_kind_of_page_is_accessible_and_fits_a_tablet(scratch, page):
    installation = installed(scratch, DATABASE_URL=f"postgresql:///real?host={scratch}")
    with installation.serve("--demo") as server:
        assert (server.home / "postgres/PG_VERSION").read_text() == "18\n"
        tour = Tour(page, server)
        assert_one_click_signs_in(tour)
        prepared = json.loads(server.shell(PREPARE))
        for address in (reverse("account_inactive"), reverse("forgotten_password")):
            tour.visit(address)
        tour.visit(prepared["invitation"])
        tour.visit("/")
        tour.press("Administrator")
        tour.check()
        for address in prepared["unlinked"]:
            tour.visit(address)
        tour.follow_links()
        see_what_forms_lead_to(tour)
        tour.follow_links()
        see_the_account(tour)
        see_error_pages(tour, prepared["errors"])
        tour.visit(server.shell(REMOVE_THE_ADMINISTRATOR))
        assert "Traceback" not in server.log, server.log

    assert (installation.home / "demo/postgres").is_dir()
    assert not (installation.home / "postgres").exists()
    unseen = kinds_of_page() - {kind[:2] for kind in tour.seen}
    unseen |= OWN_TEMPLATES - {kind[2] for kind in tour.seen}
    faults = [*tour.faults, *(f"The tour did not reach {kind}" for kind in unseen)]
    assert not faults, "\n".join(faults)
