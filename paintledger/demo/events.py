"""What went wrong with the controls: a few short events, and one outage that breaks the limit."""

from datetime import datetime
from typing import NamedTuple

from paintledger.demo.story import FIRST_READINGS, OXIDIZER_OUTAGE, Story, Tables, as_csv


class Event(NamedTuple):
    kind: str
    start: datetime
    end: datetime
    device: str = ""
    monitor: str = ""
    cause_category: str = ""
    cause: str = ""
    corrective_action: str = ""


def _outage(story: Story) -> Event:
    # As a share of the month, so that it costs as much in a short month as in a long one.
    repaired = 3 + len(story.workdays(OXIDIZER_OUTAGE)) * 2 // 5
    return Event(
        "malfunction",
        story.at(OXIDIZER_OUTAGE, 3, "10:40"),
        story.at(OXIDIZER_OUTAGE, repaired, "16:15"),
        device="RTO-BOOTH",
        cause_category="control_equipment",
        cause="A ceramic bed collapsed. The line kept painting while new media was on order.",
        corrective_action="Rebuilt the bed. Spare media is now kept on site.",
    )


def calibration(story: Story) -> Event:
    return Event(
        "monitor_qa",
        *story.hours(FIRST_READINGS, 2, "09:00", "09:45"),
        monitor="T-OVEN",
        cause_category="other_known",
        cause="Semiannual calibration.",
    )


def tables(story: Story) -> Tables:
    broken_belt = story.hours(8, 12, "07:05", "15:20")
    events = (
        Event(
            "malfunction",
            *story.hours(15, 9, "13:12", "13:31"),
            device="RTO-OVEN",
            cause_category="control_equipment",
            cause="The burner lost its flame signal.",
            corrective_action="Cleaned the flame scanner, and relit the burner.",
        ),
        Event(
            "bypass",
            *story.hours(11, 4, "09:26", "09:44"),
            device="WHEEL",
            cause_category="process",
            cause="A high solvent alarm opened the bypass during a purge.",
            corrective_action="Staggered the robots' purges.",
        ),
        Event(
            "malfunction",
            *broken_belt,
            device="WHEEL",
            cause_category="control_equipment",
            cause="The wheel's drive belt broke.",
            corrective_action="Fitted a new belt, and added it to the monthly inspection.",
        ),
        _outage(story),
        Event(
            "bypass",
            *story.hours(3, 14, "18:02", "18:31"),
            device="RTO-OVEN",
            cause_category="other_known",
            cause="A power dip tripped the main fan.",
            corrective_action="Restarted the fan, and closed the damper.",
        ),
        Event("bypass", *story.hours(1, 11, "20:15", "20:37"), device="WHEEL"),
        calibration(story),
    )
    approval = {
        "operation": "CLEAR",
        "start": broken_belt[0],
        "end": broken_belt[1],
        "capture_pct": 20,
        "destruction_pct": 95,
        "reference": "Agency letter: the topcoat oven stayed under control",
    }
    return {"events": as_csv(*(event._asdict() for event in events)), "approvals": as_csv(approval)}
