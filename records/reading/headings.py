"""What files call the columns that several tables have. Each list has the likeliest first.

Letter case, spaces, punctuation and the order of the words do not matter. A table adds its own in
`Table.other_headings`.
"""

import re

from records.spellings.words import words_of

COMMON = {
    "month": "period, usage month, reporting month, reporting period, month year, mo, mth, "
    "posting period, fiscal period, monat, mes, year month, yr mo, month ending, period ending, "
    "month end, period end, accounting period, accounting month, calendar month, month of use",
    "date": "day, usage date, date used, test date, issue date, datum, fecha",
    "year": "year, yr, calendar year, jahr",
    "operation": "booth operation, coating operation, booth, op, process, area, cost center, "
    "cost centre, cost ctr, cctr, work center, department, dept, station, kostenstelle, "
    "paint process, paint booth, spray booth, process area, process step, emission unit, "
    "application, location, anlage",
    "material": "product, part, item, coating, paint, sku, matnr, mat, artikel, matl, "
    "materialnummer, artikelnummer",
    "quantity": "qty, qty used, quantity used, amount used, usage, used, consumption, consumed, "
    "qty consumed, quantity consumed, qty issued, quantity issued, issued, amount, volume, "
    "volume used, weight, mass, recovered, menge, cantidad",
    "unit": "units, uom, unit of measure, units of measure, u m, um, "
    "engineering units, eng units, einheit, unidad, usage unit, qty unit, quantity unit, "
    "usage uom, qty uom, issue uom, measure, me",
    "name": "description, desc",
    "supplier": "vendor, manufacturer, mfr, mfg, maker, supplier name, vendor name",
    "role": "type, material type, category, use",
    "waterborne": "water based, water borne, wb",
    "container_size": "pack size, package size, size",
    "container_unit": "pack unit, package unit, size unit, container uom",
    "aliases": "alias, other names, also known as",
    "effective": "effective date, effective from, valid from, as of, as of date, revision date, "
    "sds date, date, from",
    "source": "data source, basis",
    "density": "dens, product density",
    "density_unit": "density units, density uom, unit, units, uom",
    "volume_solids_pct": "volume solids %, volume solids",
    "weight_solids_pct": "weight solids %, weight solids",
    "voc_pct": "voc weight %, voc content %, voc content weight %, voc",
    "hap_pct": "hap weight %, total hap %, total hap weight %, organic hap %, hap content %, "
    "organic hap weight %, hap",
    "cas": "cas no, cas rn, casrn, cas registry no",
    "kind": "type, event, event type, category",
    "device": "control device, equipment",
    "monitor": "tag, tag name, sensor, instrument",
    "start": "start time, start date, start date time, started, begin, began, begin time, from, "
    "shift start, time on",
    "end": "end time, end date, end date time, ended, stop, stop time, finish, finished, to, "
    "until, shift end, time off",
    "cause": "reason, root cause, description",
    "corrective_action": "corrective actions, action taken, action, corrective action taken",
}

_SAME_WORDS = {
    "number": "no",
    "num": "no",
    "nr": "no",
    "nbr": "no",
    "percent": "pct",
    "percentage": "pct",
    "wt": "weight",
    "wgt": "weight",
    "mass": "weight",
    "vol": "volume",
}
_BRACKETED = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]\s*")


def keys_of(heading: str) -> set[str]:
    """Two headings that share one of these are the same."""
    words = words_of(re.sub(r"(?i)\bw/w\b", " weight ", heading))
    singular = (re.sub(r"(?<=..[^s])s$", "", word) for word in words)
    meant = {_SAME_WORDS.get(word, word) for word in singular} - {"by", "of", "the", "in"}
    return {"".join(words), " ".join(sorted(meant))} - {""}


def splits_of(heading: str) -> list[tuple[str, str]]:
    """Each way to take it as a name and a unit, as in `Qty (gal)`, `Qty in gal`, `Gallons used`."""
    if bracketed := _BRACKETED.fullmatch(heading):
        return [(bracketed[1], bracketed[2])]
    words = heading.replace("_", " ").replace(",", " ").split()[:12]
    ends = [(" ".join(words[:i]), " ".join(words[i:])) for i in range(len(words))]
    return [*ends, *((unit, name) for name, unit in ends[1:])]
