"""Settings read from environment variables. A bad value's error names its variable."""

import os
from typing import Any
from urllib.parse import urlsplit

import dj_database_url

from paintledger.runtime import StartupError, postgres
from paintledger.runtime.home import Home

_SESSION_SETTINGS = (
    # PostgreSQL overrates the queries on readings, and would spend longer compiling them than the
    # whole recalculation takes.
    "-c jit=off",
    # While this is unset, every trigger raises and catches an error to find that out. Each such
    # rollback walks all the deferred checks, so an import's time would grow with its rows squared.
    "-c pgtrigger.ignore={}",
)


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def choice(name: str, *allowed: str) -> str:
    """One of the allowed words, of which the first is the default."""
    value = text(name, allowed[0]).lower()
    if value not in allowed:
        raise StartupError(f"{name} must be one of {', '.join(allowed)}, not {value!r}.")
    return value


def flag(name: str) -> bool:
    return choice(name, "0", "1", "false", "true") in {"1", "true"}


def number(name: str, default: int, allowed: range) -> int:
    value = text(name, str(default))
    if not value.isdecimal() or int(value) not in allowed:
        raise StartupError(
            f"{name} must be a whole number from {allowed[0]} to {allowed[-1]}, not {value!r}."
        )
    return int(value)


def url(name: str, *schemes: str, default: str = "") -> str:
    """The message leaves out the value, which may hold a password."""
    value = text(name, default)
    try:
        parts = urlsplit(value)
        is_sound = parts.scheme in schemes and parts.port != 0
    except ValueError:
        is_sound = False
    if value and not is_sound:
        raise StartupError(f"{name} must be a valid URL that starts with {schemes[0]}://.")
    return value


def database(server_url: str, home: Home) -> dict[str, Any]:
    found: dict[str, Any] = {
        "ENGINE": "django.db.backends.postgresql",
        "HOST": str(home.sockets),
        "PORT": postgres.PORT,
        "NAME": postgres.DATABASE,
        "USER": postgres.USER,
    }
    if server_url:
        found = dict(dj_database_url.parse(server_url))
    options = found["OPTIONS"] = {"connect_timeout": 10, **found.get("OPTIONS", {})}
    options["options"] = " ".join([*_SESSION_SETTINGS, options.get("options", "")]).strip()
    # dbshell overlooks ?host= and the like, and would open some other server's database.
    for name in ("host", "port", "user", "password"):
        if name in options:
            found[name.upper()] = str(options.pop(name))
    return found | {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}


def openid_provider(issuer: str, provider_id: str, name: str) -> dict[str, Any]:
    """django-allauth's SOCIALACCOUNT_PROVIDERS."""
    if not issuer:
        return {}
    # The provider's word is trusted because it comes over TLS.
    if issuer.startswith("http:") and urlsplit(issuer).hostname not in {"127.0.0.1", "localhost"}:
        raise StartupError("PAINTLEDGER_OIDC_ISSUER must start with https://.")
    client_id, secret = text("PAINTLEDGER_OIDC_CLIENT_ID"), text("PAINTLEDGER_OIDC_CLIENT_SECRET")
    if not (client_id and secret):
        raise StartupError(
            "PAINTLEDGER_OIDC_ISSUER needs PAINTLEDGER_OIDC_CLIENT_ID and "
            "PAINTLEDGER_OIDC_CLIENT_SECRET."
        )
    app = {
        "provider_id": provider_id,
        "name": name,
        "client_id": client_id,
        "secret": secret,
        "settings": {"server_url": issuer, "oauth_pkce_enabled": True},
    }
    return {"openid_connect": {"APPS": [app]}}


def celery_url(redis_url: str) -> str:
    """Celery writes redis+socket:// where other Redis clients write unix://."""
    if redis_url.startswith("unix://"):
        return redis_url.replace("unix", "redis+socket", 1).replace("?db=", "?virtual_host=")
    return redis_url
