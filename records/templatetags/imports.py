from django import template
from django.db import models

from records.models import Import

register = template.Library()


@register.inclusion_tag("records/_imported_from.html", takes_context=True)
def imported_from(context: template.Context, record: models.Model) -> dict[str, object]:
    imports = Import.objects.filter(plant_id=context["plant"].pk).behind(record)
    return {"imports": imports.only("plant_id", "name", "at", "undone_at")[:5]}
