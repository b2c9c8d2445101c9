"""How workers and beat show that they are alive.

Workers leave a short-lived mark in the broker, so asking after them all takes one lookup. A
container's health check asks after its own process, so workers and beat also touch a file.
"""

from contextlib import suppress
from functools import cache
from typing import Any

from celery import bootsteps, signals
from django.conf import settings
from redis import Redis, RedisError

from paintledger.runtime.home import Home

BEAT_SECONDS = 3
LIFE_SECONDS = 10


@cache
def _broker() -> Redis:
    return Redis.from_url(settings.REDIS_URL, socket_connect_timeout=1, socket_timeout=2)


def _key(queue: str) -> str:
    return f"paintledger:worker:{queue}"


def every_queue_has_a_worker() -> bool:
    """Raises RedisError when the broker does not answer."""
    keys = [_key(queue) for queue in settings.WORKER_QUEUES]
    return _broker().exists(*keys) == len(keys)


def _touch_alive_file(process: str) -> None:
    home = Home(settings.HOME_DIR)
    home.create()
    home.run_file(f"{process}.alive").touch()


@signals.beat_init.connect
def _show_that_beat_is_alive(**signal: Any) -> None:
    """At its start, and whenever it has queued a task."""
    _touch_alive_file("beat")
    signals.after_task_publish.connect(lambda **signal: _touch_alive_file("beat"), weak=False)


class Heartbeat(bootsteps.StartStopStep):
    """Starts once the worker takes tasks, and again whenever it has reconnected."""

    requires = ("celery.worker.consumer.tasks:Tasks",)
    timer: Any = None

    def start(self, parent: Any) -> None:
        keys = [_key(queue.name) for queue in parent.task_consumer.queues]
        self._beat(keys)
        self.timer = parent.timer.call_repeatedly(BEAT_SECONDS, self._beat, (keys,))

    def stop(self, parent: Any) -> None:
        if self.timer:
            self.timer.cancel()

    @staticmethod
    def _beat(keys: list[str]) -> None:
        # The worker notices a lost broker by itself.
        with suppress(RedisError):
            for key in keys:
                _broker().set(key, 1, ex=LIFE_SECONDS)
            _touch_alive_file("worker")
