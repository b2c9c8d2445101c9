"""Puts a pasted table's rows into what a formulation's form sent, for the form to show again."""

from collections.abc import Sequence

from django.http import QueryDict

from materials.pasting.reading import Pasted

Row = dict[str, str]


def typed_rows(data: QueryDict, prefix: str, names: Sequence[str], most: int) -> list[Row]:
    rows = ({n: data.get(f"{prefix}-{i}-{n}", "") for n in names} for i in range(most))
    return [row for row in rows if any(row.values())]


def replace_rows(old: list[Row], pasted: Pasted) -> list[str]:
    """Hands each blend that was chosen on to its compound's new row. Gives the rows that go."""
    new = {_compound(row): row for row in pasted.rows}
    for row in old:
        if _compound(row) in new:
            new[_compound(row)]["blend"] = row["blend"]
    return [r["name"] or r["cas"] or r["blend"] for r in old if _compound(r) not in new]


def with_rows(data: QueryDict, prefix: str, rows: list[Row]) -> QueryDict:
    filled = data.copy()
    for key in data:
        if key.startswith(f"{prefix}-"):
            del filled[key]
    filled[f"{prefix}-TOTAL_FORMS"], filled[f"{prefix}-INITIAL_FORMS"] = str(len(rows)), "0"
    for index, row in enumerate(rows):
        for name, text in row.items():
            filled[f"{prefix}-{index}-{name}"] = text
    return filled


def _compound(row: Row) -> str:
    return row["cas"] if row["cas"][:1].isdigit() else row["name"].casefold()
