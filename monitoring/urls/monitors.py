from django.urls import path

from monitoring.views import limits, monitors, readings

urlpatterns = [
    path("monitors/", monitors.monitor_list, name="monitors"),
    path("monitors/<int:pk>/", monitors.monitor, name="monitor"),
    path("tests/<int:pk>/limits/", limits.test_limits, name="test_limits"),
    path("readings/", readings.imports, name="readings"),
    path("readings/<int:pk>/", readings.reading_import, name="import"),
]
