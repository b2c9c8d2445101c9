"""The booth of `tests.support.booth` with work practice plans."""

from tests.support.booth import import_booth

STORAGE = ("containers", "spills", "conveying", "mixing", "vessel_cleaning")
CLEANING = (
    *("body_wipe", "purging", "flushing", "grates"),
    *("walls", "booth_equipment", "outside_booths", "housekeeping"),
)


def plan_tables(*versions, without=()):
    """Each version is `reference,kind,effective`. The grates are declared not to apply.

    `without` names items to leave out, as `reference,element`.
    """
    items = ["plan,element,approach,techniques,practice"]
    for version in versions:
        reference, kind, _ = version.split(",")
        for element in STORAGE if kind == "storage" else CLEANING:
            approach = "not_applicable" if element == "grates" else "rule"
            technique = "" if kind == "storage" else "B"
            if f"{reference},{element}" not in without:
                items.append(f"{reference},{element},{approach},{technique},{reference} {element}")
    return {
        "practice_plans": "\n".join(["reference,kind,effective", *versions]),
        "plan_items": "\n".join(items),
    }


BOTH_PLANS = plan_tables("S1,storage,2025-01-01", "C1,cleaning,2025-01-01")


def booth_with_plans(folder, **tables):
    return import_booth(folder, **BOTH_PLANS | tables)
