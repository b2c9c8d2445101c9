"""What went wrong with the controls: a few short events, and one outage that breaks the limit."""

from paintledger.demo.story import OXIDIZER_OUTAGE, Story, Tables


def tables(story: Story) -> Tables:
    at = story.at
    # As a share of the month, so that the outage costs as much in a short month as in a long one.
    repaired = 3 + len(story.workdays(OXIDIZER_OUTAGE)) * 2 // 5
    events = [
        "kind, device, start, end, cause_category, cause, corrective_action",
        (
            f"malfunction, RTO-OVEN, {at(15, 9, '13:12')}, {at(15, 9, '14:47')}, control_equipment,"
            "The burner lost its flame signal., Cleaned the flame scanner and relit the burner."
        ),
        (
            f"bypass, WHEEL, {at(11, 4, '09:26')}, {at(11, 4, '09:44')}, process,"
            "A high solvent alarm opened the bypass during a purge., Staggered the robots' purges."
        ),
        (
            f"malfunction, WHEEL, {at(8, 12, '07:05')}, {at(8, 12, '15:20')}, control_equipment,"
            "The wheel's drive belt broke., Fitted a new belt. It is now inspected monthly."
        ),
        (
            f"malfunction, RTO-BOOTH, {at(OXIDIZER_OUTAGE, 3, '10:40')},"
            f"{at(OXIDIZER_OUTAGE, repaired, '16:15')}, control_equipment,"
            "A ceramic bed collapsed. The line kept painting while new media was on order.,"
            "Rebuilt the bed. Spare media is now kept on site."
        ),
        (
            f"bypass, RTO-OVEN, {at(3, 14, '18:02')}, {at(3, 14, '18:31')}, other_known,"
            "A power dip tripped the main fan., Restarted the fan and closed the damper."
        ),
        # Nobody has explained this one yet.
        f"bypass, WHEEL, {at(1, 11, '20:15')}, {at(1, 11, '20:37')}",
    ]
    approvals = [
        "operation, start, end, capture_pct, destruction_pct, reference",
        (
            f"CLEAR, {at(8, 12, '07:05')}, {at(8, 12, '15:20')}, 20, 95,"
            "Agency letter: the oven stayed under control"
        ),
    ]
    return {"events": "\n".join(events), "approvals": "\n".join(approvals)}
