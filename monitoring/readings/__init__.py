"""Readings in bulk: from a file into the database, and out again."""
