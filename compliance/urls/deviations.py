from django.urls import path

from compliance.views import deviations, explaining

urlpatterns = [
    path("deviations/", deviations.log, name="deviations"),
    path("deviations/unexplained/", deviations.log, {"tab": "unexplained"}, name="unexplained"),
    path("deviations/withdrawn/", deviations.log, {"tab": "withdrawn"}, name="withdrawn"),
    path("deviations/totals/", deviations.totals, name="deviation_totals"),
    path("deviations/explain/", explaining.explain, name="explain"),
    path("deviations/<int:pk>/", deviations.deviation, name="deviation"),
    path("deviations/<int:pk>/estimate/", explaining.estimate, name="estimate"),
]
