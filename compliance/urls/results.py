from django.urls import path

from compliance.views import dashboard, results, versions

urlpatterns = [
    path("", dashboard.dashboard, name="dashboard"),
    path("try-again/", dashboard.try_again, name="try_again"),
    path("results/", results.results, name="results"),
    path("results/current/", results.reload_when_current, name="reload_when_current"),
    path("results/<month:month>/", results.working, name="working"),
    path("results/<month:month>/verdicts/", results.verdicts, name="verdicts"),
    path("results/<month:month>/versions/", versions.month_versions, name="versions"),
    path("results/<month:month>/versions/<int:pk>/", versions.version, name="version"),
]
