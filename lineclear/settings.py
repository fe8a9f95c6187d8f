"""Every setting, driven by the environment (see docs/running.md). Importing this writes nothing."""

import os
import secrets
from importlib.resources import files
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

import dj_database_url
import django_stubs_ext
from celery.schedules import crontab
from django.core.exceptions import ImproperlyConfigured

django_stubs_ext.monkeypatch()


def _env(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def _number(name: str, default: int, allowed: str, least: int = 1) -> int:
    given = _env(name, str(default))
    if not (given.isdecimal() and len(given) < 6) or 0 < int(given) < least:
        raise ImproperlyConfigured(f"{name} is not understood. Write {allowed}.")
    return int(given)


_PACKAGE = Path(__file__).resolve().parent

SITE_HOME = Path(_env("LINECLEAR_HOME", "~/lineclear-site")).expanduser().resolve()
SITE_URL = _env("LINECLEAR_URL").rstrip("/")
SECRET_KEY_FILE = SITE_HOME / "secret-key"
REDIS_URL = _env("REDIS_URL")
DEBUG = _env("LINECLEAR_DEBUG") == "1"


def _secret_key() -> str:
    try:
        stored = SECRET_KEY_FILE.read_text().strip()
    except (FileNotFoundError, NotADirectoryError):
        stored = ""
    except OSError as error:
        raise ImproperlyConfigured(f"cannot read {SECRET_KEY_FILE}: {error.strerror}") from error
    return stored or secrets.token_urlsafe(50)  # `init` stores a new one


def _database() -> dict[str, Any]:
    url = _env("DATABASE_URL")
    database: dict[str, Any] = {"ENGINE": "django.db.backends.sqlite3", "NAME": SITE_HOME / "site.sqlite3"}
    if url:
        try:
            database = dict(dj_database_url.parse(url))
        except ValueError as error:
            raise ImproperlyConfigured(
                "DATABASE_URL is not understood. Write it as postgres://USER:PASSWORD@HOST/DATABASE."
            ) from error
    if database["ENGINE"].endswith("sqlite3"):
        # IMMEDIATE takes the write lock at the start, so writers queue instead of failing half way.
        database["OPTIONS"] = {
            "transaction_mode": "IMMEDIATE",
            "timeout": 30,
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL;",
        }
    elif database["ENGINE"].endswith("postgresql"):
        # Or a host that has gone silent would hold each of the server's threads for a quarter of an hour.
        patience = {
            "connect_timeout": 5,
            "keepalives_idle": 5,
            "keepalives_interval": 2,
            "keepalives_count": 3,
        }
        database["OPTIONS"] = patience | {"tcp_user_timeout": 10_000} | database.get("OPTIONS", {})
    return database | {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}


SECRET_KEY = _env("LINECLEAR_SECRET_KEY") or _secret_key()
DATABASES = {"default": _database()}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

NAMED_HOSTS = _env("LINECLEAR_HOSTS").replace(",", " ").split()
if SITE_URL:
    _url = urlsplit(SITE_URL)
    if _url.scheme not in ("http", "https") or not _url.hostname or _url.path:
        raise ImproperlyConfigured(
            "LINECLEAR_URL is not understood. Write it as https://HOST or http://HOST:PORT."
        )
    NAMED_HOSTS.append(_url.hostname)
    CSRF_TRUSTED_ORIGINS = [SITE_URL]
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *NAMED_HOSTS]
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = SITE_URL.startswith("https:")
if SECURE_SSL_REDIRECT:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
# Under three, the minute's warning would come before the last minute's typing had been reported.
IDLE_MINUTES = _number("LINECLEAR_IDLE_MINUTES", 15, "a number of minutes from 3 up, or 0 for never", least=3)

INSTALLED_APPS = [
    "lineclear",
    "lineclear.backups",
    "assessments",
    "assessments.questions",
    "assessments.classroom",
    "assessments.live",
    "assessments.exams",
    "assessments.study",
    "scenarios",
    "training",
    "rulebook.library",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "axes",
    "django_htmx",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]

MIDDLEWARE = [
    "lineclear.headers.guard_headers",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "lineclear.outages.watch_writes",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "training.accounts.idle.sign_out_the_idle",
    "lineclear.request_size.limit_size",
    # Every view needs a signed-in user unless it is marked `login_not_required`.
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "assessments.exams.shutting.ShutDuringPapers",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "axes.middleware.AxesMiddleware",
]

ROOT_URLCONF = "lineclear.urls"
WSGI_APPLICATION = "lineclear.wsgi.application"

# A wheel carries the templates inside the package; a checkout keeps them beside it.
_TEMPLATES = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_TEMPLATES],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "lineclear.context.site",
            ]
        },
    }
]

STATIC_URL = "/static/"
STATICFILES_DIRS = [("fonts", str(files("fontpkg_mukta") / "files"))]
WHITENOISE_USE_FINDERS = True  # so that there is no collectstatic step
MEDIA_ROOT = SITE_HOME / "uploads"  # served only through views that check who is asking
MEDIA_URL = "/uploads/"

