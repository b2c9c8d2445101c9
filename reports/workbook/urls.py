from django.urls import path

from reports.workbook import views

urlpatterns = [
    path("workbooks/<month:month>/", views.workbook, name="workbook"),
]
