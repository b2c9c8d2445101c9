from importlib import import_module

from django.apps import AppConfig
from django.urls import register_converter

from plants.converters import MonthConverter

register_converter(MonthConverter, "month")


class PlantsConfig(AppConfig):
    name = "plants"

    def ready(self) -> None:
        import_module("plants.signing_in.log")  # Connects its receivers.
