from django.urls import path

from compliance.views import attestations

urlpatterns = [
    path("results/<month:month>/attestation/", attestations.attestation, name="attestation"),
    path("attestations/<int:pk>/withdraw/", attestations.withdraw, name="withdraw_attestation"),
]
