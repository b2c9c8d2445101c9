from typing import Any

from django.conf import settings
from django.core.management import BaseCommand

from paintledger.runtime import database
from plants.accounts import first_administrator_notice


class Command(BaseCommand):
    help = (
        "Get a deployment ready to start: check its settings, back up and migrate the database "
        "if this version needs that, and print the first administrator's link if there is none."
    )
    requires_system_checks = ()

    def handle(self, *args: Any, **options: Any) -> None:
        self.check(include_deployment_checks=True)
        database.migrate_if_needed()
        ready = f"The database is ready for {settings.SITE_URL}/"
        self.stdout.write("\n".join([ready, *first_administrator_notice()]))
