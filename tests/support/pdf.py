"""What a reader finds in a PDF."""

from io import BytesIO

from pypdf import PdfReader


def pdf_pages(content):
    """Each page's text, with every run of white space (no-break spaces too) as one space."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(content)).pages]


def pdf_text(content):
    return " ".join(pdf_pages(content))


def pdf_bookmarks(content):
    """The bookmarks' titles in reading order, whatever their depth."""

    def titles(entries):
        for entry in entries:
            yield from titles(entry) if isinstance(entry, list) else [" ".join(entry.title.split())]

    return list(titles(PdfReader(BytesIO(content)).outline))
