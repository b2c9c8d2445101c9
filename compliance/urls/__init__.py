from compliance.urls import attestations, deviations, practices, preview, results, setup

app_name = "compliance"
urlpatterns = [
    *results.urlpatterns,
    *attestations.urlpatterns,
    *deviations.urlpatterns,
    *practices.urlpatterns,
    *preview.urlpatterns,
    *setup.urlpatterns,
]
