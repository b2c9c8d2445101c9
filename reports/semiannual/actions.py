"""The actions that 63.3120(a)(6)(vi), (vii), (xiii) and (a)(9)(iii) ask for beside a cause."""

from collections.abc import Iterator, Sequence

from compliance.deviations.reading import Entry
from compliance.failed_checks import MONITOR_FAULTS
from plants.models import Plant
from records.declaration import TABLES
from reports.content import Gap, GapKind
from reports.semiannual.content import Outage
from rules.deviations.terms import DeviationKind as Kind
from rules.terms import EventKind

_CORRECTIVE = {"corrective_action": "corrective action"}
_ASKED = {
    Kind.GAP: _CORRECTIVE,
    Kind.WORK_PRACTICE: {"minimizing_action": "action to minimize emissions", **_CORRECTIVE},
}


def action_gaps(entries: Sequence[Entry]) -> Iterator[Gap]:
    """One that has no cause yet is listed for that already, and is mended on the same page."""
    for number, entry in enumerate(entries, 1):
        asked = _ASKED.get(entry.kind, {})
        missing = " or ".join(words for name, words in asked.items() if not getattr(entry, name))
        if missing and entry.is_explained:
            text = f"D{number} has no {missing} yet ({entry.title}, {entry.first_day:%B %-d, %Y})."
            yield Gap(GapKind.NO_ACTION, text, "Say what was done", entry.url)


def outage_gaps(
    plant: Plant, outages: Sequence[Outage], entries: Sequence[Entry], *, lists_all: bool
) -> Iterator[Gap]:
    """For each fault of a monitor that the report prints from its event, not from the log."""
    in_log = {event.record for entry in entries if entry.kind == Kind.GAP for event in entry.events}
    out_of_control = [each for each in outages if each.kind == EventKind.MONITOR_OUT_OF_CONTROL]
    if not (lists_all or out_of_control):
        return
    for each in outages:
        is_printed = each in out_of_control or each.record not in in_log
        lacking = {"cause": each.lacks_cause, "corrective action": not each.corrective_action}
        missing = " or ".join(words for words, lacks in lacking.items() if lacks)
        if missing and is_printed and each.kind in MONITOR_FAULTS:
            day = each.start.astimezone(plant.tzinfo)
            about = f"{each.kind.label}: {each.subject}, {day:%B %-d, %Y}"
            text = f"An event has no {missing} yet ({about})."
            url = TABLES["events"].url("edit", plant, each.record)
            yield Gap(GapKind.NO_ACTION, text, "Complete the event", url)
