"""Emissions by compound, and the limits that a permit sets on them."""
