"""Turns a template that extends pdf/base.html into a PDF."""

import mimetypes
from collections.abc import Mapping
from pathlib import Path
from types import ModuleType
from typing import Any

from django.conf import settings
from django.contrib.staticfiles import finders
from django.template.loader import render_to_string

PACKAGES = "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core"
# What a document's relative addresses resolve against. No file is opened by its address.
_ORIGIN = "file://"


class PdfUnavailableError(Exception):
    """This machine lacks the libraries that lay out a page. The message says what to install."""


def render_pdf(template: str, context: Mapping[str, Any], *, draft: bool = False) -> bytes:
    """With `draft`, every page says DRAFT. Takes seconds for a long table: mind where it runs."""
    weasyprint = _weasyprint()
    html = render_to_string(template, {**context, "draft": draft})
    document = weasyprint.HTML(
        string=html, base_url=f"{_ORIGIN}/", url_fetcher=_static_fetcher(weasyprint)
    )
    return bytes(document.write_pdf())


def static_file(url: str) -> Path:
    """The product's own static file at this address. Any other address is refused."""
    name = url.removeprefix(f"{_ORIGIN}{settings.STATIC_URL}")
    found = finders.find(name) if name != url and ".." not in Path(name).parts else None
    if not found:
        raise ValueError(f"{url} is not one of Paintledger's static files.")
    return Path(found)


def _weasyprint() -> ModuleType:
    """Imported late: it takes a second, and everything but PDFs works without Pango."""
    try:
        import weasyprint  # noqa: PLC0415
    except OSError as error:
        raise PdfUnavailableError(
            f"Pango is missing, so no PDF can be made. On Debian: sudo apt-get install {PACKAGES}"
        ) from error
    module: ModuleType = weasyprint
    return module


def _static_fetcher(weasyprint: ModuleType) -> Any:
    def fetch(url: str, headers: object = None) -> Any:
        file = static_file(url)
        content_type = mimetypes.guess_type(file)[0] or "application/octet-stream"
        return weasyprint.urls.URLFetcherResponse(
            url, file.read_bytes(), {"Content-Type": content_type}
        )

    fetcher = weasyprint.urls.URLFetcher(allowed_protocols=())
    fetcher.fetch = fetch
    return fetcher
