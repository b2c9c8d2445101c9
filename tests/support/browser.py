"""The system's Chromium, and pages that notice errors and requests to other hosts."""

import re
import shutil
from contextlib import contextmanager
from urllib.parse import urlsplit

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

# Generous, since a wait ends as soon as its condition holds.
PATIENCE_MS = 60_000
ELSEWHERE = re.compile(r"^https?://(?!(127\.0\.0\.1|localhost)(:\d+)?/)")
QUIET_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
]
# A test is quicker than any person, and would click a button before its script has come.
NO_CLICKS_UNTIL_LOADED = """{
    const sheet = new CSSStyleSheet();
    sheet.replaceSync("body * { pointer-events: none !important }");
    document.adoptedStyleSheets = [sheet];
    addEventListener("load", () => (document.adoptedStyleSheets = []));
}"""


@contextmanager
def chromium():
    found = filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"]))
    executable = next(found, None)
    assert executable, "Chromium is not on PATH. Run scripts/setup."
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=executable, args=QUIET_FLAGS)
        yield browser
        browser.close()


def watched_page(browser, problems):
    """A page with cookies of its own, which appends whatever goes wrong to `problems`."""

    def note_console_error(message):
        if message.type == "error":
            problems.append(f"{message.text} ({message.location['url']})")

    def refuse(route):
        problems.append(f"Request to another host: {urlsplit(route.request.url).netloc}")
        route.abort()

    context = browser.new_context(
        viewport={"width": 1366, "height": 900}, locale="en-US", reduced_motion="reduce"
    )
    context.set_default_timeout(PATIENCE_MS)
    context.add_init_script(NO_CLICKS_UNTIL_LOADED)
    context.on("console", note_console_error)
    context.on("weberror", lambda event: problems.append(f"Uncaught: {event.error}"))
    context.route(ELSEWHERE, refuse)
    return context.new_page()


def assert_accessible(page):
    expect(page.locator(".htmx-request, .htmx-settling")).to_have_count(0)
    found = Axe().run(page, "main")
    assert not found.violations_count, found.generate_report()
