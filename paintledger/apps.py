from importlib import import_module

from django.apps import AppConfig


class PaintledgerConfig(AppConfig):
    name = "paintledger"

    def ready(self) -> None:
        # Shared tasks bind to the Celery app once it is imported.
        import_module("paintledger.celery")
