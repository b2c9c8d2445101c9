"""Django's settings. docs/running.md lists the environment variables."""

from pathlib import Path
from urllib.parse import urlsplit

import django_stubs_ext
from csp.constants import NONE, SELF

from paintledger.runtime import environment as env
from paintledger.runtime.home import Home

# Lets annotations subscript Django's classes, as in ModelForm[Plant].
django_stubs_ext.monkeypatch()

_home = Home.from_environment()
_package = Path(__file__).resolve().parent
# A wheel carries templates/ and static/ inside the package; a checkout has them beside it.
BASE_DIR = _package if (_package / "templates").is_dir() else _package.parent
HOME_DIR = _home.path
DEMO = env.flag("PAINTLEDGER_DEMO")
DEBUG = env.flag("PAINTLEDGER_DEBUG")
SECRET_KEY = env.text("PAINTLEDGER_SECRET_KEY") or _home.secret_key()

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.contrib.humanize",
    "django.contrib.postgres",
    "django.forms",
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "allauth.socialaccount",
    "allauth.socialaccount.providers.openid_connect",
    "pgtrigger",
    "django_htmx",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "records",
    "plants",
    "materials",
    "panels",
    "monitoring",
    "compliance",
    "reports",
    "paintledger",
]

MIDDLEWARE = [
    "paintledger.runtime.interpreter.roomy_stack_middleware",
    "django.middleware.security.SecurityMiddleware",
    "csp.middleware.CSPMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "plants.middleware.PlantAccessMiddleware",
    "records.vetoes.VetoMiddleware",
]

ROOT_URLCONF = "paintledger.urls"
WSGI_APPLICATION = "paintledger.wsgi.application"

# Address

_local_url = "http://127.0.0.1:8000"
SITE_URL = env.url("PAINTLEDGER_SITE_URL", "https", "http", default=_local_url).rstrip("/")
_site = urlsplit(SITE_URL)
ALLOWED_HOSTS = ["127.0.0.1", "localhost", _site.hostname or "localhost"]
CSRF_TRUSTED_ORIGINS = [f"{_site.scheme}://{_site.netloc}"]
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = _site.scheme == "https"
_proxies = env.number("PAINTLEDGER_PROXIES", 0, range(10))
if _proxies and _site.scheme == "https":
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = True
    SECURE_SSL_HOST = _site.netloc
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = True
    # The browsers' preload list takes only whole domains, and is for the domain's owner to join.
    SILENCED_SYSTEM_CHECKS = ["security.W021"]
# Browsers share cookies between ports, so the demo's would sign a user out of real data.
_cookie_prefix = "paintledger_demo" if DEMO else "paintledger"
SESSION_COOKIE_NAME = f"{_cookie_prefix}_session"
CSRF_COOKIE_NAME = f"{_cookie_prefix}_csrf"

# Database

_database_url = "" if DEMO else env.url("DATABASE_URL", "postgresql", "postgres")
EMBEDDED_DATABASE = not _database_url
DATABASES = {"default": env.database(_database_url, _home)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.db.DatabaseCache",
        "LOCATION": "cache",
        # It counts failed sign-ins, which a flood of other names must not push out.
        "OPTIONS": {"MAX_ENTRIES": 100_000},
    },
    # Monitors as they were judged, in each process, under a digest of all that they rest on.
    "reviews": {
        "BACKEND": "django.core.cache.backends.locmem.LocMemCache",
        "LOCATION": "reviews",
        "TIMEOUT": None,
        "OPTIONS": {"MAX_ENTRIES": 30},
    },
}

# Background work

