"""Wiring: settings, URLs, the Celery app, the command, the embedded servers and the demo."""
