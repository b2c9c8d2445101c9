"""Which lines make one ingredient: a PDF gives a line for each cell, and wraps long names."""

from dataclasses import dataclass
from itertools import permutations

from materials.pasting.lines import Kind, Line


@dataclass
class Group:
    lines: list[Line]

    @property
    def kinds(self) -> list[Kind]:
        return [kind for line in self.lines for kind in line.kinds]

    @property
    def name_parts(self) -> list[str]:
        return [line.words[0] for line in self.lines if line.words]

    @property
    def name(self) -> str:
        return "".join(p if p.endswith("-") else f"{p} " for p in self.name_parts).strip(" ,;")

    @property
    def cas(self) -> list[str]:
        return list(dict.fromkeys(number for line in self.lines for number in line.cas))

    @property
    def withheld(self) -> str:
        return next((line.withheld for line in self.lines if line.withheld), "")

    @property
    def shares(self) -> list[str]:
        return [share for line in self.lines for share in line.shares]


def group_lines(lines: list[Line]) -> list[Group]:
    """By the order of columns that leaves least over; among equals, the one that is seen first."""
    seen = list(dict.fromkeys([*(kind for line in lines for kind in line.kinds), *Kind]))
    body = [line for line in lines if not line.is_heading]
    return min((_grouped(body, order) for order in permutations(seen)), key=_left_over)


def _left_over(groups: list[Group]) -> int:
    return sum(not (group.name and len(group.shares) == 1) for group in groups)


def _grouped(lines: list[Line], order: tuple[Kind, ...]) -> list[Group]:
    groups: list[Group] = []
    for line, following in zip(lines, [*lines[1:], None], strict=False):
        if groups and _belongs(line, groups[-1], order, following):
            groups[-1].lines.append(line)
        else:
            groups.append(Group([line]))
    return groups


def _belongs(line: Line, group: Group, order: tuple[Kind, ...], following: Line | None) -> bool:
    had, has = group.kinds, line.kinds
    if not (had and has):
        return False
    if has == [Kind.NAME] and Kind.NAME in had:
        if _is_open(group.name_parts[-1], group.name):
            return True
        starts_another = following and following.kinds and following.kinds[0] is not Kind.NAME
        is_between = len(set(had)) > 1 and order[0] is Kind.NAME and starts_another
        return not is_between and _is_tail(line.words[0], group.name)
    if set(had) == {Kind.NAME} and Kind.NAME in has:
        name = group.name
        return _is_open(group.name_parts[-1], name) or _is_tail(line.words[0], name)
    if has == had[-1:] and (len(group.lines[-1].kinds) == 1 or has == [Kind.SHARE]):
        return True  # Two in a row are never paired by guess: the whole group goes unread.
    if line.withheld and not line.cas and has == [Kind.CAS] and len(set(had)) == len(Kind):
        return order[0] is not Kind.CAS  # A column that marks the share as a secret.
    return min(map(order.index, has)) > max(map(order.index, had))


def _is_open(last_part: str, name: str) -> bool:
    return last_part.endswith((",", "-", " with", " of", " and")) or (
        name.count("(") > name.count(")")
    )


def _is_tail(text: str, name: str) -> bool:
    """Where names start in lower case anyway, nothing tells a tail from the next name."""
    is_lower = text[0].islower() and text[1:2] != "-"  # But n-Butanol is a name.
    return text[0] == "(" or (is_lower and not name.islower())
