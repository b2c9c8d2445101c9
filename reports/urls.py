from django.urls import include, path, register_converter

from reports.periods import Half
from reports.views import (
    audit,
    drafts,
    due,
    mma,
    notifications,
    semiannual,
    signed,
    signing,
    workbook,
)


class HalfConverter:
    """`<half:half>` in an address: 2026-H1."""

    regex = r"[0-9]{4}-H[12]"
    to_python = staticmethod(Half.read)
    to_url = staticmethod(str)


register_converter(HalfConverter, "half")

app_name = "reports"

notification_pages = [
    path("", notifications.index, name="notifications"),
    *(
        path(route, notifications.page, {"kind": kind}, name=kind)
        for route, kind in (
            ("initial/", "initial_notification"),
            ("compliance-status/", "nocs"),
            ("compliance-status/<int:pk>/", "nocs"),
            ("test-notice/<int:pk>/", "test_notice"),
            ("test-report/<int:pk>/", "test_report"),
        )
    ),
]
urlpatterns = [
    path("", semiannual.index, name="index"),
    path("semiannual/<half:half>/", semiannual.semiannual, name="semiannual"),
    path("semiannual/<half:half>/draft/", semiannual.draft, name="semiannual_draft"),
    path("semiannual/<half:half>/changes/", semiannual.changes, name="changes"),
    path("mma/<str:name>/", mma.report, name="mma"),
    path("workbooks/<month:month>/", workbook.workbook, name="workbook"),
    path("documents/<slug:kind>/draft/", signing.draft, name="draft"),
    path("documents/<slug:kind>/tables/", signing.tables, name="tables"),
    path("documents/<slug:kind>/sign/", signing.sign, name="sign"),
    path("signed/<int:pk>/", signed.signed, name="signed"),
    path("signed/<int:pk>/standing/", signed.standing, name="signed_standing"),
    path("signed/<int:pk>/pdf/", signed.pdf, name="signed_pdf"),
    path("signed/<int:pk>/data/", signed.data, name="signed_data"),
    path("signed/<int:pk>/tables/", signed.tables, name="signed_tables"),
    path("signed/<int:pk>/submit/", signed.submit, name="submit"),
    path("submissions/<int:pk>/receipt/", signed.add_receipt, name="add_receipt"),
    path("submissions/<int:pk>/remove/", signed.remove_submission, name="remove_submission"),
    path("notifications/", include(notification_pages)),
    path("audit/", audit.packages, name="audit"),
    path("audit/<int:pk>/", audit.package, name="audit_package"),
    path("audit/<int:pk>/download/", audit.download, name="audit_download"),
    path("due/", due.calendar, name="due"),
    path("due/calendar.ics", due.download, name="due_ical"),
    path("drafts/<int:pk>/", drafts.progress, name="progress"),
    path("drafts/<int:pk>/download/", drafts.download, name="download"),
]
