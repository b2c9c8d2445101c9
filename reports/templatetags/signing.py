from typing import Any

from django import template

from reports.documents import Signable
from reports.signing import watching
from reports.signing.panel import Panel

register = template.Library()


@register.inclusion_tag("reports/signing/_panel.html", takes_context=True)
def signing_panel(context: template.Context, kind: str, content: Signable) -> dict[str, Any]:
    """The signed versions, what blocks the next one, and the button that signs it."""
    shared = {name: context[name] for name in ("plant", "request", "may_manage")}
    return {**shared, "panel": Panel(context["plant"], kind, content)}


@register.inclusion_tag("reports/signing/_signed_list.html", takes_context=True)
def signed_reports(context: template.Context) -> dict[str, Any]:
    """The latest version of everything that was signed, the newest first."""
    watches = watching.watches(context["plant"])
    watches.sort(key=lambda watch: watch.report.signed_at, reverse=True)
    return {"plant": context["plant"], "watches": watches}
