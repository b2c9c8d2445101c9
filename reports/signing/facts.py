"""Puts all that a document says into words, so that two versions can be compared.

It walks any dataclass or `Value`, so a new field is compared without anyone remembering to ask. A
class names its instances with `__str__`, and lists in `untold` the fields that only repeat others.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields, is_dataclass
from datetime import date, datetime
from decimal import Decimal
from enum import Enum
from typing import Any

from django.utils import timezone
from django.utils.text import capfirst

from rules.findings import Ref
from rules.results import Entry, Limit, Operand, OperationWorking, Portion, Step
from rules.values import Value

#: Row numbers and links, and what differs only because the document is gathered on another day.
_UNTOLD = {"record", "refs", "url", "prepared_on", "signatory"}
#: `untold` for the classes of `rules`, which know nothing of documents.
_UNTOLD_IN: dict[type, tuple[str, ...]] = {
    Entry: ("ref",),
    Portion: ("steps",),
    OperationWorking: (
        "steps",
        "before_controls_kg",
        "reduction_kg",
        "emitted_kg",
        "solids_deposited_l",
    ),
}
_NAMED_BY = (
    "title",
    "label",
    "code",
    "name",
    "subject",
    "material",
    "operation",
    "text",
    "kind",
    "effective",
    "first_day",
)
_UNITS = {"kg": "kg", "l": "L", "pct": "%", "minutes": "min"}
#: The fields that are in the unit of their limit, or in the `unit` beside them.
_IN_OWN_UNIT = {"value", "provisional"}
_WORDS = {
    "before_controls_kg": "emissions before controls",
    "by_cause": "running time",
    "cas": "CAS number",
    "cause_category": "kind of cause",
    "changes": "description of changes",
    "count": "number of deviations",
    "credit_lost_kg": "control credit lost",
    "excess_kg": "emitted over the limit",
    "hap_kg": "organic HAP",
    "hap_pct": "organic HAP by weight",
    "hap_source": "source of the HAP content",
    "is_complete": "complete",
    "is_first": "the first period",
    "is_initial": "the initial period",
    "minimizing_action": "action to minimize emissions",
    "operating_minutes": "source operating time",
    "over_limit_kg": "emitted over the limit",
    "percent": "share of operating time",
    "percent_of_limit": "share of the limit",
    "pollutant_kg": "emissions before controls",
    "provisional": "provisional result",
    "provisional_over": "provisional result is over the limit",
    "reduction_kg": "reduction by controls",
    "running_minutes": "duration while running",
    "uncontrolled_minutes": "uncontrolled time",
    "unexplained_minutes": "running time without a stated cause",
    "value": "result",
}


@dataclass(frozen=True)
class Fact:
    """A number with its metric unit, or else a text, which is blank for what is missing."""

    label: str
    text: str = ""
    number: Decimal | None = None
    unit: str = ""


@dataclass(frozen=True)
class Part:
    """The document, or a month, result or deviation in it. The keys hold between versions."""

    name: str
    facts: dict[str, Fact] = field(default_factory=dict)
    parts: dict[str, "Part"] = field(default_factory=dict)


def facts_of(content: Any, name: str = "") -> Part:
    """Times are worded in the current time zone."""
    part = Part(name)
    for key, label, value in _members(content):
        if isinstance(value, Step | Operand):
            part.facts[key] = Fact(label, number=value.value, unit=value.unit)
        elif _is_part(value):
            part.parts[key] = facts_of(value, label)
        elif isinstance(value, Decimal):
            part.facts[key] = Fact(label, number=value, unit=_unit(content, key))
        else:
            part.facts[key] = Fact(label, _worded(value))
    return part


def _members(content: Any) -> Iterator[tuple[str, str, Any]]:
    """Each value with its key and label. The parts in a list come one by one."""
    untold = {*_UNTOLD, *getattr(content, "untold", _UNTOLD_IN.get(type(content), ()))}
    for name in (name for name in _field_names(content) if name not in untold):
        value, label = getattr(content, name), _label(name)
        if isinstance(value, Mapping):
            for key, item in value.items():
                yield f"{name}:{key}", f"{label}, {_worded(key).lower()}", item
        elif isinstance(value, tuple | list) and any(map(_is_part, value)):
            yield from _items(name, value)
        elif value not in ((), []):
            yield name, label, value


def _items(name: str, items: tuple[Any, ...] | list[Any]) -> Iterator[tuple[str, str, Any]]:
    seen: dict[str, int] = {}
    for item in items:
        label = _name(item, name)
        key = f"{name}:{getattr(item, 'record', None) or label}"
        seen[key] = count = seen.get(key, 0) + 1
        yield f"{key}:{count}", label if count == 1 else f"{label} ({count})", item


def _field_names(value: Any) -> Sequence[str]:
    if isinstance(value, Value):
        return value.__struct_fields__
    return [each.name for each in fields(value)] if is_dataclass(value) else ()


def _is_part(value: Any) -> bool:
    return bool(_field_names(value)) and not isinstance(value, Ref | Limit)


def _names_itself(value: Any) -> bool:
    return any("__str__" in vars(each) for each in type(value).__mro__[:-1])


def _name(item: Any, listed_in: str) -> str:
    if not _is_part(item) or _names_itself(item):
        return _worded(item)
    if isinstance(item, Step | Operand):
        return capfirst(item.name)
    names = (_worded(getattr(item, each, None)) for each in _NAMED_BY)
    return ": ".join(filter(None, [_label(listed_in), next(filter(None, names), "")]))


def _label(name: str) -> str:
    stem, _, suffix = name.rpartition("_")
    return capfirst(_WORDS.get(name) or (stem if suffix in _UNITS else name).replace("_", " "))


def _unit(content: Any, key: str) -> str:
    if key in _IN_OWN_UNIT:
        return str(getattr(getattr(content, "limit", None) or content, "unit", ""))
    if key.startswith("percent"):
        return "%"
    return "min" if key.startswith("by_cause") else _UNITS.get(key.rpartition("_")[2], "")


def _worded(value: Any) -> str:
    match value:
        case None:
            text = ""
        case bool():
            text = "Yes" if value else "No"
        case Enum() | Ref():
            text = getattr(value, "label", None) or capfirst(str(value).replace("_", " "))
        case Limit():
            text = f"{value.value} {value.unit} ({value.citation})"
        case datetime():
            local = timezone.localtime(value) if timezone.is_aware(value) else value
            text = f"{local:%b %-d, %Y %H:%M:%S}".removesuffix(":00") + f" {local:%Z}".rstrip()
        case date():
            text = f"{value:%b %-d, %Y}"
        case tuple() | list():
            text = "; ".join(map(_worded, value))
        case set() | frozenset():
            text = "; ".join(sorted(map(_worded, value)))
        case _ if _is_part(value) and not _names_itself(value):
            text = ", ".join(_worded(item) for _, _, item in _members(value))
        case _:
            text = str(value)
    return text
