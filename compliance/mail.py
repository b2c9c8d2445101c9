"""Mail to a plant's managers."""

from django.core.mail import send_mail

from plants.models import Plant, Role
from records.models import User

#: A message names so many things, and counts the rest.
MOST_LISTED = 30


def manager_addresses(plant: Plant) -> list[str]:
    managers = User.objects.filter(
        memberships__plant=plant, memberships__role=Role.MANAGER, is_active=True
    )
    return list(managers.exclude(email="").values_list("email", flat=True))


def mail_managers(plant: Plant, subject: str, body: str) -> None:
    name = " ".join(str(plant).split())
    send_mail(f"{name}: {subject}", body, None, manager_addresses(plant))
