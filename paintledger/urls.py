from django.urls import include, path

from compliance.views import uploads
from paintledger.api import docs
from paintledger.backups.views import backups
from paintledger.health import healthz

# `plants.middleware` guards every address that has a `plant` in it.
plant_pages = [
    path("", include("records.urls")),
    path("", include("materials.urls")),
    path("", include("panels.urls")),
    path("", include("monitoring.urls")),
    path("", include("compliance.urls")),
    path("reports/", include("reports.urls")),
]

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("api/v1/", docs.docs, name="api_docs"),
    path("api/v1/openapi.json", docs.schema, name="api_schema"),
    path("backups/", backups, name="backups"),
    path("accounts/", include("plants.signing_in.urls")),
    path("", include("plants.urls")),
    path("plants/import/", uploads.new_plant, name="new_plant_file"),
    path("plants/import/<int:pk>/", uploads.new_plant_upload, name="new_plant_upload"),
    path("plants/<int:plant>/", include(plant_pages)),
    path("api/v1/", include("paintledger.api.urls")),
]
