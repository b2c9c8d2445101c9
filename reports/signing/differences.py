"""What one version of a document says differently from another. No database."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import islice

from records import formatting
from reports.content import Difference
from reports.signing.facts import Fact, Part

ABSENT, BLANK = "Not in the report", "None"
#: So many of its facts describe a part that was added or removed. The report has the rest.
_TOLD_OF_A_PART = 8


def differences(before: Part, after: Part, path: tuple[str, ...] = ()) -> Iterator[Difference]:
    where = " › ".join(path)  # noqa: RUF001
    for key, fact in (before.facts | after.facts).items():
        old, new = (part.facts.get(key, Fact(fact.label)) for part in (before, after))
        if _shown(old, formatting.MOST_DIGITS) != _shown(new, formatting.MOST_DIGITS):
            digits = formatting.digits_to_tell_apart(*(Decimal(f.number or 0) for f in (old, new)))
            yield Difference(where, fact.label, _shown(old, digits), _shown(new, digits))
    for key, part in before.parts.items():
        if key not in after.parts:
            yield Difference(where, part.name, _summary(part), ABSENT)
    for key, part in after.parts.items():
        if key not in before.parts:
            yield Difference(where, part.name, ABSENT, _summary(part))
    for key, part in after.parts.items():
        if key in before.parts:
            yield from differences(before.parts[key], part, (*path, part.name))


def _shown(fact: Fact, digits: int = formatting.DIGITS) -> str:
    """Metric, which governs, with US units beside."""
    if fact.number is None:
        return fact.text or BLANK
    metric, us = (
        formatting.quantity(fact.number, fact.unit, metric=metric, digits=digits)
        for metric in (True, False)
    )
    return metric if metric == us or not fact.number else f"{metric} ({us})"


def _summary(part: Part) -> str:
    shown = ((fact.label, _shown(fact)) for fact in part.facts.values())
    told = (f"{label}: {text}" for label, text in shown if text not in {BLANK, "No"})
    return "\n".join(islice(told, _TOLD_OF_A_PART)) or "In the report"
