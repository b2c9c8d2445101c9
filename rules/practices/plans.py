"""Whether a plan is complete, and on which days a complete one was in force."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from itertools import zip_longest

from rules.periods import DAY
from rules.practices.elements import Element, PlanKind, elements_of
from rules.terms import Term

#: The first and the last day.
Days = tuple[date, date]


class Approach(Term):
    RULE = "rule", "As the rule says"
    ALTERNATIVE = "alternative", "Approved alternative"
    NOT_APPLICABLE = "not_applicable", "Does not apply"


@dataclass(frozen=True)
class Answer:
    """What a plan says about one element."""

    approach: Approach = Approach.RULE
    practice: str = ""
    techniques: tuple[str, ...] = ()
    approval: str = ""


def lack(element: Element, answer: Answer) -> str:
    """What is still needed for this element, or nothing."""
    if answer.approach == Approach.NOT_APPLICABLE:
        if not element.may_not_apply:
            return "Every plant must meet this element."
        return "" if answer.practice else "Say why no organic HAP is used or can be emitted here."
    if not answer.practice:
        return "Say how the plant meets it."
    if answer.approach == Approach.ALTERNATIVE:
        # 63.3094(c)(1), (c)(2) and (d) each want an alternative approved.
        return "" if answer.approval else "Name the approval of the alternative."
    if element.techniques and not element.techniques.keys() & answer.techniques:
        return "Choose at least one technique."
    return ""


def is_complete(plan: PlanKind, answers: Mapping[str, Answer]) -> bool:
    """`answers` are by the elements' codes."""
    return not any(lack(each, answers.get(each.code, Answer())) for each in elements_of(plan))


def days_in_force(effective: Iterable[date], period: Days) -> dict[date, Days]:
    """By each version's first day, its part of the period. It holds until the next takes over."""
    starts = sorted(effective)
    parts = {
        start: (max(start, period[0]), min(following - DAY, period[1]) if following else period[1])
        for start, following in zip_longest(starts, starts[1:])
    }
    return {start: days for start, days in parts.items() if days[0] <= days[1]}


def gaps(covered: Iterable[Days], period: Days) -> list[Days]:
    """The runs of days in the period that nothing covers. `covered` lies inside it."""
    found, day = [], period[0]
    for first, last in sorted(covered):
        if day < first:
            found.append((day, first - DAY))
        if last == period[1]:
            return found
        day = last + DAY
    return [*found, (day, period[1])] if day <= period[1] else found
