from django.urls import path

from compliance.foresight import views

urlpatterns = [
    path("headroom/", views.headroom, name="headroom"),
    path("headroom/<month:month>/", views.headroom, name="headroom_in"),
    path("why-it-moved/", views.why, name="why_latest"),
    path("why-it-moved/<month:month>/", views.why, name="why"),
    path("what-if/", views.what_if, name="what_if_latest"),
    path("what-if/<month:month>/", views.what_if, name="what_if"),
    path("before-a-retest/", views.retest, name="retest"),
]
