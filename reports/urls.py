from django.urls import path
from django.views.generic import TemplateView

app_name = "reports"

page = TemplateView.as_view(template_name="base.html")

urlpatterns = [
    path("", page, name="index"),
]
