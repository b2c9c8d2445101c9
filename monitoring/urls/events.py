from django.urls import path

from monitoring.views import checks, events

urlpatterns = [
    path("events/log/", events.log_event, name="log_event"),
    path("events/<int:pk>/end/", events.end_event, name="end_event"),
    path("checks/", checks.checks_due, name="checks"),
    path("monitors/<int:pk>/checks/", checks.monitor_checks, name="monitor_checks"),
]
