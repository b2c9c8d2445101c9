"""Tables load in the order in which they register, so each comes after those that it names."""

from plants.tables import plant, operations, controls, months, running  # isort: skip

__all__ = ["controls", "months", "operations", "plant", "running"]
