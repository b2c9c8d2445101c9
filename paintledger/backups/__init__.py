"""Backups. docs/backups.md describes the file's format, which is a lasting promise."""

from paintledger.runtime import StartupError


class BackupError(StartupError):
    """A backup cannot be made or used. The message says why."""
