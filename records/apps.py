from django.apps import AppConfig
from django.db.backends.signals import connection_created
from django.db.models.signals import post_migrate
from django.utils.module_loading import autodiscover_modules

from records.timestamps import load_quickly


class RecordsConfig(AppConfig):
    name = "records"

    def ready(self) -> None:
        connection_created.connect(load_quickly)
        # Tables register in the order of INSTALLED_APPS, which is also the order that they load in.
        autodiscover_modules("tables")
        autodiscover_modules("seals")

        from records.sealing.upgrading import note_new_columns  # noqa: PLC0415 (needs the models)

        post_migrate.connect(note_new_columns, sender=self)
