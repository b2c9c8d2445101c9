"""The system's Chromium, and pages that notice errors and requests to other hosts."""

import re
import shutil
from contextlib import contextmanager
from urllib.parse import urlsplit

from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import expect, sync_playwright

# Generous, since a wait ends as soon as its condition holds.
PATIENCE_MS = 60_000
ELSEWHERE = re.compile(r"^https?://(?!(127\.0\.0\.1|localhost)(:\d+)?/)")
# The first has no toolbars or omnibox to build, so it does the same with less work.
PROGRAMS = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]
QUIET_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--font-render-hinting=none",  # Or the headless shell sets text wider than the browser does.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
    "--no-proxy-server",
]
# A test is quicker than any person, and would click a button before its script has come.
NO_CLICKS_UNTIL_LOADED = """{
    const sheet = new CSSStyleSheet();
    sheet.replaceSync("body * { pointer-events: none !important }");
    document.adoptedStyleSheets = [sheet];
    addEventListener("load", () => (document.adoptedStyleSheets = []));
}"""
# Only the faults come back: handing over axe's whole result takes longer than the check.
RUN_AXE = """async () => {
    const { violations } = await axe.run({ resultTypes: ["violations"], preload: false });
    return violations.map(({ impact, help, nodes }) => `${help} (${impact}): ${nodes[0].html}`);
}"""


@contextmanager
def chromium():
    executable = next(filter(None, map(shutil.which, PROGRAMS)), None)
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

    def note_another_host(request):
        if ELSEWHERE.match(request.url):
            problems.append(f"Request to another host: {urlsplit(request.url).netloc}")

    context = browser.new_context(
        viewport={"width": 1366, "height": 900}, locale="en-US", reduced_motion="reduce"
    )
    context.set_default_timeout(PATIENCE_MS)
    context.add_init_script(NO_CLICKS_UNTIL_LOADED)
    context.on("console", note_console_error)
    context.on("weberror", lambda event: problems.append(f"Uncaught: {event.error}"))
    # The resolver's rules refuse it. A route could too, but would turn the cache off.
    context.on("request", note_another_host)
    return context.new_page()


def accessibility_faults(page):
    """What axe finds in the whole document, however slight."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE_SCRIPT)
    return page.evaluate(RUN_AXE)


def assert_accessible(page):
    """For a state that tests/test_every_page.py does not reach."""
    expect(page.locator(".htmx-request, .htmx-settling")).to_have_count(0)
    assert accessibility_faults(page) == []
