from compliance.urls import deviations, preview, results, setup

app_name = "compliance"
urlpatterns = [
    *results.urlpatterns,
    *deviations.urlpatterns,
    *preview.urlpatterns,
    *setup.urlpatterns,
]
