from django.urls import path

from compliance.views import closing

urlpatterns = [
    path("results/<month:month>/close/", closing.close, name="close"),
    path("results/closed/", closing.reopen, name="reopen"),
]
