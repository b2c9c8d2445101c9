import gc
from importlib import import_module

from django.apps import AppConfig


class PaintledgerConfig(AppConfig):
    name = "paintledger"

    def ready(self) -> None:
        # Shared tasks bind to the Celery app once it is imported.
        import_module("paintledger.celery")
        # A month's working is tens of thousands of objects, none of them garbage. At Python's
        # default, the collector would walk through them again and again while they are built.
        gc.set_threshold(100_000)
