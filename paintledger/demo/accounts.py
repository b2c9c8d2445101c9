"""A sign-in for each role. Their password comes from the home's own random secret key."""

from django.contrib.auth.hashers import make_password
from django.utils.crypto import salted_hmac

from plants.accounts import grant, turn_off_two_step
from plants.models import Plant, Role
from records.models import User

ADMINISTRATOR = "administrator"
#: What each can do, by user name.
SIGN_INS = {
    Role.MANAGER.value: "Follows results, sets up the plant and reports",
    Role.STAFF.value: "Enters usage, materials, shifts and events",
    Role.AUDITOR.value: "Reads everything, and changes nothing",
    ADMINISTRATOR: "Adds plants and users, and grants roles",
}


def password() -> str:
    return _secret("password")[:16]


def restore(plant: Plant) -> None:
    """Makes the sign-ins work as the sign-in page says, whatever a visitor did to them."""
    # A salt that stays the same keeps visitors signed in across a restart.
    hashed = make_password(password(), salt=_secret("salt")[:32])
    for name in SIGN_INS:
        is_administrator = name == ADMINISTRATOR
        fields = {"password": hashed, "is_active": True, "is_superuser": is_administrator}
        user, _ = User.objects.update_or_create(username=name, defaults=fields)
        turn_off_two_step(user, "By starting the demo")
        if not is_administrator:
            grant(user, plant, name)


def _secret(purpose: str) -> str:
    return salted_hmac("demo", purpose, algorithm="sha256").hexdigest()
