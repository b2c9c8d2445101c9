from django.urls import path
from django.views.generic import TemplateView

page = TemplateView.as_view(template_name="base.html")
urlpatterns = [
    path("deviations/", page, name="deviations"),
    path("deviations/<int:pk>/", page, name="deviation"),
]
