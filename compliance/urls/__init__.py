from compliance.urls import deviations, practices, preview, results, setup

app_name = "compliance"
urlpatterns = [
    *results.urlpatterns,
    *deviations.urlpatterns,
    *practices.urlpatterns,
    *preview.urlpatterns,
    *setup.urlpatterns,
]
