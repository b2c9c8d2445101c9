from importlib import import_module

from django.apps import AppConfig


class ComplianceConfig(AppConfig):
    name = "compliance"

    def ready(self) -> None:
        # The tasks listen for committed changes.
        import_module("compliance.tasks")

        # These import models, which must wait until the apps are loaded.
        from compliance.closing.guard import keep_closed_months  # noqa: PLC0415
        from records.recording import GUARDS  # noqa: PLC0415

        GUARDS.append(keep_closed_months)
