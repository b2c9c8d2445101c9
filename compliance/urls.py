from django.urls import path

from compliance.views import (
    attestations,
    closing,
    coverage,
    dashboard,
    deviations,
    explaining,
    folds,
    foresight,
    imports,
    inventory,
    practices,
    preview,
    results,
    setup,
    uploads,
    versions,
    worksheet_limits,
    worksheet_pdf,
)

app_name = "compliance"
urlpatterns = [
    # Results
    path("", dashboard.dashboard, name="dashboard"),
    path("try-again/", dashboard.try_again, name="try_again"),
    path("results/", results.results, name="results"),
    path("results/current/", results.reload_when_current, name="reload_when_current"),
    path("results/<month:month>/", results.working, name="working"),
    path("results/<month:month>/verdicts/", results.verdicts, name="verdicts"),
    path("results/<month:month>/versions/", versions.month_versions, name="versions"),
    path("results/<month:month>/versions/<int:pk>/", versions.version, name="version"),
    path("results/<month:month>/versions/<int:pk>/fold/", folds.fold, name="fold"),
    # Attestations
    path("results/<month:month>/attestation/", attestations.attestation, name="attestation"),
    path("attestations/<int:pk>/withdraw/", attestations.withdraw, name="withdraw_attestation"),
    # Closing
    path("results/<month:month>/close/", closing.close, name="close"),
    path("results/closed/", closing.reopen, name="reopen"),
    # Deviations
    path("deviations/", deviations.log, name="deviations"),
    path("deviations/unexplained/", deviations.log, {"tab": "unexplained"}, name="unexplained"),
    path("deviations/withdrawn/", deviations.log, {"tab": "withdrawn"}, name="withdrawn"),
    path("deviations/totals/", deviations.totals, name="deviation_totals"),
    path("deviations/explain/", explaining.explain, name="explain"),
    path("deviations/<int:pk>/", deviations.deviation, name="deviation"),
    path("deviations/<int:pk>/estimate/", explaining.estimate, name="estimate"),
    # Looking ahead
    path("headroom/", foresight.headroom, name="headroom"),
    path("headroom/<month:month>/", foresight.headroom, name="headroom_in"),
    path("why-it-moved/", foresight.why, name="why_latest"),
    path("why-it-moved/<month:month>/", foresight.why, name="why"),
    path("what-if/", foresight.what_if, name="what_if_latest"),
    path("what-if/<month:month>/", foresight.what_if, name="what_if"),
    path("before-a-retest/", foresight.retest, name="retest"),
    # Imports
    path("imports/", imports.imports, name="imports"),
    path("imports/<int:pk>/", imports.detail, name="import"),
    path("imports/<int:pk>/file/", imports.original, name="original"),
    path("imports/<int:pk>/undo/", imports.undo, name="undo_import"),
    path("imports/uploads/<int:pk>/", uploads.upload, name="upload"),
    # Emissions and permit limits
    path("emissions/", inventory.emissions, name="emissions"),
    path("emissions/csv/", inventory.as_csv, name="emissions_csv"),
    path("emissions/workbook/", inventory.as_workbook, name="emissions_workbook"),
    path("permit-limits/", inventory.permit_limits, name="permits"),
    # Work practices
    path("work-practices/", practices.overview, name="practices"),
    path("work-practices/plans/new/", practices.write_plan, name="new_plan"),
    path("work-practices/plans/<int:pk>/", practices.write_plan, name="correct_plan"),
    path("work-practices/inspections/", practices.inspections, name="inspections"),
    path("work-practices/inspections/new/", practices.inspect, name="inspect"),
    path("work-practices/inspections/<int:pk>/", practices.inspect, name="correct_inspection"),
    path("work-practices/failures/<int:pk>/", practices.failure, name="failure"),
    # Reviews and previews
    path("tests/<int:pk>/review/", preview.review_test, name="review_test"),
    path("tests/<int:pk>/limits/review/", worksheet_limits.review_readings, name="review_readings"),
    path("tests/<int:pk>/worksheet.pdf", worksheet_pdf.worksheet_pdf, name="test_pdf"),
    path("preview/<slug:name>/<int:pk>/removal/", preview.removal, name="removal_preview"),
    # Set-up
    path("set-up/", setup.setup, name="setup"),
    path("set-up/typical-shop/", setup.typical_shop, name="typical_shop"),
    path("coverage/", coverage.coverage, name="coverage"),
]
