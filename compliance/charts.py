"""Lays out a standard's months as bars against the limit. The template draws them as SVG."""

from dataclasses import dataclass
from decimal import Decimal

from django.urls import reverse

from compliance.months import MonthState
from compliance.verdicts import Series, Verdict, month_badge
from records import formatting

WIDTH, HEIGHT = 560, 200
LEFT, RIGHT, TOP, BOTTOM = 52, 556, 14, 166
_HEADROOM = 1.12
_TICKS = 4


@dataclass(frozen=True)
class Bar:
    state: MonthState
    url: str
    description: str
    #: A tone, or `none` for a month without a figure. Only a result in force is drawn solid.
    look: str
    mark: str
    left: float
    slot: float
    top: float
    limit: float | None

    @property
    def x(self) -> float:
        return round(self.left + self.slot * 0.18, 1)

    @property
    def width(self) -> float:
        return round(self.slot * 0.64, 1)

    @property
    def middle(self) -> float:
        return round(self.left + self.slot / 2, 1)

    @property
    def right(self) -> float:
        return round(self.left + self.slot, 1)

    @property
    def height(self) -> float:
        return round(BOTTOM - self.top, 1)


@dataclass(frozen=True)
class Chart:
    title: str
    unit: str
    bars: list[Bar]
    ticks: list[tuple[float, str]]

    box = f"0 0 {WIDTH} {HEIGHT}"
    left, right, bottom = LEFT, RIGHT, BOTTOM


def chart(series: Series, slots: int) -> Chart | None:
    """None for a standard that has no figure."""
    latest, plant, months = series.latest, series.latest.plant, series.months[-slots:]
    figures = [n for _, verdict in months for n in _figures(verdict) if n]
    if not figures:
        return None
    factor, unit = formatting.in_units(Decimal(1), latest.result.unit, metric=plant.is_metric)
    highest = float(max(figures)) * _HEADROOM

    def y(value: Decimal | None) -> float:
        return round(BOTTOM - max(float(value or 0), 0) / highest * (BOTTOM - TOP), 1)

    slot = (RIGHT - LEFT) / slots
    bars = []
    for index, (state, verdict) in enumerate(months):
        number, its_limit = _figures(verdict)
        badge = verdict.badge if verdict else month_badge(state)
        words = [verdict.figure, verdict.qualifier] if verdict else []
        bars.append(
            Bar(
                state=state,
                url=verdict.url
                if verdict
                else reverse("compliance:working", args=[plant.pk, state.month]),
                description=", ".join(filter(None, [f"{state.month:%B %Y}", *words, badge.word])),
                look="none" if number is None else badge.tone,
                mark={"bad": "×", "warn": "?"}.get(badge.tone, ""),
                left=round(LEFT + index * slot, 1),
                slot=round(slot, 1),
                top=y(number),
                limit=y(its_limit) if its_limit else None,
            )
        )
    ticks = [
        (y(tick / factor), formatting.figure(tick)) for tick in _ticks(Decimal(highest) * factor)
    ]
    return Chart(latest.series_title, unit, bars, ticks)


def _figures(verdict: Verdict | None) -> tuple[Decimal | None, Decimal | None]:
    if verdict is None:
        return None, None
    return verdict.number, verdict.result.limit.value if verdict.result.limit else None


def _ticks(highest: Decimal) -> list[Decimal]:
    """Round figures from zero up."""
    power = Decimal(1).scaleb((highest / _TICKS).adjusted())
    step = next(power * n for n in (1, 2, 5, 10) if highest / (power * n) < _TICKS + 1)
    return [step * count for count in range(int(highest / step) + 1)]
