from django.urls import path

from compliance.views import coverage, setup

urlpatterns = [
    path("set-up/", setup.setup, name="setup"),
    path("set-up/typical-shop/", setup.typical_shop, name="typical_shop"),
    path("coverage/", coverage.coverage, name="coverage"),
]
