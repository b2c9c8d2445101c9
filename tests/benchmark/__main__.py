"""Generates a large plant, measures the product on it, and prints a table."""

import argparse
import os
import sys
from contextlib import nullcontext
from pathlib import Path

import django

from tests.support.servers import Installation, scratch_folder

PARTS = ("pages", "saving", "crowd", "month", "years", "pdf", "readings", "growth")


def main():
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument(
        "--only", nargs="+", choices=PARTS, default=PARTS, metavar="PART", help=", ".join(PARTS)
    )
    parser.add_argument(
        "--minutes", type=int, default=1, metavar="N", help="between readings; default: 1"
    )
    parser.add_argument(
        "--keep", type=Path, metavar="FOLDER", help="keep the plant here, or use the one that is"
    )
    options = parser.parse_args()

    with nullcontext(options.keep) if options.keep else scratch_folder() as folder:
        folder.mkdir(exist_ok=True)
        for name in list(os.environ):
            if name.startswith("PAINTLEDGER_") or name in {"DATABASE_URL", "REDIS_URL"}:
                del os.environ[name]
        # The night's backup would otherwise start a few minutes into the measuring.
        os.environ["PAINTLEDGER_BACKUP_NIGHTS"] = "0"
        installation = Installation(folder.resolve(), DJANGO_SETTINGS_MODULE="paintledger.settings")
        os.environ.update(installation.environment)
        django.setup()

        from tests.benchmark.parts import measure  # noqa: PLC0415 (its imports need the settings)

        sys.stdout.write("| What | Target | Measured | |\n|---|---|---|---|\n")
        misses = 0
        for row in measure(installation, options.only, options.minutes):
            verdict = "Holds" if row.holds else "**Miss**"
            sys.stdout.write(f"| {row.what} | {row.target} | {row.measured} | {verdict} |\n")
            sys.stdout.flush()
            misses += not row.holds
    sys.exit(1 if misses else 0)


if __name__ == "__main__":
    main()
