from compliance import attesting
from compliance.months import month_states
from records.models import User


def attest_all(plant):
    """Gives every attestation that can be given now."""
    user, _ = User.objects.get_or_create(username="attesting-manager")
    for standing in attesting.standings(plant, month_states(plant)):
        if not standing.obstacle:
            attesting.attest(plant, standing.state.month, user, "The oxidizer's chart recorder")
