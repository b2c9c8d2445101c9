"""Deviations (63.3176), with what 63.3120(a) and 63.3130(g) ask about each."""
