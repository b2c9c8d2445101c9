"""A material's use in an operation, cut into slices of days on which nothing changes."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from rules.arithmetic import ZERO, kept, total
from rules.equations import Equation, given, sourced
from rules.findings import Finding
from rules.inputs import Material, Usage
from rules.properties import Properties, missing_property
from rules.refs import ref, usage_ref
from rules.results import Entry, Figure, MaterialWorking, Portion, Step
from rules.routing import Controls
from rules.terms import MaterialRole
from rules.timeline import Timeline
from rules.values import Value

VOLUME = Equation("Vol", "Volume used", "Q_L + Q_kg / D", "L", "63.3151(c)")
MASS = Equation("M", "Mass used", "Q_L × D + Q_kg", "kg", "63.3151(b), (c)")


class Part(Value, frozen=True):
    """What was entered by volume and by mass, and the running time that it is spread over."""

    litres: Decimal
    kg: Decimal
    running: Timeline
    day: date | None = None
    share: Step | None = None


class Slice:
    """A material's use over days on which nothing that bears on it changes."""

    def __init__(
        self,
        material: Material,
        days: tuple[date, date],
        properties: Properties,
        controls: Controls,
        parts: Sequence[Part],
    ) -> None:
        self.material, self.properties, self.controls = material, properties, controls
        self.first_day, self.last_day = days
        self.parts = parts
        self.is_coating = material.role == MaterialRole.COATING
        self.litres_entered = litres = total(part.litres for part in parts)
        self.kg_entered = kg = total(part.kg for part in parts)
        self.volume_l: Decimal | None
        self.mass_kg: Decimal | None
        if density := properties.density:
            self.volume_l = kept(litres + kg / density.value)
            self.mass_kg = kept(litres * density.value + kg)
        else:
            self.volume_l = None if any(part.kg for part in parts) else kept(litres)
            self.mass_kg = None if any(part.litres for part in parts) else kept(kg)

    @property
    def is_return(self) -> bool:
        """Whether more came back on these days than went out."""
        return (self.mass_kg or self.volume_l or ZERO) < 0

    def mass_during(self, time: Timeline) -> Decimal:
        """The kilograms used in `time`, for a slice whose `mass_kg` is known.

        No day counts below zero: a return dated in an outage would turn the outage into credit.
        """
        if not time:
            return ZERO
        density = self.properties.density.value if self.properties.density else ZERO
        parts = [part for part in self.parts if part.running]

        def kg_in(minutes: Decimal, part: Part) -> Decimal:
            return (part.litres * density + part.kg) * minutes / part.running.minutes

        undated = [part for part in parts if part.day is None]
        on_other_days = total((part.running & time).minutes for part in undated)
        mass = ZERO
        for dated in (part for part in parts if part.day):
            minutes = (dated.running & time).minutes
            mass += max(ZERO, total(kg_in(minutes, part) for part in (dated, *undated)))
            on_other_days -= minutes
        return mass + max(ZERO, total(kg_in(on_other_days, part) for part in undated))

    def minutes_during(self, time: Timeline) -> Decimal:
        """The running minutes of `time` in which any of it was used."""
        spans = (span for part in self.parts for span in part.running.spans)
        return (Timeline.of(spans) & time).minutes

    def steps(self) -> list[Step]:
        """From the quantities entered to volume and mass."""
        steps = [part.share for part in self.parts if part.share]
        if density := self.properties.density:
            assert self.volume_l is not None
            assert self.mass_kg is not None
            operands = (
                given("Q_L", "Entered by volume, for these days", self.litres_entered, "L"),
                given("Q_kg", "Entered by mass, for these days", self.kg_entered, "kg"),
                sourced("D", "Density", density),
            )
            if self.kg_entered:
                steps.append(VOLUME.step(self.volume_l, *operands))
            if self.litres_entered:
                steps.append(MASS.step(self.mass_kg, *operands))
        return steps

    def portion(self, content: Figure | None) -> Portion:
        """The slice as the working shows it, before any standard's own figures."""
        return Portion(
            first_day=self.first_day,
            last_day=self.last_day,
            volume_l=self.volume_l,
            mass_kg=self.mass_kg,
            density=self.properties.density,
            content=content,
        )

    def missing(self, name: str) -> Finding:
        return missing_property(self.material, name, self.properties)


class MaterialUse(Value, frozen=True):
    material: Material
    rows: tuple[Usage, ...]
    slices: tuple[Slice, ...]
    """None at all unless the rows net to more than zero."""

    def working(self, portions: dict[Slice, Portion]) -> MaterialWorking:
        return MaterialWorking(
            material=self.material.code,
            name=self.material.name,
            role=self.material.role,
            ref=ref(self.material),
            entries=tuple(
                Entry(quantity=row.quantity, unit=row.unit, day=row.day, ref=usage_ref(row))
                for row in self.rows
            ),
            portions=tuple(portions[piece] for piece in self.slices),
        )
