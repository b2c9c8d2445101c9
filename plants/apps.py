from django.apps import AppConfig
from django.urls import register_converter

from plants.converters import MonthConverter

register_converter(MonthConverter, "month")


class PlantsConfig(AppConfig):
    name = "plants"
