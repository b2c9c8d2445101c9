from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from plants.forms import TokenForm
from plants.models import ApiToken
from records.models import User, Way
from records.recording import recording


class Command(BaseCommand):
    help = "Print a new API token for a user. It is revoked on the page Your account."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--name", default="Made by a command", help="what it is for")
        parser.add_argument("--days", type=int, default=90, help="until it expires; default: 90")
        parser.add_argument("--read-only", action="store_true")

    def handle(self, *args: Any, username: str, **options: Any) -> None:
        if not (user := User.objects.filter(username__iexact=username, is_active=True).first()):
            raise CommandError(f"There is no active user {username}.")
        form = TokenForm(options)
        for option, errors in form.errors.items():
            raise CommandError(f"--{option}: {errors[0]}")
        with recording(Way.COMMAND):
            secret = ApiToken.objects.issue(user, **form.cleaned_data)
        self.stdout.write(secret)
