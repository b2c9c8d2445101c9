"""The frame that every PDF shares."""

import builtins
from io import BytesIO

import pytest
from pypdf import PdfReader

from records.pdf import PdfUnavailableError, render_pdf, static_file
from tests.support.pdf import pdf_bookmarks, pdf_pages, pdf_text

LONG_TABLE = """{% extends "pdf/base.html" %}
{% block header_left %}{{ name }}{% endblock %}
{% block content %}
<h1>Title</h1><h2>Part</h2>
<table><thead><tr><th>Column heading</th></tr></thead>
{% for row in rows %}<tr><td>Row {{ row }}</td></tr>{% endfor %}</table>
{% endblock %}"""


@pytest.fixture
def template(settings, tmp_path):
    (engine,) = settings.TEMPLATES
    settings.TEMPLATES = [{**engine, "DIRS": [tmp_path, *engine["DIRS"]]}]

    def write(text):
        (tmp_path / "document.html").write_text(text)
        return "document.html"

    return write


def test_every_page_has_the_header_its_number_the_table_heading_and_draft(template):
    context = {"name": 'Smith & <b>"Sons"</b>', "rows": range(60)}
    content = render_pdf(template(LONG_TABLE), context, draft=True)

    pages = pdf_pages(content)
    assert len(pages) == 2
    for number, page in enumerate(pages, 1):
        for text in (context["name"], f"Page {number} of 2", "Column heading", "DRAFT"):
            assert text in page
    assert pdf_bookmarks(content) == ["Title", "Part"]
    assert PdfReader(BytesIO(content)).pages[0].mediabox[2:] == [8.5 * 72, 11 * 72]


def test_only_a_draft_says_so(template):
    assert "DRAFT" not in pdf_text(render_pdf(template(LONG_TABLE), {"rows": [1]}))


def test_a_file_outside_the_static_folder_is_not_read(template, tmp_path):
    sheet = tmp_path / "outside.css"
    sheet.write_text("p::after { content: 'fetched' }")
    document = template(f'<link rel="stylesheet" href="{sheet.as_uri()}"><p>Plain</p>')

    assert pdf_text(render_pdf(document, {})) == "Plain"


@pytest.mark.parametrize("name", ["../manage.py", "css/absent.css"])
def test_only_static_files_are_found(name):
    assert static_file("file:///static/css/pdf.css").name == "pdf.css"
    with pytest.raises(ValueError, match="not one of Paintledger's static files"):
        static_file(f"file:///static/{name}")


def test_without_pango_the_error_says_what_to_install(monkeypatch):
    real_import = builtins.__import__

    def without_pango(name, *arguments, **options):
        if name == "weasyprint":
            raise OSError("cannot load library 'libpango-1.0-0'")
        return real_import(name, *arguments, **options)

    monkeypatch.setattr(builtins, "__import__", without_pango)
    with pytest.raises(PdfUnavailableError, match="apt-get install libpango"):
        render_pdf("pdf/base.html", {})
