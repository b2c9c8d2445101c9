"""Default organic HAP fractions of solvent blends: Tables 3 and 4, by way of 63.3151(a)(5)."""

import re
from dataclasses import dataclass
from decimal import Decimal

from rules.cas import normalize

HAP_LISTED_APART = "none"


@dataclass(frozen=True)
class Blend:
    name: str
    fraction: Decimal
    cas: str = ""
    spellings: tuple[str, ...] = ()
    table: int = 3


TABLE_3 = (
    Blend("Toluene", Decimal(1), "108-88-3", ("Toluol",)),
    Blend("Xylene(s)", Decimal(1), "1330-20-7", ("Xylol", "Mixed xylenes", "Xylene mixed isomers")),
    Blend("Hexane", Decimal("0.5"), "110-54-3"),
    Blend("n-Hexane", Decimal(1), "110-54-3"),
    Blend("Ethylbenzene", Decimal(1), "100-41-4"),
    Blend("Aliphatic 140", Decimal(0)),
    Blend("Aromatic 100", Decimal("0.02")),
    Blend("Aromatic 150", Decimal("0.09")),
    Blend("Aromatic naphtha", Decimal("0.02"), "64742-95-6"),
    Blend("Aromatic solvent", Decimal("0.1"), "64742-94-5"),
    Blend("Exempt mineral spirits", Decimal(0), "8032-32-4"),
    Blend(
        "Ligroines (VM & P)",
        Decimal(0),
        "8032-32-4",
        ("Ligroine", "Ligroin", "Lignoines", "Lignoines (VM & P)"),
    ),
    Blend("Lactol spirits", Decimal("0.15"), "64742-89-6"),
    Blend("Low aromatic white spirit", Decimal(0), "64742-82-1"),
    Blend("Mineral spirits", Decimal("0.01"), "64742-88-7"),
    Blend("Hydrotreated naphtha", Decimal(0), "64742-48-9"),
    Blend("Hydrotreated light distillate", Decimal("0.001"), "64742-47-8"),
    Blend("Stoddard solvent", Decimal("0.01"), "8052-41-3", ("Stoddard",)),
    Blend("Super high-flash naphtha", Decimal("0.05"), "64742-95-6"),
    Blend("Varsol solvent", Decimal("0.01"), "8052-49-3", ("Varsol",)),
    Blend("VM & P naphtha", Decimal("0.06"), "64742-89-8"),
    Blend("Petroleum distillate mixture", Decimal("0.08"), "68477-31-6"),
)
TABLE_4 = (
    Blend("aliphatic", Decimal("0.03"), table=4),
    Blend("aromatic", Decimal("0.06"), table=4),
)


def _key(name: str) -> str:
    """Letter case, spacing, punctuation, plurals and "and" for "&" make no difference."""
    text = name.casefold().replace("(s)", "").replace("(r)", "").replace("naptha", "naphtha")
    words = re.findall(r"[a-z0-9]+", text)
    return "".join(word.removesuffix("s") for word in words if word != "and")


_TABLE_3_BY_NAME = {_key(n): blend for blend in TABLE_3 for n in (blend.name, *blend.spellings)}
_TABLE_4_BY_NAME = {_key(blend.name): blend for blend in TABLE_4}


def table_3_by_name(name: str) -> Blend | None:
    return _TABLE_3_BY_NAME.get(_key(name))


def table_3_by_cas(cas: str) -> Blend | None:
    """Where entries share a number, the one with the most HAP."""
    number = normalize(cas)
    matches = [blend for blend in TABLE_3 if number and blend.cas == number]
    return max(matches, key=lambda blend: blend.fraction, default=None)


def blend_choices() -> list[tuple[str, str]]:
    return [
        (HAP_LISTED_APART, "The supplier lists its HAP apart"),
        *(
            (b.name, f"Table {b.table}: {b.name}, {(b.fraction * 100).normalize():f} % HAP")
            for b in TABLE_3 + TABLE_4
        ),
    ]


def check_blend(blend: str, *, cas: str = "", name: str = "") -> Blend | None:
    """The entry that a constituent's `blend` names; None if it is blank or "none".

    Raises ValueError for an unknown blend, and for Table 4 where Table 3 lists the constituent.
    """
    if blend.strip().casefold() in {"", HAP_LISTED_APART}:
        return None
    if entry := table_3_by_name(blend):
        return entry
    entry = _TABLE_4_BY_NAME.get(_key(blend))
    if entry is None:
        raise ValueError(
            f"“{blend}” is not a solvent blend of Table 3. Name one of its entries, "
            "or enter aliphatic, aromatic or none."
        )
    if listed := table_3_by_name(name) or table_3_by_cas(cas):
        raise ValueError(
            f"Table 3 lists this blend as “{listed.name}”, so Table 4 may not be used for it "
            "(63.3151(a)(5))."
        )
    return entry