_redis_url = "" if DEMO else env.url("REDIS_URL", "redis", "rediss", "unix")
EMBEDDED_BROKER = not _redis_url
REDIS_URL = _redis_url or f"unix://{_home.broker_socket}"
CELERY_BROKER_URL = env.celery_url(REDIS_URL)
# Commands run without a broker, so publishing gives up at once. The sweep finds the work later.
CELERY_BROKER_TRANSPORT_OPTIONS = {
    "max_retries": 0,
    "socket_connect_timeout": 1,
    "socket_timeout": 5,
}
CELERY_TASK_PUBLISH_RETRY_POLICY = {"max_retries": 1, "interval_start": 0}
# A worker, on the other hand, waits for the broker as long as it takes.
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_ACKS_LATE = True
CELERY_WORKER_CANCEL_LONG_RUNNING_TASKS_ON_CONNECTION_LOSS = False
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
# Celery would connect anew for each task, and a new connection is slow at its first queries.
CELERY_DB_REUSE_MAX = 1000
# After a broker's restart, a worker can block for ever in reading its channel for remote control.
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
# Each queue has its own worker, so that a long PDF never holds up a verdict. A task that outlasts
# its queue's seconds is killed, and counts as a failed attempt. docker-compose.yml has them too.
WORKER_QUEUES = {"quick": 10 * 60, "slow": 6 * 3600}
CELERY_TASK_DEFAULT_QUEUE = "quick"
CELERY_TASK_ROUTES = {
    tasks: {"queue": "slow"}
    for tasks in (
        "compliance.announce",  # A mail server can hang.
        "imports.*",
        "paintledger.back_up",
        "records.*",
        "reports.*",
    )
}
CELERY_BEAT_SCHEDULE = {
    name: {"task": task, "schedule": seconds, "options": {"expires": seconds}}
    for name, task, seconds in (
        ("sweep", "compliance.sweep", 30),
        ("uploads", "compliance.sweep_uploads", 30),
        ("drafts", "reports.sweep_drafts", 30),
        ("verifications", "records.sweep_verifications", 30),
        ("packages", "reports.sweep_packages", 60),
        ("compare", "reports.compare", 60),
        ("seal", "records.seal", 60),
        # It only asks whether the night's backup is still to be made.
        ("backup", "paintledger.back_up", 300),
        ("remind", "reports.remind_all", 3600),
    )
}

# Backups

BACKUP_DIR = _home.path / ("backups" if DEMO else env.text("PAINTLEDGER_BACKUP_DIR", "backups"))
BACKUP_NIGHTS = 0 if DEMO else env.number("PAINTLEDGER_BACKUP_NIGHTS", 14, range(10_000))
BACKUP_HOUR = env.number("PAINTLEDGER_BACKUP_HOUR", 7, range(24))

# Sign-in

AUTH_USER_MODEL = "records.User"
AUTHENTICATION_BACKENDS = ["allauth.account.auth_backends.AuthenticationBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
ACCOUNT_ADAPTER = "plants.signing_in.adapters.AccountAdapter"
ACCOUNT_FORMS = {
    "login": "plants.signing_in.forms.LoginForm",
    "reauthenticate": "plants.signing_in.forms.ReauthenticateForm",
    "change_password": "plants.signing_in.forms.ChangePasswordForm",
}
ACCOUNT_LOGIN_METHODS = {"username"}
ACCOUNT_EMAIL_VERIFICATION = "none"
LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "/"
ACCOUNT_DEFAULT_HTTP_PROTOCOL = _site.scheme
ACCOUNT_RATE_LIMITS = {"login_failed": "10/m/ip,5/5m/key", "reset_password": "20/m/ip,3/h/key"}
ALLAUTH_TRUSTED_PROXY_COUNT = _proxies
MFA_SUPPORTED_TYPES = ["totp", "recovery_codes"]
MFA_TOTP_ISSUER = "Paintledger"
MFA_TOTP_TOLERANCE = 1  # A server on a closed network seldom has the exact time.
MFA_ALLOW_UNVERIFIED_EMAIL = True

OIDC_ISSUER = "" if DEMO else env.url("PAINTLEDGER_OIDC_ISSUER", "https", "http").rstrip("/")
OIDC_NAME = env.text("PAINTLEDGER_OIDC_NAME", "Company sign-in")
OIDC_PROVIDER_ID = "company"
SOCIALACCOUNT_ADAPTER = "plants.signing_in.adapters.ProviderAdapter"
SOCIALACCOUNT_REAUTHENTICATION_REQUIRED = True
SOCIALACCOUNT_PROVIDERS = env.openid_provider(OIDC_ISSUER, OIDC_PROVIDER_ID, OIDC_NAME)

# Pages

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [BASE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "paintledger.context.site",
            ],
            "builtins": ["records.templatetags.display"],
        },
    }
]
# Nothing inline, and nothing from another host. Bootstrap's ticks and arrows are data: images.
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "img-src": [SELF, "data:"],
        "form-action": [SELF],
        "base-uri": [NONE],
        "frame-ancestors": [NONE],
        "object-src": [NONE],
    }
}
# The monthly grid sends three for each material in each operation.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000
FORM_RENDERER = "records.forms.Renderer"
STATIC_URL = "/static/"
STATICFILES_DIRS = [BASE_DIR / "static"]
WHITENOISE_USE_FINDERS = True
LANGUAGE_CODE = "en-us"
USE_I18N = False
TIME_ZONE = "UTC"
USE_TZ = True

