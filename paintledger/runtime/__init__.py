"""The processes behind Paintledger, and the folder in which they keep their data."""


class StartupError(Exception):
    """Something stands in the way of running. The message says what, and how to mend it."""
