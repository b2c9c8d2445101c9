"""In loading order: an explanation may name a permit limit, and an inspection a deviation."""

from compliance.tables import inventory, deviations, practices  # isort: skip

__all__ = ["deviations", "inventory", "practices"]
