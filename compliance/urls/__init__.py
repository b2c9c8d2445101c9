from compliance.urls import attestations, deviations, foresight, practices, preview, results, setup

app_name = "compliance"
urlpatterns = [
    *results.urlpatterns,
    *attestations.urlpatterns,
    *deviations.urlpatterns,
    *foresight.urlpatterns,
    *practices.urlpatterns,
    *preview.urlpatterns,
    *setup.urlpatterns,
]
