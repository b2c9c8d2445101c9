from allauth.account import views as account
from django.urls import include, path

from paintledger.health import healthz

# `plants.middleware` guards every address that has a `plant` in it.
plant_pages = [
    path("", include("records.urls")),
    path("", include("materials.urls")),
    path("", include("panels.urls")),
    path("", include("monitoring.urls")),
    path("", include("compliance.urls")),
    path("reports/", include("reports.urls")),
]

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("accounts/login/", account.login, name="account_login"),
    path("accounts/logout/", account.logout, name="account_logout"),
    path("accounts/inactive/", account.account_inactive, name="account_inactive"),
    path("accounts/password/change/", account.password_change, name="account_change_password"),
    path("", include("plants.urls")),
    path("plants/<int:plant>/", include(plant_pages)),
]
