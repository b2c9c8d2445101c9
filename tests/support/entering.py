"""Fills in a page's form as a browser would, without one, and sets the plant's clock."""

from datetime import datetime
from html.parser import HTMLParser

import requests
from django.utils import timezone
from django.utils.html import strip_tags

from tests.support.plants import CASES, PASSWORD, serve_case
from tests.support.servers import PATIENCE_SECONDS


def set_clock(monkeypatch, moment):
    monkeypatch.setattr(timezone, "now", lambda: datetime.fromisoformat(moment))


def serve_past_plant(served, code, folder):
    """The first case, moved to 2021, since the server's clock cannot be set. Gives its address.

    It was used in January to March, has all zeros in April, and is not entered since.
    """
    tables = {
        file.stem: file.read_text().replace("2025-", "2020-").replace("2026-", "2021-")
        for file in (CASES / "1-uncontrolled").glob("*.csv")
    }
    return serve_case(served, "1-uncontrolled", code, folder, **tables)


class Page:
    """An open page. `fields` holds what its forms would send."""

    def __init__(self, client, url):
        self.client = client
        self._show(client.get(url, follow=True))

    def press(self, button="save", value="", *, to=None):
        self._show(self.client.post(to or self.url, self.fields | {button: value}, follow=True))
        return self

    def _show(self, response):
        assert response.status_code == 200
        self._read(response.wsgi_request.get_full_path(), response.text)

    def _read(self, url, html):
        self.url, self.html = url, html
        self.text = " ".join(strip_tags(self.html).split())
        parser = _Fields()
        parser.feed(self.html)
        self.fields, self.unchecked = parser.fields, parser.unchecked

    def check(self, name):
        """Checks a box, or the first of a set of radio buttons."""
        self.fields[name] = self.unchecked[name]


class ServedPage(Page):
    """Likewise on a real server, with a `requests` session. `status` is that of the last answer."""

    def __init__(self, session, url):
        self.session = session
        self._show(session.get(url, timeout=PATIENCE_SECONDS))

    def press(self, button="save", value="", *, to=None, files=None):
        data, headers = self.fields | {button: value}, {"Referer": self.url}
        options = {"files": files, "headers": headers, "timeout": PATIENCE_SECONDS}
        self._show(self.session.post(to or self.url, data, **options))
        return self

    def _show(self, response):
        self.status = response.status_code
        self._read(response.url, response.text)


def new_session():
    session = requests.Session()
    session.trust_env = False
    return session


def sign_in_at(session, url, username):
    """The page at `url`, after signing in on the way."""
    page = ServedPage(session, url)
    page.fields |= {"login": username, "password": PASSWORD}
    assert "Sign out" in page.press().text
    return page


class _Fields(HTMLParser):
    def __init__(self):
        super().__init__()
        self.fields, self.unchecked = {}, {}
        self._select = self._textarea = None

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        name = attrs.get("name")
        if tag == "input" and attrs.get("type") in {"checkbox", "radio"} and "checked" not in attrs:
            self.unchecked.setdefault(name, attrs.get("value", "on"))
        elif tag == "input" and "disabled" not in attrs:
            self.fields[name] = attrs.get("value", "")
        elif tag == "textarea":
            self._textarea = name
        elif tag == "select":
            self._select = name
        elif tag == "option" and self._select:
            chosen = self.fields.get(self._select, attrs["value"])
            self.fields[self._select] = attrs["value"] if "selected" in attrs else chosen

    def handle_data(self, data):
        if self._textarea:
            self.fields[self._textarea] = data.strip()

    def handle_endtag(self, tag):
        if tag in {"select", "textarea"}:
            self._select = self._textarea = None
