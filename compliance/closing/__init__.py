"""Closing a month, and keeping it as it was closed."""
