from django.urls import path

from monitoring.views import checks

urlpatterns = [
    path("checks/", checks.checks_due, name="checks"),
    path("monitors/<int:pk>/checks/", checks.monitor_checks, name="monitor_checks"),
]
