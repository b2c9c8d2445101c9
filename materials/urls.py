from django.urls import path
from django.views.generic import TemplateView

app_name = "materials"

page = TemplateView.as_view(template_name="base.html")

urlpatterns = [
    path("month/", page, name="this_month"),
    path("month/<month:month>/", page, name="grid"),
    path("hap-list/", page, name="hap_list"),
]
