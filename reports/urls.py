from django.urls import path, register_converter

from reports.periods import Half
from reports.views import drafts, semiannual, workbook


class HalfConverter:
    """`<half:half>` in an address: 2026-H1."""

    regex = r"[0-9]{4}-H[12]"
    to_python = staticmethod(Half.read)
    to_url = staticmethod(str)


register_converter(HalfConverter, "half")

app_name = "reports"

urlpatterns = [
    path("", semiannual.index, name="index"),
    path("semiannual/<half:half>/", semiannual.semiannual, name="semiannual"),
    path("semiannual/<half:half>/draft/", semiannual.draft, name="semiannual_draft"),
    path("semiannual/<half:half>/changes/", semiannual.changes, name="changes"),
    path("workbooks/<month:month>/", workbook.workbook, name="workbook"),
    path("drafts/<int:pk>/", drafts.progress, name="progress"),
    path("drafts/<int:pk>/download/", drafts.download, name="download"),
]
