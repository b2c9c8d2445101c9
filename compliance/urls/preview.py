from django.urls import path

from compliance.views import preview, worksheet_limits, worksheet_pdf

urlpatterns = [
    path("tests/<int:pk>/review/", preview.review_test, name="review_test"),
    path("tests/<int:pk>/limits/review/", worksheet_limits.review_readings, name="review_readings"),
    path("tests/<int:pk>/worksheet.pdf", worksheet_pdf.worksheet_pdf, name="test_pdf"),
    path("preview/<slug:name>/<int:pk>/removal/", preview.removal, name="removal_preview"),
]
