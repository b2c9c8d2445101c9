from django.urls import path

from plants.views import accounts, plants, running

app_name = "plants"

urlpatterns = [
    path("", plants.home, name="home"),
    path("plants/", plants.plant_list, name="list"),
    path("plants/new/", plants.new_plant, name="new"),
    path("plants/<int:plant>/running/", running.running_now, name="running_now"),
    path("plants/<int:plant>/running/<month:month>/", running.running, name="running"),
    path("users/", accounts.user_list, name="users"),
    path("users/new/", accounts.user_form, name="new_user"),
    path("users/<int:pk>/", accounts.user_form, name="user"),
    path("users/<int:pk>/password-link/", accounts.password_link, name="password_link"),
    path("accounts/first/<token>/", accounts.first_administrator, name="first_administrator"),
    path("accounts/password/<uidb64>/<token>/", accounts.choose_password, name="choose_password"),
]
