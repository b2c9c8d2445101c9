"""What a reader finds in a PDF."""

from functools import lru_cache
from io import BytesIO

from pypdf import PdfReader


def pdf_pages(content):
    """Each page's text, with every run of white space (no-break spaces too) as one space."""
    return list(_read(bytes(content)))


@lru_cache(maxsize=1)  # Reading is slow, and tests ask about one document again and again.
def _read(content):
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(content)).pages]


def pdf_text(content):
    return " ".join(pdf_pages(content))


def pdf_bookmarks(content):
    """The bookmarks' titles in reading order, whatever their depth."""

    def titles(entries):
        for entry in entries:
            yield from titles(entry) if isinstance(entry, list) else [" ".join(entry.title.split())]

    return list(titles(PdfReader(BytesIO(content)).outline))


def pdf_text_beyond_the_margin(content, margin_pt=36):
    """The pieces of text that start in a page's right margin, or off the page."""
    found = []
    for page in PdfReader(BytesIO(content)).pages:

        def note(text, cm, tm, *_, edge=page.mediabox.right - margin_pt):
            if text.strip() and tm[4] * cm[0] + cm[4] > edge:
                found.append(text)

        page.extract_text(visitor_text=note)
    return found
