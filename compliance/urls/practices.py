from django.urls import path

from compliance.practices import views

urlpatterns = [
    path("work-practices/", views.overview, name="practices"),
    path("work-practices/plans/new/", views.write_plan, name="new_plan"),
    path("work-practices/plans/<int:pk>/", views.write_plan, name="correct_plan"),
    path("work-practices/inspections/", views.inspections, name="inspections"),
    path("work-practices/inspections/new/", views.inspect, name="inspect"),
    path("work-practices/inspections/<int:pk>/", views.inspect, name="correct_inspection"),
    path("work-practices/failures/<int:pk>/", views.failure, name="failure"),
]
