from compliance.urls import (
    attestations,
    closing,
    deviations,
    foresight,
    imports,
    inventory,
    practices,
    preview,
    results,
    setup,
)

app_name = "compliance"
urlpatterns = [
    *results.urlpatterns,
    *attestations.urlpatterns,
    *closing.urlpatterns,
    *deviations.urlpatterns,
    *foresight.urlpatterns,
    *imports.urlpatterns,
    *inventory.urlpatterns,
    *practices.urlpatterns,
    *preview.urlpatterns,
    *setup.urlpatterns,
]