# API

_requests_per_minute = env.number("PAINTLEDGER_API_REQUESTS_PER_MINUTE", 600, range(1, 100_001))
REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["paintledger.api.authentication.BearerAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_PARSER_CLASSES": ["paintledger.api.protocol.ExactJSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "paintledger.api.protocol.AnyAccept",
    "DEFAULT_PAGINATION_CLASS": "paintledger.api.protocol.Pages",
    "DEFAULT_THROTTLE_CLASSES": ["rest_framework.throttling.UserRateThrottle"],
    "DEFAULT_THROTTLE_RATES": {"user": f"{_requests_per_minute}/minute"},
    "DEFAULT_METADATA_CLASS": None,
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "paintledger.api.protocol.exception_handler",
    "UNICODE_JSON": False,
    "URL_FORMAT_OVERRIDE": None,
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Paintledger",
    "VERSION": "1",
    "DESCRIPTION": (
        "Make a token under Your account, and enter it with Authorize. "
        f"Each user may send {_requests_per_minute:,} requests a minute."
    ),
    "TAGS": [
        {"name": name}
        for name in ("Results", "Imports", "Deviations", "Readings", "Reports", "History")
    ],
    "POSTPROCESSING_HOOKS": [],
    "ENUM_GENERATE_CHOICE_DESCRIPTION": False,
}

# Mail

EMAIL_HOST = "" if DEMO else env.text("PAINTLEDGER_SMTP_HOST")
MAIL_ENABLED = bool(EMAIL_HOST)
EMAIL_BACKEND = f"django.core.mail.backends.{'smtp' if MAIL_ENABLED else 'dummy'}.EmailBackend"
_security = env.choice("PAINTLEDGER_SMTP_SECURITY", "starttls", "tls", "none")
EMAIL_USE_TLS = _security == "starttls"
EMAIL_USE_SSL = _security == "tls"
_usual_port = {"starttls": 587, "tls": 465, "none": 25}[_security]
EMAIL_PORT = env.number("PAINTLEDGER_SMTP_PORT", _usual_port, range(1, 2**16))
EMAIL_HOST_USER = env.text("PAINTLEDGER_SMTP_USER")
EMAIL_HOST_PASSWORD = env.text("PAINTLEDGER_SMTP_PASSWORD")
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = env.text("PAINTLEDGER_MAIL_FROM", f"paintledger@{_site.hostname}")

# Logging

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    # Django's own handlers write nothing unless DEBUG is on.
    "loggers": {"django": {"handlers": [], "level": "WARNING"}},
}
