from django.urls import path

from plants.signing_in.views import ChoosePassword
from plants.views import account_logs, accounts, plants, running, tokens

app_name = "plants"

urlpatterns = [
    path("", plants.home, name="home"),
    path("plants/", plants.plant_list, name="list"),
    path("plants/new/", plants.new_plant, name="new"),
    path("plants/new/template/", plants.plant_template, name="template"),
    path("plants/<int:plant>/running/", running.running_now, name="running_now"),
    path("plants/<int:plant>/running/<month:month>/", running.running, name="running"),
    path("users/", accounts.user_list, name="users"),
    path("users/new/", accounts.user_form, name="new_user"),
    path("users/<int:pk>/", accounts.user_form, name="user"),
    path("users/<int:pk>/password-link/", accounts.password_link, name="password_link"),
    path("users/<int:pk>/two-step-off/", accounts.turn_off_two_step, name="two_step_off"),
    path("users/<int:pk>/disconnect/", accounts.disconnect_provider, name="disconnect"),
    path("users/sign-ins/", account_logs.sign_ins, name="sign_ins"),
    path("users/role-changes/", account_logs.roles, name="role_changes"),
    path("accounts/tokens/", tokens.tokens, name="tokens"),
    path("accounts/tokens/new/", tokens.new_token, name="new_token"),
    path("accounts/tokens/<int:pk>/revoke/", tokens.revoke_token, name="revoke_token"),
    path("accounts/first/<token>/", accounts.first_administrator, name="first_administrator"),
    path("accounts/password/<uidb64>/<token>/", ChoosePassword.as_view(), name="choose_password"),
]