AUTH_USER_MODEL = "training.User"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
SESSION_ENGINE = "training.accounts.sessions"
LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "login"
CSRF_FAILURE_VIEW = "lineclear.views.stale_form"

# A classroom shares one address, so failures are counted by user name alone.
AXES_LOCKOUT_PARAMETERS = ["username"]
AXES_USERNAME_CALLABLE = "training.accounts.sign_in.throttled_name"
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = 0.25  # hours
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_LOCKOUT_TEMPLATE = "accounts/locked.html"
AXES_ENABLE_ADMIN = False
SILENCED_SYSTEM_CHECKS = ["axes.W006"]  # it asks for locking by address

TIME_ZONE = "Asia/Kolkata"
USE_TZ = True
USE_I18N = True
LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("hi", "हिन्दी")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LANGUAGE_COOKIE_SAMESITE = "Lax"
LOCALE_PATHS = [_PACKAGE / "locale"]
FORMAT_MODULE_PATH = "lineclear.formats"

_mail = urlsplit(_env("EMAIL_URL"))
EMAIL_CONFIGURED = bool(_mail.geturl())
if EMAIL_CONFIGURED:
    _MAIL_PORTS = {"smtp": 25, "smtp+tls": 587, "smtps": 465}
    try:
        EMAIL_PORT = _mail.port or _MAIL_PORTS[_mail.scheme]
    except (KeyError, ValueError):
        EMAIL_PORT = 0
    if _mail.scheme not in _MAIL_PORTS or not _mail.hostname or not EMAIL_PORT:
        raise ImproperlyConfigured(
            "EMAIL_URL is not understood. Write it as smtp+tls://USER:PASSWORD@HOST:PORT."
        )
    EMAIL_HOST = _mail.hostname
    EMAIL_HOST_USER = unquote(_mail.username or "")
    EMAIL_HOST_PASSWORD = unquote(_mail.password or "")
    EMAIL_USE_TLS = _mail.scheme == "smtp+tls"
    EMAIL_USE_SSL = _mail.scheme == "smtps"
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = _env("EMAIL_FROM", "lineclear@localhost")

BACKUP_FOLDER = Path(_env("LINECLEAR_BACKUPS") or SITE_HOME / "backups").expanduser().resolve()
BACKUPS_KEPT = _number("LINECLEAR_BACKUPS_KEPT", 14, "a number of days, or 0 for none")

# With no Redis, a task runs at once in the process that asks for it.
CELERY_BROKER_URL = REDIS_URL or "memory://"
CELERY_TASK_ALWAYS_EAGER = not REDIS_URL
CELERY_TASK_ACKS_LATE = True
CELERY_TASK_IGNORE_RESULT = True
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
# A request must not wait long on a Redis that is away: it does the work itself.
CELERY_BROKER_TRANSPORT_OPTIONS = {"socket_connect_timeout": 2, "socket_timeout": 3}
CELERY_TASK_PUBLISH_RETRY_POLICY = {"max_retries": 1, "interval_start": 0, "interval_step": 0}
CELERY_TIMEZONE = TIME_ZONE
CELERY_BEAT_SCHEDULE_FILENAME = str(SITE_HOME / "beat-schedule")
# Each of these must be safe to run twice: with no Redis they also run whenever `serve` starts.
CELERY_BEAT_SCHEDULE: dict[str, dict[str, Any]] = {
    "daily-records": {"task": "training.tasks.daily", "schedule": crontab(hour=0, minute=1)},
    "settle-sittings": {"task": "assessments.exams.tasks.settle_sittings", "schedule": crontab()},
    "forgotten-classes": {
        "task": "assessments.live.tasks.close_forgotten",
        "schedule": crontab(minute="*/10"),
    },
    "daily-backup": {"task": "lineclear.backups.tasks.daily_backup", "schedule": crontab(minute=30)},
}

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "training.api.authentication.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PARSER_CLASSES": ["rest_framework.parsers.JSONParser"],
    "DEFAULT_PAGINATION_CLASS": "training.api.conventions.Paging",
    "DEFAULT_SCHEMA_CLASS": "training.api.schema.Schema",
    "EXCEPTION_HANDLER": "training.api.conventions.handle_exception",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Line Clear",
    "DESCRIPTION": "Competency records, and fitness for duty. Make a token under “My account”.",
    "VERSION": "1",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "SWAGGER_UI_SETTINGS": {"deepLinking": True, "validatorUrl": None},
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    "COMPONENT_SPLIT_REQUEST": True,
    "POSTPROCESSING_HOOKS": [],  # choices stay with their fields, several of which are called "kind"
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "{asctime} {levelname} {name}: {message}", "style": "{"}},
    "filters": {"outages": {"()": "lineclear.outages.LogOutagesBriefly"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"level": "ERROR"},
        "django.request": {"filters": ["outages"]},
        "waitress.queue": {"level": "ERROR"},
    },
}
