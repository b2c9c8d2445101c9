"""Sorts the stretches that judging marked by their monitor."""

from collections import defaultdict
from collections.abc import Iterable

from rules.findings import Ref
from rules.inputs import MonitorPeriod
from rules.refs import monitor_ref
from rules.timeline import Span


def by_monitor(periods: Iterable[MonitorPeriod], span: Span) -> defaultdict[Ref, list[Span]]:
    """Those that touch `span`, uncut."""
    found = defaultdict(list)
    for period in periods:
        if period.start < span[1] and period.end > span[0]:
            found[monitor_ref(period)].append((period.start, period.end))
    return found
