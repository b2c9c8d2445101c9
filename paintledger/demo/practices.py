"""Both work practice plans, one of them revised after an inspection found an open drum."""

from paintledger.demo.story import FIRST_MONTH, Story, Tables, as_csv
from rules.practices.elements import ELEMENTS

OPEN_DRUM = 9  # Months ago.

#: By element: the rule's letters for the techniques, and what the plant does.
PRACTICES = {
    "containers": ("", "Totes and drums stay shut, and waste drums have latching funnels."),
    "spills": ("", "Totes stand on curbed pads, and are connected by dry-break couplings."),
    "conveying": ("", "Paint is piped from the mix room. Small colors travel in sealed pails."),
    "mixing": ("", "Tank lids are opened only to add material or to take a sample."),
    "vessel_cleaning": ("", "Tanks and lines are rinsed in a closed loop to the reclaim tank."),
    "body_wipe": ("A, D", "Bodies are wiped with moistened wipes and tack cloths."),
    "purging": ("B, C", "Robots purge into capture pots, and bodies are blocked by color."),
    "flushing": ("A, B", "Flush solvent returns to a closed tank, and is sent for recycling."),
    "grates": ("C", "Grates are exchanged weekly, and water-blasted off line."),
    "walls": ("B, C", "Walls carry a peelable coat, and the glass is wiped by hand."),
    "booth_equipment": ("A", "Robots wear covers, which are changed weekly."),
    "outside_booths": ("A, D", "Aisles have tacky mats, and booties are worn in the booths."),
    "housekeeping": ("A, B", "Used rags go into self-closing cans, and solvent into safety cans."),
}


def tables(story: Story) -> Tables:
    adopted = {"effective": story.month(FIRST_MONTH + 12), "adopted_by": "Paint shop manager"}
    revision = {
        "effective": story.month(OPEN_DRUM - 1),
        "changes": "The mix room's drums are checked at the end of every shift.",
    }
    plans = (
        {"reference": "STORAGE-1", "kind": "storage", **adopted},
        {"reference": "STORAGE-2", "kind": "storage", **adopted, **revision},
        {"reference": "CLEANING-1", "kind": "cleaning", **adopted},
    )
    items = (
        {"plan": plan["reference"], "element": code, "techniques": letters, "practice": practice}
        for plan in plans
        for code, (letters, practice) in PRACTICES.items()
        if ELEMENTS[code].plan == plan["kind"]
    )
    return {"practice_plans": as_csv(*plans), "plan_items": as_csv(*items), **_inspections(story)}


def _inspections(story: Story) -> Tables:
    """One a quarter."""
    references = {ago: f"WALK-{story.month(ago):%Y-%m}" for ago in range(FIRST_MONTH, 0, -3)}
    inspections = (
        {"reference": code, "time": story.at(ago, 6, "10:00"), "inspector": "Plant engineer"}
        for ago, code in references.items()
    )
    failure = {"outcome": "failed", "deviation": "OPEN-DRUM"}
    items = (
        {"inspection": code, "element": element, "outcome": "passed"}
        | (failure if (ago, element) == (OPEN_DRUM, "containers") else {})
        for ago, code in references.items()
        for element in PRACTICES
    )
    deviation = {
        "reference": "OPEN-DRUM",
        "kind": "work_practice",
        "equipment": "Mix room",
        "start": story.at(OPEN_DRUM, 6, "06:00"),
        "end": story.at(OPEN_DRUM, 6, "10:05"),
        "description": "A drum of waste purge solvent stood with its funnel open.",
        "cause_category": "other_known",
        "cause": "The funnel's latch was broken.",
        "minimizing_action": "Closed the drum with its bung.",
        "corrective_action": "Replaced the funnel, and added a check at the end of each shift.",
    }
    return {
        "entered_deviations": as_csv(deviation),
        "inspections": as_csv(*inspections),
        "inspected_items": as_csv(*items),
    }
