"""A real SMTP server on this machine."""

from email import message_from_bytes, policy
from types import SimpleNamespace

import pytest
from aiosmtpd.controller import Controller

from tests.support.servers import free_port


@pytest.fixture
def mail(settings):
    """`inbox` has each message with its recipients, and `answer` is the server's reply."""
    server = SimpleNamespace(inbox=[], answer="250 OK")

    async def receive(smtp, session, envelope):
        if server.answer == "250 OK":
            message = message_from_bytes(envelope.content, policy=policy.default)
            server.inbox.append((envelope.rcpt_tos, message))
        return server.answer

    controller = Controller(SimpleNamespace(handle_DATA=receive), "127.0.0.1", free_port())
    controller.start()
    settings.MAIL_ENABLED = True
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", controller.port
    settings.EMAIL_USE_TLS = False
    yield server
    controller.stop()
