"""What a plant has said about files of each shape."""

from records.access import AnyPlant
from records.models import FileShape
from records.reading.layout import Layout
from records.reading.recipe import ACROSS, Recipe

# These are answers about one file, which would be wrong for the next.
_FOR_ONE_FILE = ("sheet", "year", "signs=", "negatives=returns")


def recall(plant: AnyPlant, table: str) -> dict[str, Recipe]:
    """By shape."""
    known = FileShape.objects.filter(plant_id=plant.pk, table=table) if plant.pk else ()
    return {entry.shape: Recipe.from_json(entry.recipe) for entry in known}


def remember(plant: AnyPlant, table: str, layout: Layout) -> None:
    """Keeps what differs from the reader's own proposal. Call it inside a `recording`."""
    columns = {
        heading.label: heading.role
        for heading in layout.headings
        if heading.is_chosen
        and (heading.role != heading.proposed or not heading.role)
        and not heading.role.startswith(ACROSS)
    }
    answers = {
        key: text
        for key, text in layout.given.answers.items()
        if not f"{key}={text}".startswith(_FOR_ONE_FILE)
    }
    recipe = Recipe(columns=columns, answers=answers, names=layout.given.names)
    if recipe != recall(plant, table).get(layout.shape, Recipe()):
        FileShape.objects.update_or_create(
            plant_id=plant.pk,
            table=table,
            shape=layout.shape,
            defaults={
                "headings": ", ".join(heading.label for heading in layout.headings),
                "recipe": recipe.as_json(),
            },
        )
