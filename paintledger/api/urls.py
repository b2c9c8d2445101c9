from django.urls import include, path, re_path

from paintledger.api import bulk, deviations, history, imports, readings, reports, results, tables
from paintledger.api.protocol import lacks_its_slash
from records.declaration import TABLES

app_name = "api"

of_a_plant = [
    path("results/", results.Months.as_view(), name="results"),
    path("results/<month:month>/", results.OneMonth.as_view(), name="result"),
    path("results/<month:month>/working/", results.Working.as_view(), name="working"),
    path("deviations/", deviations.Log.as_view(), name="deviations"),
    path("deviations/<int:pk>/", deviations.OneEntry.as_view(), name="deviation"),
    path("history/", history.History.as_view(), name="history"),
    path("reports/", reports.SignedReports.as_view(), name="reports"),
    path("reports/<int:pk>/pdf/", reports.SignedPdf.as_view(), name="report_pdf"),
    path("drafts/", reports.Drafts.as_view(), name="drafts"),
    path("drafts/<int:pk>/", reports.OneDraft.as_view(), name="draft"),
    path("drafts/<int:pk>/pdf/", reports.DraftPdf.as_view(), name="draft_pdf"),
    path("imports/", imports.Imports.as_view(), name="imports"),
    path("imports/<int:pk>/", imports.OneImport.as_view(), name="import"),
    path("imports/<int:pk>/file/", imports.Original.as_view(), name="import_file"),
    path("imports/<int:pk>/undo/", imports.Undo.as_view(), name="undo_import"),
    path("tables/usage/bulk/", bulk.ManyUsageRows.as_view(), name="many_usage_rows"),
    path("tables/readings/", readings.Readings.as_view(), name="readings"),
    path("tables/readings/bulk/", bulk.ManyReadings.as_view(), name="many_readings"),
    path("tables/readings/imports/", readings.ReadingImports.as_view(), name="reading_imports"),
    *(address for table in TABLES.values() for address in tables.addresses(table)),
]

urlpatterns = [
    path("plants/", results.Plants.as_view(), name="plants"),
    path("plants/<str:code>/", include(of_a_plant)),
    re_path(r"^plants/.*[^/]$", lacks_its_slash),
]
