"""Workers leave a short-lived mark in the broker, so asking after them takes one lookup."""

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


@signals.beat_init.connect
def _show_that_beat_is_alive(**signal: Any) -> None:
    """Beat answers no question, so it touches a file whenever it has queued a task."""
    home = Home(settings.HOME_DIR)
    home.create()
    touch = home.run_file("beat.alive").touch
    touch()
    signals.after_task_publish.connect(lambda **signal: touch(), weak=False)


class Heartbeat(bootsteps.StartStopStep):
    """Starts once the worker takes tasks, and again whenever it has reconnected."""

    requires = ("celery.worker.consumer.tasks:Tasks",)
    timer: Any = None

    def start(self, parent: Any) -> None:
        keys = [_key(queue.name) for queue in parent.task_consumer.queues]
        Home(settings.HOME_DIR).create()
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
            # For a container's health check, which asks after this very worker.
            Home(settings.HOME_DIR).run_file("worker.alive").touch()
