from django.urls import path

from compliance.inventory import views

urlpatterns = [
    path("emissions/", views.emissions, name="emissions"),
    path("emissions/csv/", views.as_csv, name="emissions_csv"),
    path("emissions/workbook/", views.as_workbook, name="emissions_workbook"),
    path("permit-limits/", views.permit_limits, name="permits"),
]
