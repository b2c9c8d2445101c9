"""Materials that were used before, and that whoever typed a month in left blank."""

from compliance.months import MonthState
from materials.grid.layout import left_blank
from plants.models import Plant

MOST_NAMED = 5


def typed_blanks(plant: Plant, state: MonthState) -> str:
    """A sentence, if there are any. Whoever closed the month has seen them."""
    months = plant.calendar().months_of_result(state.month)
    if state.closed or not (blanks := left_blank(plant, months, typed_only=True)):
        return ""
    more = f" and {len(blanks) - MOST_NAMED} more" if blanks[MOST_NAMED:] else ""
    named = ", ".join(blanks[:MOST_NAMED])
    return f"Used before, but left blank in {state.month:%B %Y}: {named}{more}."
