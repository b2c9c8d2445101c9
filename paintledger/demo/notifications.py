"""What the notifications ask for: a description of the plant, and its next test."""

from paintledger.demo.story import Story, Tables, as_csv

DESCRIPTION = (
    "The paint shop of a plant that assembles about 210,000 light-duty trucks a year, on two "
    "shifts. Bodies are dipped in electrocoat, sealed, and sprayed by robots with primer-surfacer, "
    "basecoat and clearcoat. The ovens exhaust to a regenerative thermal oxidizer, and the robot "
    "zones to a zeolite concentrator with an oxidizer of its own."
)
PLAN = (
    "Three runs of 60 minutes, at the oxidizer's inlet and its stack at once, during normal "
    "production of about 53 jobs an hour.\n"
    "Flow by Methods 1 to 4, and organics by Method 25A. The analyzers are calibrated before the "
    "first run, and checked for drift after each.\n"
    "The combustion temperature is recorded every 15 minutes, to set the operating limit anew."
)


def tables(story: Story) -> Tables:
    # The oven oxidizer was last tested 57 months ago, so this is just inside its five years.
    retest = {
        "test": "DRE-OVEN-2",
        "kind": "destruction",
        "device": "RTO-OVEN",
        "date": story.month(-3),
        "method": "method_25a",
        "tester": "Example Testing",
        "plan": PLAN,
    }
    return {
        "source_descriptions": as_csv({"description": DESCRIPTION, "startup": "1998-08-17"}),
        "planned_tests": as_csv(retest),
    }
