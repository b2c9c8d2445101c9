from django.core.management import CommandError

from plants.models import Plant
from records.spellings import quoted


def plant_called(code: str) -> Plant:
    if plant := Plant.objects.filter(code__iexact=code).first():
        return plant
    known = ", ".join(Plant.objects.values_list("code", flat=True))
    hint = f"The plants are: {known}." if known else "No plant has been set up or imported yet."
    raise CommandError(f"There is no plant {quoted(code)}. {hint}")
