"""The state permit's limits, with the vehicle counts and the purge that was collected."""

from decimal import Decimal

from paintledger.demo.production import vehicles
from paintledger.demo.story import FIRST_MONTH, Story, Tables, as_csv, wobble

PURGE_GAL_PER_VEHICLE = Decimal("0.13")


def tables(story: Story) -> Tables:
    months = {
        f"{story.month(ago):%Y-%m}": vehicles(story, ago) for ago in range(FIRST_MONTH, 0, -1)
    }
    purge = {"operation": "PURGE", "material": "PG-900", "unit": "gal", "material_pct": 85}
    # The first month that has eleven on record before it.
    start = f"{story.month(FIRST_MONTH - 11):%Y-%m}"
    return {
        "vehicles": as_csv(*({"month": m, "vehicles": f"{n:.0f}"} for m, n in months.items())),
        "purge_recovery": as_csv(
            *(
                purge | {"month": m, "quantity": f"{n * PURGE_GAL_PER_VEHICLE * wobble(6, m):.0f}"}
                for m, n in months.items()
            )
        ),
        "permit_limits": f"""
            permit_limit, name, reference, pollutant, limit, unit, start, operations
            VOC-PLANT, Plant-wide VOC, Permit 100-A condition 1, voc, 450, tons, {start}
            VOC-TOP, Topcoat VOC, Permit 100-A condition 2, voc, 2, lb/vehicle, {start}, BASE|CLEAR
            ONE-HAP, Largest single HAP, Permit 100-A condition 3, any_hap, 75, tons, {start}
        """,
    }
