from typing import Any

from django import template

from reports.documents import Signable

register = template.Library()


@register.inclusion_tag("reports/signing/_panel.html", takes_context=True)
def signing_panel(context: template.Context, kind: str, content: Signable) -> dict[str, Any]:
    """What blocks the signing, the button that signs, and the signed versions."""
    shared = {name: context[name] for name in ("plant", "request", "may_manage")}
    return {**shared, "kind": kind, "content": content}
