"""A monitor and its readings, as plain values. Figures are in the monitor's own unit."""

import datetime as dt
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from rules.findings import Ref
from rules.inputs import Row
from rules.monitoring.clock import QUARTER
from rules.monitoring.terms import Parameter


@dataclass(frozen=True, kw_only=True)
class EnteredLimit(Row):
    effective: dt.date
    limit: Decimal
    reference: str = ""


@dataclass(frozen=True, kw_only=True)
class Monitor(Row):
    code: str
    parameter: Parameter
    unit: str = ""
    device: str = ""
    zone: str = ""
    low: Decimal | None = None
    high: Decimal | None = None
    allowance: bool = False
    """Its device has the allowance of 63.3167(a)(3), (b)(3) or (b)(5)."""
    inward_negative: bool = False
    hold_minutes: int | None = None
    entered: tuple[EnteredLimit, ...] = ()
    test_readings: Mapping[str, Sequence[Decimal]] = field(default_factory=dict)
    """By the test's code."""

    @property
    def ref(self) -> Ref:
        return Ref("monitors", self.record, self.code)


class Quarter(NamedTuple):
    """The valid readings of a clock quarter hour. The figures mean nothing if there are none.

    Adjacent ones may come summed as one, where `Watch.may_be_summed` allows it and each has
    valid readings.
    """

    start: dt.datetime
    readings: int
    total: Decimal
    lowest: Decimal
    highest: Decimal
    length: dt.timedelta = QUARTER

    @property
    def end(self) -> dt.datetime:
        return self.start + self.length


class Reading(NamedTuple):
    minute: dt.datetime
    value: Decimal | None
    """None if it is not valid."""


@dataclass(frozen=True, kw_only=True)
class Series:
    """What a monitor recorded, in order of time."""

    quarters: Sequence[Quarter] = ()
    """Each quarter hour that has a row, valid or not."""
    readings: Sequence[Reading] = ()
    """Only where single readings are judged or held; it starts with the one already standing."""
    last_quarter: dt.datetime | None = None
    """The quarter hour of its very last row, however long after the others."""
