"""Keeps what this version stores in released/NAME, for test_released.py to open ever after."""

import argparse
import shutil
from datetime import date
from pathlib import Path

from tests.support.servers import Installation, scratch_folder

PROJECT = Path(__file__).parents[2]
RELEASED = Path(__file__).with_name("released")
CASE, CASE_CODE = "7-other-devices", "DEV"


def fill():
    """Runs in the installation: a row in each table, a closed month and each kind of document."""
    # These need the settings.
    from compliance.closing import services  # noqa: PLC0415
    from tests.reports.signing import one_of_each_kind, sign  # noqa: PLC0415
    from tests.support import attesting, every_record, every_table, plants  # noqa: PLC0415

    booth = every_table.import_every_table(Path.cwd())
    every_record.add_other_records(booth, Path.cwd())
    manager = plants.member(booth, "manager")
    for kind, subject in one_of_each_kind().items():
        if kind != "semiannual":
            sign(booth, manager, kind, subject, accepts_gaps=True)
    case = plants.import_case(CASE)
    plants.results(case)
    attesting.attest_all(case)
    services.close(case, date(2026, 1, 1), plants.member(case, "manager"))


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.backups.keep", description=__doc__)
    parser.add_argument("name", help="the release's version")
    target = RELEASED / parser.parse_args().name
    if target.exists():
        parser.error(f"{target} is kept already, and must stay as it is.")
    with scratch_folder() as folder:
        installation = Installation(folder, PYTHONPATH=str(PROJECT), DATABASE_URL="", REDIS_URL="")
        installation.shell("from tests.backups.keep import fill; fill()")
        kept = folder / "kept"
        for code in ("BOOTH", CASE_CODE):
            installation.run("export", code, folder / code)
            shutil.make_archive(kept / f"export-{code}", "zip", folder / code)
        installation.run("verify")
        installation.run("backup", kept / "backup.zip")
        shutil.copytree(kept, target, copy_function=shutil.copyfile)


if __name__ == "__main__":
    main()
