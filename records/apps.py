from django.apps import AppConfig
from django.db.models.signals import post_migrate
from django.utils.module_loading import autodiscover_modules


class RecordsConfig(AppConfig):
    name = "records"

    def ready(self) -> None:
        # Tables register in the order of INSTALLED_APPS, which is also the order that they load in.
        autodiscover_modules("tables")
        autodiscover_modules("seals")

        from records.sealing.upgrading import note_new_columns  # noqa: PLC0415 (needs the models)

        post_migrate.connect(note_new_columns, sender=self)
