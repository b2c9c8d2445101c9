from django.urls import path

from panels import views
from rules.reduction.reduce import RAW_TABLES

app_name = "panels"
urlpatterns = [
    path("tests/", views.tests, name="list"),
    path("tests/add/", views.add, name="add"),
    path("tests/<int:pk>/", views.detail, name="detail"),
    path("tests/<int:pk>/worksheet/", views.worksheet, name="worksheet"),
    *(
        path(f"tests/{name}/<int:pk>/", views.worksheet_of_row, {"name": name}, f"edit_{name}")
        for name in RAW_TABLES
    ),
]
