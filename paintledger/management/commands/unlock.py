from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from plants import accounts
from records.models import User

NOTE = "By a command on the server"


class Command(BaseCommand):
    help = "Print a link by which a user who is locked out chooses a new password."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")
        parser.add_argument(
            "--two-step-off", action="store_true", help="also turn off two-step sign-in"
        )

    def handle(self, *args: Any, username: str, two_step_off: bool, **options: Any) -> None:
        active = User.objects.filter(is_active=True)
        if not (user := active.filter(username__iexact=username).first()):
            names = active.filter(is_superuser=True).values_list("username", flat=True)
            raise CommandError(
                f"Nobody who may sign in is called {username}. "
                f"Administrators: {', '.join(names) or 'none yet'}."
            )
        if two_step_off:
            accounts.turn_off_two_step(user, NOTE)
        self.stdout.write(accounts.password_link(user, NOTE))
