"""Monitors, their limits and readings, and what happened to the control equipment."""
