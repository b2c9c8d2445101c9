import gc
import os
from importlib import import_module

from django.conf import settings
from django.core.signals import request_finished
from django.core.wsgi import get_wsgi_application

from paintledger.runtime.interpreter import collect_garbage

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "paintledger.settings")

application = get_wsgi_application()

# Loaded before gunicorn forks, and kept from the collector, so that no request pays for either.
import_module(settings.ROOT_URLCONF)
gc.freeze()
request_finished.connect(collect_garbage)
