"""What a control device serves."""

from django.db.models import Q, QuerySet

from plants.models import Device, Facility


def facilities_served(device: Device) -> QuerySet[Facility]:
    """Those whose exhaust ever reaches it, straight from a zone or through other devices."""
    upstream = {device}
    while feeding := set(Device.objects.filter(feeds__in=upstream)) - upstream:
        upstream |= feeding
    return Facility.objects.filter(
        Q(operation__zones__device__in=upstream) | Q(operation__zones__routes__device__in=upstream)
    ).distinct()
