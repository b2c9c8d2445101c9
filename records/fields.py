"""Model fields and constraints that the tables share."""

import json
from datetime import date
from decimal import Decimal
from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.backends.base.base import BaseDatabaseWrapper

_Set = TypeVar("_Set", contravariant=True)  # noqa: PLC0105
_Get = TypeVar("_Get", covariant=True)  # noqa: PLC0105

NOT_NEGATIVE = MinValueValidator(0, "This cannot be below zero.")
PERCENT = [NOT_NEGATIVE, MaxValueValidator(100, "A percentage cannot be over 100.")]


def above_zero(value: Decimal) -> None:
    if value <= 0:
        raise ValidationError("This must be above zero.")


class NumberField(models.Field[_Set, _Get]):
    """A decimal with just the digits that were entered, which DecimalField would round or pad."""

    _pyi_private_set_type: Decimal | int
    _pyi_private_get_type: Decimal

    def db_type(self, connection: BaseDatabaseWrapper) -> str:
        return "numeric"

    def to_python(self, value: Any) -> Decimal | None:
        return None if value is None else Decimal(value)


class MonthField(models.DateField[_Set, _Get]):
    """A month, held as its first day."""


class ExactJSONDecoder(json.JSONDecoder):
    """Reads JSON numbers as decimals."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options, parse_float=Decimal)


def ordered(start: str, end: str, *, name: str, strictly: bool = False) -> models.CheckConstraint:
    """The end, if there is one, does not come before the start."""
    comparison = "gt" if strictly else "gte"
    return models.CheckConstraint(
        condition=models.Q(**{f"{end}__{comparison}": models.F(start)}), name=name
    )


def check_order(start: date | None, end: date | None, *, strictly: bool = False) -> None:
    """`ordered`, as a message beside the field `end`."""
    if start and end and (end <= start if strictly else end < start):
        raise ValidationError({"end": "The end must come after the start."})
