from django.urls import path
from django.views.generic import TemplateView

page = TemplateView.as_view(template_name="base.html")
urlpatterns = [
    path("", page, name="dashboard"),
    path("results/", page, name="results"),
    path("results/<month:month>/", page, name="working"),
    path("results/<month:month>/verdicts/", page, name="verdicts"),
]
