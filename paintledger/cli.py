"""The `paintledger` command, and manage.py: `serve`, or a Django command with its database."""

import argparse
import gc
import os
import signal
import sys
from contextlib import ExitStack

import django
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError, execute_from_command_line, get_commands
from django.db import OperationalError

from paintledger.runtime import StartupError, database
from paintledger.runtime.home import Home, is_root

HELP = """\
usage: paintledger COMMAND [options]

  serve     run the application; with --demo, on a fictional plant
  import    load a plant, or add rows to one of its tables
  export    write a plant's tables to a folder, zip file or workbook
  template  write a workbook to fill in, for a new plant or for a month
  results   print a plant's monthly results
  report    write a report as a PDF
  workbook  write a month's working as a spreadsheet with live formulas
  audit     write a period's records as one zip, for an auditor
  backup    write every record to one file
  restore   load such a file
  unlock    print a link by which a locked-out user chooses a password
  token     print a new API token for a user
  verify    check the records against their history and seals
  migrate   bring the database at DATABASE_URL up to this version
  prepare   back up, migrate and check a deployment before it starts

`paintledger COMMAND --help` gives a command's options. `paintledger help` lists every
command, Django's too. Data is kept in PAINTLEDGER_HOME, now {home}."""

NEED_NO_DATABASE = {"check", "collectstatic", "diffsettings", "findstatic", "startapp"}
# These look at the schema or change it, so they must find it as it is.
NEED_NO_MIGRATION = {
    "backup",
    "dbshell",
    "makemigrations",
    "migrate",
    "optimizemigration",
    "prepare",
    "restore",
    "showmigrations",
    "sqlmigrate",
    "squashmigrations",
}
# These write records, perhaps while no server runs to seal them.
SEAL_AFTERWARDS = {"import", "report", "results", "workbook"}
USAGE_ERROR = 2


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "paintledger.settings"
    # Leave by an exception, so that the embedded database is stopped on the way out.
    for number in (signal.SIGTERM, signal.SIGHUP):
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, lambda received, _frame: sys.exit(128 + received))
    try:
        _dispatch(sys.argv[1:])
        sys.stdout.flush()
    except SystemExit as stop:
        sys.exit(1 if stop.code == USAGE_ERROR else stop.code)
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)
    except BrokenPipeError:
        # The reader, such as `head`, has enough. Python would complain again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(128 + signal.SIGPIPE)
    except (StartupError, CommandError, ImproperlyConfigured, OperationalError, OSError) as error:
        if "--traceback" in sys.argv:
            raise
        prefix = "Cannot use the database: " if isinstance(error, OperationalError) else ""
        sys.exit(f"{prefix}{error}")


def _dispatch(arguments: list[str]) -> None:
    match arguments:
        case [] | ["-h" | "--help"]:
            sys.stdout.write(HELP.format(home=Home.from_environment().path) + "\n")
        case ["serve", *options]:
            _serve(options)
        case ["help", "serve"]:
            _serve(["--help"])
        case [name, *options]:
            _run_django_command(name, options)


def _set_up_django() -> None:
    """What this loads stays to the end, so the collector need not walk it, now or at the exit."""
    gc.disable()
    django.setup()
    gc.freeze()
    gc.enable()


def _serve(arguments: list[str]) -> None:
    parser = argparse.ArgumentParser(
        prog="paintledger serve", description="Run the application and the servers behind it."
    )
    parser.add_argument("--demo", action="store_true", help="a fictional plant, kept apart")
    parser.add_argument("--port", type=_port, default=8000, metavar="N", help="default: 8000")
    options = parser.parse_args(arguments)

    # The settings, here and in every child, are read from the environment.
    address = f"http://127.0.0.1:{options.port}"
    if options.demo:
        home = Home.from_environment()
        home.create()
        if is_root():
            home.admit_database_account()
        os.environ.update(PAINTLEDGER_HOME=str(home.path / "demo"), PAINTLEDGER_DEMO="1")
        os.environ.pop("PAINTLEDGER_SECRET_KEY", None)
    if options.demo or not os.environ.get("PAINTLEDGER_SITE_URL"):
        os.environ["PAINTLEDGER_SITE_URL"] = address
    _set_up_django()

    from paintledger.runtime.serve import serve  # noqa: PLC0415 (its imports need the settings)

    serve(options.port)


def _port(text: str) -> int:
    if not text.isdecimal() or not 0 < int(text) < 2**16:
        raise argparse.ArgumentTypeError(f"{text!r} is not a port from 1 to 65535")
    return int(text)


def _run_django_command(name: str, options: list[str]) -> None:
    _set_up_django()
    asks_for_help = not {"-h", "--help"}.isdisjoint(options)
    with ExitStack() as stack:
        if name in get_commands() and name not in NEED_NO_DATABASE and not asks_for_help:
            embedded = stack.enter_context(database.available())
            if embedded and name == "dbshell":
                folders = [str(embedded.client_programs()), *os.get_exec_path()]
                os.environ["PATH"] = os.pathsep.join(folders)
            if name not in NEED_NO_MIGRATION:
                database.ensure_migrated()
            elif name == "migrate" and settings.EMBEDDED_DATABASE:
                stack.enter_context(Home(settings.HOME_DIR).lock("migrate"))
                if {"--check", "--plan"}.isdisjoint(options):
                    database.back_up_before_migrating()
        if get_commands().get(name) == "paintledger" and name != "prepare":
            # Django's checks would import every page, which none of these needs.
            options = ["--skip-checks", *options]
        execute_from_command_line([sys.argv[0], name, *options])
        if name in SEAL_AFTERWARDS:
            from records.sealing import seal_now  # noqa: PLC0415 (its imports need the settings)

            seal_now()
