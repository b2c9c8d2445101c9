from typing import Any

from django.conf import settings
from django.http import HttpRequest

from paintledger.backups import nightly
from paintledger.demo import accounts
from plants.accounts import first_administrator_token
from records.access import Right


def site(request: HttpRequest) -> dict[str, Any]:
    """What every page knows: its plant if it has one, and what the visitor may do there."""
    right = getattr(request, "right", Right.READ)
    return {
        "is_demo": settings.DEMO,
        "backup_trouble": nightly.trouble,  # Called only by a page that shows it.
        "provider_name": settings.OIDC_ISSUER and settings.OIDC_NAME,
        "plant": getattr(request, "plant", None),
        "may_enter": right >= Right.ENTER,
        "may_manage": right >= Right.MANAGE,
        **_ways_to_sign_in(request),
    }


def _ways_to_sign_in(request: HttpRequest) -> dict[str, Any]:
    page = request.resolver_match
    if not page or page.view_name != settings.LOGIN_URL:
        return {}
    if settings.DEMO:
        return {"demo_sign_ins": accounts.SIGN_INS, "demo_password": accounts.password()}
    return {"awaits_administrator": bool(first_administrator_token())}
