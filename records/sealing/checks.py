"""What `verify` looks at beyond the chain and the history. An app registers these in `seals.py`."""

from collections.abc import Callable
from typing import Any, TypeVar

from django.db import models
from django.db.models import F, Func, Value

from records.history.recalling import Recalled, noun_of
from records.models import Seal


class TamperedError(Exception):
    """The first thing that differs, as a sentence."""

    def __init__(self, text: str, plant_id: int | None = None) -> None:
        super().__init__(text)
        self.plant_id = plant_id


#: Given a plant's id, or None for everything, it says what holds or raises TamperedError.
#: For one plant it must say nothing about any other.
Check = Callable[[int | None], str]
CHECKS: list[Check] = []
_M = TypeVar("_M", bound=models.Model)


def register(check: Check) -> Check:
    CHECKS.append(check)
    return check


def within(model: type[_M], plant_id: int | None) -> models.QuerySet[_M]:
    rows = model._default_manager.all()
    return rows if plant_id is None else rows.filter(plant_id=plant_id)


def named(table: str, pk: int) -> str:
    """Such as: the usage row “RED in TOP, March 2025” (materials_usage 12)."""
    name = Recalled([(table, pk)]).name((table, pk))
    return f"the {noun_of(table)} {name and f'“{name}” '}({table} {pk})"


def compare_content(rows: models.QuerySet[Any], content: str, sha256: str) -> None:
    """For a column that history leaves out for its size, and whose hash it keeps instead."""
    hashed = Func(F(content), function="sha256", output_field=models.BinaryField())
    actual = Func(hashed, Value("hex"), function="encode", output_field=models.CharField())
    differing = rows.alias(actual=actual).exclude(actual=F(sha256)).order_by("pk")
    if found := differing.values_list("pk", "plant_id").first():
        name = named(rows.model._meta.db_table, found[0])
        raise TamperedError(f"The content of {name} is not what was stored.", found[1])


def compare_seal(number: int, digest: str, where: str, plant_id: int | None = None) -> None:
    """Whether the chain has the seal that is printed somewhere. Its first digits will do."""
    if not Seal.objects.filter(number=number, digest__startswith=digest).exists():
        raise TamperedError(
            f"The chain does not have seal {number} as it is {where}. If that seal is right, "
            "the chain has since been rewritten or cut short.",
            plant_id,
        )
