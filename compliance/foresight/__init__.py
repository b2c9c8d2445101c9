"""Headroom, estimates and what-ifs. Nothing here is ever stored as a result."""
