"""The reports that the demo plant has already sent, so that its calendar starts in order."""

from datetime import date, timedelta

from paintledger.demo.story import FIRST_READINGS, Story, Tables, as_csv
from reports.periods import RULE_DATES, Half

EARLY = timedelta(days=5)


def tables(story: Story) -> Tables:
    first, retested = Half.holding(story.first_month), story.day(FIRST_READINGS, 5)
    halves = (first + count for count in range(Half.holding(story.today).since(first)))
    sent: dict[str, date] = {
        f"Semiannual report {half}": RULE_DATES.due_for(half) - EARLY
        for half in halves
        if RULE_DATES.due_for(half) < story.today
    }
    for item in (
        "Report of test DRE-BOOTH-2",
        "Report of test DRE-WHEEL-2",
        f"Notification of Compliance Status after the tests of {retested:%B %Y}",
    ):
        sent[item] = retested + timedelta(days=45)
    note = "Uploaded to CEDRI by the corporate office."
    rows = ({"item": item, "day": day, "note": note} for item, day in sent.items())
    return {"outside_filings": as_csv(*rows)}
