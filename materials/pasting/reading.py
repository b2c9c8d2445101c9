"""A pasted table as the rows of a formulation's form, with all that a person must check."""

from dataclasses import dataclass, field

from django.core.exceptions import ValidationError

from materials.models.materials import validate_cas
from materials.pasting.grouping import Group, group_lines
from materials.pasting.lines import read_lines
from records.declaration import TABLES
from records.lookup import Lookup
from records.spellings.words import words_of
from rules.hap_list import Hap, HapList
from rules.shares import parse_share

_LONGEST_NAME_IN_WORDS = 6


@dataclass(frozen=True)
class Remark:
    line: int
    text: str
    why: str


@dataclass
class Pasted:
    #: By the form's field. A row whose share is blank cannot be saved until someone deals with it.
    rows: list[dict[str, str]] = field(default_factory=list)
    unread: list[Remark] = field(default_factory=list)
    to_check: list[Remark] = field(default_factory=list)


def read_pasted(text: str, lookup: Lookup, haps: HapList) -> Pasted:
    pasted, lines = Pasted(), read_lines(text)
    for line in lines:
        if line.is_heading and {"vol", "volume", "v"} & set(words_of(line.text)):
            why = "Shares must be by weight, and this heading speaks of volume."
            pasted.to_check.append(Remark(line.number, line.text, why))
    for group in group_lines(lines):
        _Reader(group, lookup, haps, pasted).read()
    return pasted


class _Reader:
    def __init__(self, group: Group, lookup: Lookup, haps: HapList, pasted: Pasted) -> None:
        self.group, self.lookup, self.haps, self.pasted = group, lookup, haps, pasted
        self.text = " ".join(line.text for line in group.lines)

    def read(self) -> None:
        group = self.group
        try:
            share = self._share()
            numbers = [self._cas(text) for text in group.cas]
        except ValueError as error:
            self._give_up(str(error))
            return
        cas = numbers[0] if numbers else group.withheld
        self.pasted.rows.append({"name": group.name, "cas": cas, "weight_pct": share})
        if len(group.name_parts) > 1:
            self._doubt(f"These lines were taken as one name, {group.name}.")
        if any(line.has_numbered_name for line in group.lines):
            self._doubt(f"It was taken as {share} of {group.name}.")
        if not cas:
            self._doubt("It has no CAS number, so only its name can show that it is a HAP.")
        own = self.haps.by_cas(cas) if numbers else self.haps.by_name(group.name)
        for hap in self._suspects(has_number=bool(numbers)):
            if hap != own:
                self._doubt(
                    f"It names {hap.name} ({hap.cas}), a HAP, but will not count as that. "
                    "Correct the CAS number, or add a row, if it should."
                )

    def _share(self) -> str:
        group = self.group
        if len(group.cas) > 1:
            raise ValueError("It has several CAS numbers. Give each its own row and share.")
        if len(group.shares) != 1:
            how_many = "several figures that could be its" if group.shares else "no"
            raise ValueError(f"It has {how_many} share by weight.")
        if not (group.name or group.cas or group.withheld):
            raise ValueError("It has no name or CAS number.")
        if not (group.cas or group.withheld) and any(len(x.words) > 1 for x in group.lines):
            raise ValueError("It has no CAS number, and reads like a sentence.")
        is_numbered = any(line.has_numbered_name for line in group.lines)
        if is_numbered and self.haps.by_name(group.name.rpartition(" ")[0]):
            raise ValueError("It has several figures that could be its share by weight.")
        share: str = TABLES["constituents"].columns["weight_pct"].read(group.shares[0], self.lookup)
        parse_share(share)
        return share

    def _cas(self, text: str) -> str:
        number: str = TABLES["constituents"].columns["cas"].read(text, self.lookup)
        while self.lookup.notices:
            self._doubt(self.lookup.notices.pop())
        try:
            validate_cas(number)
        except ValidationError as error:
            raise ValueError(error.messages[0]) from None
        return number

    def _give_up(self, why: str) -> None:
        """Whatever may be an ingredient gets a row with no share, so that it is not overlooked."""
        group = self.group
        name = group.name if len(group.cas) < 2 else ""
        rows = [{"name": name, "cas": number} for number in group.cas]
        listed = [self.haps.by_cas(number) for number in group.cas]
        named = self._suspects(has_number=bool(group.cas))
        rows += [{"name": hap.name, "cas": hap.cas} for hap in named if hap not in listed]
        if not rows and (group.withheld or group.shares) and name:
            rows = [{"name": name, "cas": group.withheld}]
        self.pasted.rows += [row | {"weight_pct": ""} for row in rows]
        advice = " Complete its row below, or remove it." if rows else ""
        self.pasted.unread.append(Remark(group.lines[0].number, self.text, why + advice))

    def _suspects(self, *, has_number: bool) -> list[Hap]:
        """The HAP that it names. Beside a CAS number, a word within the name means nothing."""
        group = self.group
        others = [text for line in group.lines for text in line.words[1:]]
        found = [self.haps.by_name(text) for text in (group.name, *group.name_parts)]
        for text in others if has_number else [self.text]:
            found += self._named_in(text)
        return list(dict.fromkeys(filter(None, found)))

    def _named_in(self, text: str) -> list[Hap]:
        """The longest name wins: ethyl benzene is not benzene."""
        words, found = words_of(text), []
        while words:
            sizes = range(min(len(words), _LONGEST_NAME_IN_WORDS), 0, -1)
            named = ((size, self.haps.by_name(" ".join(words[:size]))) for size in sizes)
            size, hap = next(((size, hap) for size, hap in named if hap), (1, None))
            found += [hap] if hap else []
            del words[:size]
        return found

    def _doubt(self, why: str) -> None:
        self.pasted.to_check.append(Remark(self.group.lines[0].number, self.text, why))
