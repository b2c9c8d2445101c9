"""Lays out a standard's months as bars against the limit. The template draws them as SVG."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.urls import reverse

from compliance.months import MonthState
from compliance.verdicts import Badge, Series, Verdict, month_badge
from plants.models import Plant
from records import formatting

WIDTH, HEIGHT = 560, 200
LEFT, RIGHT, TOP, BOTTOM = 52, 556, 14, 166
_HEADROOM = 1.12
_TICKS = 4


@dataclass(frozen=True, kw_only=True)
class Point:
    """A month's figures, in the chart's unit."""

    month: date
    url: str
    words: Sequence[str]
    badge: Badge
    figure: Decimal | None
    limit: Decimal | None = None
    #: A larger figure, drawn pale behind the bar.
    behind: Decimal | None = None


@dataclass(frozen=True)
class Bar:
    month: date
    url: str
    description: str
    #: A tone, or `none` for a month without a figure. Only a result in force is drawn solid.
    look: str
    mark: str
    left: float
    slot: float
    top: float
    limit: float | None
    behind: float | None

    @property
    def month_name(self) -> str:
        return f"{self.month:%b}"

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

    @property
    def height_behind(self) -> float:
        return round(BOTTOM - (self.behind or BOTTOM), 1)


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
    latest, plant = series.latest, series.latest.plant
    factor, unit = formatting.in_units(Decimal(1), latest.result.unit, metric=plant.is_metric)
    points = [_point(plant, *month, factor) for month in series.months[-slots:]]
    return lay_out(latest.series_title, unit, points, slots)


def lay_out(title: str, unit: str, points: Sequence[Point], slots: int) -> Chart | None:
    """None if there is nothing to draw."""
    figures = [n for point in points for n in (point.figure, point.limit, point.behind) if n]
    if max(figures, default=0) <= 0:
        return None
    highest = float(max(figures)) * _HEADROOM

    def y(value: Decimal | None) -> float:
        return round(BOTTOM - max(float(value or 0), 0) / highest * (BOTTOM - TOP), 1)

    slot = (RIGHT - LEFT) / slots
    bars = [
        Bar(
            month=point.month,
            url=point.url,
            description=", ".join(
                filter(None, [f"{point.month:%B %Y}", *point.words, point.badge.word])
            ),
            look="none" if point.figure is None else point.badge.tone,
            mark={"bad": "×", "warn": "?"}.get(point.badge.tone, ""),
            left=round(LEFT + index * slot, 1),
            slot=round(slot, 1),
            top=y(point.figure),
            limit=y(point.limit) if point.limit else None,
            behind=y(point.behind) if point.behind else None,
        )
        for index, point in enumerate(points)
    ]
    ticks = [(y(tick), formatting.figure(tick)) for tick in _ticks(Decimal(highest))]
    return Chart(title, unit, bars, ticks)


def _point(plant: Plant, state: MonthState, verdict: Verdict | None, factor: Decimal) -> Point:
    if verdict is None:
        url = reverse("compliance:working", args=[plant.pk, state.month])
        return Point(month=state.month, url=url, words=(), badge=month_badge(state), figure=None)
    return Point(
        month=state.month,
        url=verdict.url,
        words=(verdict.figure, verdict.qualifier),
        badge=verdict.badge,
        figure=None if verdict.number is None else verdict.number * factor,
        limit=verdict.result.limit.value * factor if verdict.result.limit else None,
    )


def _ticks(highest: Decimal) -> list[Decimal]:
    """Round figures from zero up."""
    power = Decimal(1).scaleb((highest / _TICKS).adjusted())
    step = next(power * n for n in (1, 2, 5, 10) if highest / (power * n) < _TICKS + 1)
    return [step * count for count in range(int(highest / step) + 1)]
