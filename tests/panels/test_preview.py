from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from compliance.models import Calculation
from compliance.preview import preview
from materials.models import Usage
from panels.models import PerformanceTest
from plants.models import StaleMark
from records.models import Change
from records.recording import Way, recording
from tests.support.pages import words

MARCH, APRIL, MAY = (date(2025, month, 1) for month in (3, 4, 5))


def changing(code, **values):
    def change():
        with recording(Way.PAGE):
            PerformanceTest.objects.filter(code=code).update(**values)

    return change


def figures(effects):
    return [
        (shift.either.state.month, *(side and side.number for side in (shift.before, shift.after)))
        for shift in effects.shifts
    ]


def everything():
    models = (PerformanceTest, Usage, Change, StaleMark, Calculation)
    return [list(model.objects.order_by("pk").values()) for model in models]


def test_a_preview_judges_with_the_change_and_leaves_no_trace(
    plant, django_capture_on_commit_callbacks
):
    stored = everything()
    with django_capture_on_commit_callbacks() as queued:
        effects = preview(plant, changing("CE", end=date(2025, 3, 31)))

    # With no capture test, April emits all of its 100 kg, over 400 L.
    assert figures(effects) == [(APRIL, Decimal("0.03625"), Decimal("0.25"))]
    assert effects.shifts[0].statuses == ("compliant", "deviation")
    assert everything() == stored
    assert queued == []


def test_a_stale_month_is_compared_from_what_the_records_now_give(plant):
    changing("DRE-A", result=50)()
    effects = preview(plant, changing("CE", result=80))

    # 100 × (1 − 0.9 × 0.5) / 400, and 100 × (1 − 0.8 × 0.5) / 400.
    assert figures(effects) == [(m, Decimal("0.1375"), Decimal("0.15")) for m in (MARCH, APRIL)]
    assert effects.status_changes == 0


def test_a_change_that_moves_no_figure_lists_no_month(plant):
    assert preview(plant, changing("DRE-B", result=10)).shifts == ()


def test_any_table_can_be_previewed_and_a_new_month_has_no_before(plant):
    def use_in_may():
        row = Usage.objects.get(month=APRIL)
        row.pk, row.month = None, MAY
        row.save()

    (shift,) = preview(plant, use_in_may).shifts
    assert (shift.either.state.month, shift.statuses) == (MAY, (None, "incomplete"))


def test_a_refusal_comes_through_and_undoes_what_came_before_it(plant):
    def refused():
        changing("CE", result=1)()
        raise ValidationError("No.")

    stored = everything()
    with pytest.raises(ValidationError):
        preview(plant, refused)
    assert everything() == stored


def test_deleting_a_test_is_offered_only_with_its_effect(plant, manager):
    test = PerformanceTest.objects.get(code="TE")
    page = manager.get(reverse("records:remove", args=[plant.pk, "tests", test.pk]))
    effect = reverse("compliance:removal_preview", args=[plant.pk, "tests", test.pk])

    assert effect in page.text
    assert "btn-danger" not in page.text
    assert "This will change 2 months 2 verdicts change" in words(manager.get(effect))
    assert PerformanceTest.objects.filter(code="TE").exists()
