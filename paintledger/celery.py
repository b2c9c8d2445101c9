"""The Celery app."""

import os

from celery import Celery
from celery.signals import task_prerun
from django.db import close_old_connections

from paintledger.runtime.heartbeat import Heartbeat

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "paintledger.settings")
# Celery would prefer another application's variables to our settings.
for name in ("CELERY_BROKER_URL", "CELERY_RESULT_BACKEND"):
    os.environ.pop(name, None)

app = Celery("paintledger")
app.config_from_object("django.conf:settings", namespace="CELERY")
# Without this, gunicorn's threads would each fall back on an unconfigured app.
app.set_default()
app.autodiscover_tasks()
app.steps["consumer"].add(Heartbeat)
# As before a request: a connection is reused, unless it is old or broken.
task_prerun.connect(close_old_connections)
