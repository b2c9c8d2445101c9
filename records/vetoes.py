"""A guard's refusal of a whole recording, in the form that each way in can show."""

from dataclasses import dataclass
from http import HTTPStatus

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin
from django.utils.html import format_html
from django_htmx.http import HttpResponseClientRefresh

from records.faults import Fault, RefusedError
from records.models import Way


class VetoError(ValidationError):
    """A form shows it like any other error of its own."""


class VetoedImportError(RefusedError):
    def __init__(self, fault: Fault, html: str) -> None:
        super().__init__([fault])
        #: For the import page.
        self.html = html


@dataclass(frozen=True, kw_only=True)
class Veto:
    topic: str
    text: str
    #: What lifts it, and the page for that.
    action: str
    url: str

    def as_error(self, way: Way) -> Exception:
        # In a tab of its own, so that what was typed is still there afterwards.
        link = '{} <a class="alert-link" href="{}" target="_blank">{}</a>'
        html = format_html(link, self.text, self.url, self.action)
        text = f"{self.text} {self.action}: {settings.SITE_URL}{self.url}"
        if way == Way.IMPORT:
            return VetoedImportError(Fault(self.topic, text), html)
        return VetoError(html if way == Way.PAGE else text, code="veto")


class VetoMiddleware(MiddlewareMixin):
    """Shows a veto for a view that has no form to show it in."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, VetoError):
            return None
        messages.error(request, error.message)
        if getattr(request, "htmx", False):
            return HttpResponseClientRefresh()
        return render(request, "409.html", status=HTTPStatus.CONFLICT)
