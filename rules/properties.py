"""A material's properties on a day, each from its best source: 63.3151(a), (b) and 63.3161(f)."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal

from rules.arithmetic import HUNDRED, kept, precise
from rules.findings import Finding, FindingKind, distinct
from rules.hap_content import TABLE_5_THRESHOLD_PCT, HapContent, hap_content
from rules.hap_list import TABLE_5_CAVEAT, HapList
from rules.inputs import Formulation, Material
from rules.periods import DAY, Calendar
from rules.refs import formulation_ref, ref
from rules.results import Figure
from rules.terms import DataSource, HapCounting, Pollutant
from rules.units import density_kg_per_l
from rules.values import Value, changed

_ORDER = (DataSource.METHOD_311, DataSource.ALTERNATIVE, DataSource.METHOD_24, DataSource.SUPPLIER)
_HAP_ORDER = (DataSource.METHOD_311, DataSource.ALTERNATIVE, DataSource.SUPPLIER)
_NAMES = {
    "hap": "organic HAP content",
    "voc": "VOC content",
    "density": "density",
    "volume_solids": "volume solids",
    "weight_solids": "weight solids",
}

_Rows = dict[DataSource, Formulation]


class Properties(Value, frozen=True, kw_only=True):
    """Density is in kg/L and the rest in per cent. None is missing, never zero."""

    density: Figure | None = None
    volume_solids: Figure | None = None
    weight_solids: Figure | None = None
    voc: Figure | None = None
    hap: Figure | None = None
    hap_content: HapContent | None = None
    """How `hap` was counted."""
    warnings: tuple[Finding, ...] = ()

    def content(self, pollutant: Pollutant) -> Figure | None:
        return self.hap if pollutant == Pollutant.HAP else self.voc


@precise
def properties_on(
    material: Material, day: date, calendar: Calendar, haps: HapList, counting: HapCounting
) -> Properties:
    rows = _rows_in_force(material, day, calendar)
    found = _best_of(material, rows, haps, counting)
    warnings = _hap_warnings(material, found)
    if supplier := rows.get(DataSource.SUPPLIER):
        earlier = _rows_until(material, supplier.effective - DAY)
        if earlier.keys() - {DataSource.SUPPLIER}:
            warnings += _lowered(material, _best_of(material, earlier, haps, counting), found)
    return changed(found, warnings=distinct(warnings))


def is_from(figure: Figure, source: DataSource) -> bool:
    return figure.source.startswith(source.label)


def missing_property(material: Material, name: str, properties: Properties) -> Finding:
    """The problem that a material in use lacks the property called `name` in `Properties`."""
    text = f"{material.code} was used, but has no {_NAMES[name]} on record for the days of use."
    if name == "hap" and properties.hap_content:
        text = f"The HAP in {material.code} cannot be counted. {properties.hap_content.reason}"
    return Finding(FindingKind.MISSING_PROPERTY, text, (ref(material),))


def _rows_in_force(material: Material, day: date, calendar: Calendar) -> _Rows:
    if not material.formulations:
        return {}
    first = min(row.effective for row in material.formulations)
    if day >= first or calendar.month_of(day) != calendar.month_of(first):
        return _rows_until(material, day)
    # The first formulation reaches back to the start of its month; a test laid over it does not.
    rows = _rows_until(material, first)
    supplier = rows.get(DataSource.SUPPLIER)
    return {DataSource.SUPPLIER: supplier} if supplier else rows


def _rows_until(material: Material, day: date) -> _Rows:
    """A supplier's row starts afresh; a test's row replaces only its own source's last row."""
    rows: _Rows = {}
    for row in sorted(
        material.formulations, key=lambda row: (row.effective, row.source != DataSource.SUPPLIER)
    ):
        if row.effective > day:
            break
        if row.source == DataSource.SUPPLIER:
            rows.clear()
        rows[row.source] = row
    return rows


def _best_of(material: Material, rows: _Rows, haps: HapList, counting: HapCounting) -> Properties:
    def best(read: Callable[[Formulation], Decimal | None], unit: str = "%") -> Figure | None:
        for row in (rows[source] for source in _ORDER if source in rows):
            if (value := read(row)) is not None:
                refs = (formulation_ref(material, row),)
                return Figure(kept(value), unit, row.source.label, refs)
        return None

    hap, content = _hap(material, rows, haps, counting)
    return Properties(
        density=best(_density, "kg/L"),
        volume_solids=best(lambda row: row.volume_solids_pct),
        weight_solids=best(lambda row: row.weight_solids_pct),
        voc=best(lambda row: row.voc_pct),
        hap=hap,
        hap_content=content,
    )


def _density(row: Formulation) -> Decimal | None:
    if row.density is None or row.density <= 0 or not row.density_unit:
        return None
    return density_kg_per_l(row.density, row.density_unit)


def _hap(
    material: Material, rows: _Rows, haps: HapList, counting: HapCounting
) -> tuple[Figure | None, HapContent | None]:
    for row in (rows[source] for source in _HAP_ORDER if source in rows):
        if content := hap_content(row, haps, counting):
            break
    else:
        # 63.3151(a)(2): failing all else, Method 24's volatile matter stands in for the HAP.
        tested = rows.get(DataSource.METHOD_24)
        if tested is None or tested.voc_pct is None:
            return None, None
        row, voc = tested, tested.voc_pct
        content = HapContent(hap_pct=voc, reason="all VOC taken as HAP", unnamed_pct=voc)
    if content.hap_pct is None:
        return None, content
    source = f"{row.source.label}, {content.reason}"
    return Figure(kept(content.hap_pct), "%", source, (formulation_ref(material, row),)), content


def _hap_warnings(material: Material, found: Properties) -> list[Finding]:
    content = found.hap_content
    if content is None:
        return []
    texts = sorted(item.review for item in content.constituents if item.review)
    if found.hap and found.hap.value > HUNDRED:
        texts.append("The tops of its ranges add up to over 100 % HAP. Ask for exact figures.")
    warnings = [
        Finding(FindingKind.REVIEW_MATERIAL, f"{material.code}: {text}", (ref(material),))
        for text in texts
    ]
    if any(
        not compound.counted
        and not compound.hap.from_plant
        and compound.share.high >= TABLE_5_THRESHOLD_PCT
        for compound in content.compounds
    ):
        warnings.append(Finding(FindingKind.TABLE_5_UNVERIFIED, TABLE_5_CAVEAT))
    return warnings


def _lowered(material: Material, before: Properties, now: Properties) -> list[Finding]:
    """A supplier's new row sets earlier tests aside, so a lower figure deserves a second look."""
    warnings = []
    for field, name in _NAMES.items():
        old: Figure | None = getattr(before, field)
        new: Figure | None = getattr(now, field)
        if not old or not new or is_from(old, DataSource.SUPPLIER):
            continue
        if is_from(new, DataSource.SUPPLIER) and new.value < old.value:
            text = (
                f"{material.code}: the supplier's new figure for {name}, {new.value:.4g} "
                f"{new.unit}, is below the {old.value:.4g} {old.unit} that a test found earlier."
            )
            refs = (ref(material), *new.refs, *old.refs)
            warnings.append(Finding(FindingKind.REVIEW_MATERIAL, text, refs))
    return warnings
