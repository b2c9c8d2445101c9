"""Lays out a document, as a draft or with its signature."""

from collections.abc import Mapping
from typing import Any

from django.utils import timezone

from records.pdf import render_pdf
from reports.content import Signature, Source


def render_document(
    template: str, context: Mapping[str, Any], source: Source, signature: Signature | None
) -> bytes:
    """The template extends pdf/base.html, which prints a signature's gaps, amendment and seal.

    It includes pdf/_certification.html where the official signs.
    """
    with timezone.override(source.time_zone):
        return render_pdf(template, {**context, "signature": signature}, draft=not signature)
