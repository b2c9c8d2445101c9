"""Only the pages of django-allauth that we use, under the names by which it looks for them."""

from allauth.account import views as account
from allauth.mfa.base import views as mfa
from allauth.mfa.recovery_codes import views as recovery_codes
from allauth.mfa.totp import views as totp
from django.conf import settings
from django.urls import path
from django.views.generic import RedirectView

from plants.signing_in import views

provider = {"provider_id": settings.OIDC_PROVIDER_ID}

urlpatterns = [
    path("", views.account, name="account"),
    path("login/", account.login, name="account_login"),
    path("logout/", account.logout, name="account_logout"),
    path("inactive/", account.account_inactive, name="account_inactive"),
    path("confirm/", account.reauthenticate, name="account_reauthenticate"),
    path("password/change/", views.change_password, name="account_change_password"),
    path("password/forgotten/", views.forgotten_password, name="forgotten_password"),
    path("two-step/", RedirectView.as_view(pattern_name="account"), name="mfa_index"),
    path("two-step/code/", mfa.authenticate, name="mfa_authenticate"),
    path("two-step/confirm/", mfa.reauthenticate, name="mfa_reauthenticate"),
    path("two-step/on/", totp.activate_totp, name="mfa_activate_totp"),
    path("two-step/off/", totp.deactivate_totp, name="mfa_deactivate_totp"),
    path("two-step/spares/", recovery_codes.view_recovery_codes, name="mfa_view_recovery_codes"),
    path(
        "two-step/spares/new/",
        recovery_codes.generate_recovery_codes,
        name="mfa_generate_recovery_codes",
    ),
    path("oidc/", views.go_to_provider, provider, name="openid_connect_login"),
    path("oidc/callback/", views.back_from_provider, provider, name="openid_connect_callback"),
]
