from django.urls import path

from monitoring.views import checks, events, limits, monitors, readings

app_name = "monitoring"
urlpatterns = [
    # Monitors and their readings
    path("monitors/", monitors.monitor_list, name="monitors"),
    path("monitors/<int:pk>/", monitors.monitor, name="monitor"),
    path("tests/<int:pk>/limits/", limits.test_limits, name="test_limits"),
    path("readings/", readings.imports, name="readings"),
    path("readings/<int:pk>/", readings.reading_import, name="import"),
    # Events and checks
    path("events/log/", events.log_event, name="log_event"),
    path("events/<int:pk>/end/", events.end_event, name="end_event"),
    path("checks/", checks.checks_due, name="checks"),
    path("monitors/<int:pk>/checks/", checks.monitor_checks, name="monitor_checks"),
]
