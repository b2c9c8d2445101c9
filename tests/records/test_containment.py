"""What users type or upload never runs, and never makes the server fetch anything."""

import re
from http.server import BaseHTTPRequestHandler
from io import BytesIO

import pytest
from django.conf import settings
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from pypdf import PdfReader

from records.pdf import render_pdf
from records.services import attach
from tests.support.plants import client_for
from tests.support.provider import listening

INLINE = re.compile(
    r"<style|<[^>]*\s(style|on[a-z]+|hx-on[^\s=]*)=|javascript:|<script(?![^>]*(src=|/json))"
)


def test_every_answer_carries_the_policy(client, db):
    for address in (reverse("account_login"), "/no-such-page/"):
        policy = client.get(address)["Content-Security-Policy"]
        assert {"default-src 'self'", "frame-ancestors 'none'"} < set(policy.split("; "))
        assert "unsafe" not in policy


def test_no_page_has_a_script_or_style_that_the_policy_would_block():
    pages = [
        page
        for page in (settings.BASE_DIR / "templates").rglob("*.html")
        if 'extends "pdf/' not in page.read_text() and "pdf" not in page.parts[-3:]
    ]
    assert len(pages) > 100
    assert [page.name for page in pages if INLINE.search(page.read_text())] == []


@pytest.mark.parametrize("name", ["page.html", "image.svg", "script.js", 'a"; inline.pdf'])
def test_an_attachment_is_only_ever_a_download(plant, name):
    file = SimpleUploadedFile(name, b"<script>alert(1)</script>", "text/html")
    url = reverse("records:download", args=[plant.pk, attach(plant, plant, file, "").pk])
    response = client_for(plant, "auditor").get(url)
    assert response["Content-Disposition"].startswith("attachment; filename")
    assert response["Content-Type"] == "application/octet-stream"
    assert response["X-Content-Type-Options"] == "nosniff"


def test_a_pdf_fetches_no_address_and_no_file(monkeypatch, tmp_path):
    asked = []

    class Listener(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    (tmp_path / "private.txt").write_text("private")
    with listening(Listener) as server:
        html = f"""
            <link rel="stylesheet" href="{server.url}/sheet.css">
            <link rel="attachment" href="{(tmp_path / "private.txt").as_uri()}">
            <style>
              @import "{server.url}/imported.css";
              @font-face {{ font-family: far; src: url("{server.url}/font.woff") }}
              p {{ font-family: far; background: url("{server.url}/background.png") }}
            </style>
            <p>Text</p><img src="{server.url}/image.png">
            <svg width="9" height="9"><image href="{server.url}/inner.png"/></svg>
        """
        monkeypatch.setattr("records.pdf.render_to_string", lambda *arguments: html)
        pdf = PdfReader(BytesIO(render_pdf("", {})))
    assert (asked, dict(pdf.attachments), pdf.pages[0].extract_text()) == ([], {}, "Text")
