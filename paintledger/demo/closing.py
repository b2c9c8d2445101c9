"""The older months are closed. The latest are left for a visitor to change, review and close."""

from compliance import attesting
from compliance.closing import services
from compliance.months import month_states
from plants.models import ClosedMonth, Plant, Role
from records.models import Change, User, Way
from records.recording import recording

MONTHS_LEFT_OPEN = 3


def close_older_months(plant: Plant) -> None:
    """Once, so that a month which a visitor reopens stays open."""
    if Change.objects.filter(table=ClosedMonth._meta.db_table).exists():
        return
    manager = User.objects.get(username=Role.MANAGER)
    ended = [state for state in month_states(plant) if state.has_ended]
    with recording(Way.COMMAND, manager, "Loaded the demo"):
        for standing in attesting.standings(plant, ended[:-MONTHS_LEFT_OPEN]):
            if not services.obstacle(standing):
                services.close(plant, standing.state.month, manager)
