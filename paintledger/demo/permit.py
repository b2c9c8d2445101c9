"""The state permit's limits, with the vehicle counts and the purge that was collected."""

from decimal import Decimal

from paintledger.demo.production import vehicles
from paintledger.demo.story import FIRST_MONTH, Story, Tables, as_csv, wobble

PURGE_GAL_PER_VEHICLE = Decimal("0.13")
_TONS = {"unit": "tons", "period": "rolling_12"}
_TOPCOAT = {"unit": "lb/vehicle", "period": "month", "operations": "BASE|CLEAR"}
LIMITS = (
    _TONS | {"permit_limit": "VOC", "name": "Plant-wide VOC", "pollutant": "voc", "limit": "450"},
    _TONS | {"permit_limit": "HAP", "name": "Any one HAP", "pollutant": "any_hap", "limit": "75"},
    # The oxidizer's outage takes that month over this one.
    _TOPCOAT | {"permit_limit": "TOP", "name": "Topcoat VOC", "pollutant": "voc", "limit": "1.8"},
)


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
        "permit_limits": as_csv(
            *(
                limit | {"reference": f"Permit 100-A, condition {number}", "start": start}
                for number, limit in enumerate(LIMITS, 1)
            )
        ),
    }
