"""Everything that differs between installations comes from TORSOR_* variables."""

from typing import Any
from urllib.parse import urlsplit

import django_stubs_ext
import environ
from django.core.exceptions import ImproperlyConfigured

from torsor.api.settings import REST_FRAMEWORK, SPECTACULAR_SETTINGS  # noqa: F401
from torsor.home import data_folder, secret_key
from torsor.storage import storage

django_stubs_ext.monkeypatch()  # lets annotations such as ModelForm[Course] run
env = environ.Env()

TORSOR_HOME = data_folder()
TORSOR_BROKER_URL = env.str("TORSOR_BROKER_URL", "")
TORSOR_STALE_SECONDS = env.float("TORSOR_STALE_SECONDS", 20)
TORSOR_JOBS = {
    "publish": "courses.authoring.jobs.publish",
    "variants": "bank.jobs.make_variants",
    "memo": "bank.memos.jobs.make",
    "prepare": "courses.coursework.jobs.prepare",
    "draw_assignment": "courses.coursework.jobs.draw_assignment",
    "add_copies": "courses.coursework.jobs.add_copies",
    "stock_layouts": "courses.coursework.jobs.stock_layouts",
    "preview_regrade": "courses.regrading.jobs.preview",
    "apply_regrade": "courses.regrading.jobs.apply",
    "preview_draft": "courses.authoring.jobs.preview",
    "print": "courses.paper.jobs.print_papers",
    "export": "courses.paper.jobs.export",
    "mark_papers": "courses.paper.jobs.mark_papers",
    "sort_scans": "courses.scans.jobs.sort_scans",
    "send_scores": "lms.jobs.send_scores",
    "sync_roster": "lms.jobs.sync_roster",
}
# Called every few seconds by `serve` and `worker`, on every machine, with or without a broker.
TORSOR_SWEEPS = [
    "solver.jobs.sweep",
    "solver.files.sweep",
    "courses.coursework.jobs.finish_expired",
    "bank.memos.jobs.sweep",
    "courses.coursework.jobs.draw_coming_exams",
    "torsor.api.idempotency.sweep",
    "lms.jobs.sweep",
]
SECRET_KEY = env.str("TORSOR_SECRET_KEY", "") or secret_key(TORSOR_HOME)
DEBUG = False

TORSOR_URL = env.str("TORSOR_URL", "").rstrip("/")
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]"]
if TORSOR_URL:
    _public = urlsplit(TORSOR_URL)
    if _public.scheme not in ("http", "https") or not _public.hostname or _public.path:
        raise ImproperlyConfigured("TORSOR_URL must be an origin, like https://torsor.example.edu.")
    ALLOWED_HOSTS.append(_public.hostname)
    CSRF_TRUSTED_ORIGINS = [TORSOR_URL]
    if _public.scheme == "https":
        SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
        SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = True
        SECURE_REDIRECT_EXEMPT = ["^healthz$"]
        SECURE_HSTS_SECONDS = 365 * 24 * 3600
        SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

_database: dict[str, Any] = {
    "ENGINE": "django.db.backends.sqlite3",
    "NAME": TORSOR_HOME / "torsor.sqlite3",
}
if _url := env.str("TORSOR_DATABASE_URL", ""):
    if not _url.startswith(("postgres://", "postgresql://", "sqlite://")):
        raise ImproperlyConfigured(
            "TORSOR_DATABASE_URL must start with postgresql:// or sqlite://."
        )
    _database = env.db_url_config(_url)
if _database["ENGINE"].endswith("sqlite3"):
    # Writers queue from the start of a transaction, and a commit waits for the disk.
    _database["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    }
else:
    # Only what `solver.sql` asks for is prepared: Django's own cursors never are.
    _database["OPTIONS"] = {"prepare_threshold": 5, **_database.get("OPTIONS", {})}
DATABASES = {"default": {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True, **_database}}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

INSTALLED_APPS = [
    "torsor",
    "torsor.accounts",
    "torsor.api",
    "lms",
    "courses",
    "grading",
    "bank",
    "solver",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "rest_framework",
    "drf_spectacular",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "lms.framing.FramingMiddleware",
    "torsor.middleware.content_security_policy",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "torsor.middleware.own_time_zone",
]
ROOT_URLCONF = "torsor.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]
SESSION_ENGINE = "torsor.accounts.sessions"
LOGIN_URL = LOGOUT_REDIRECT_URL = "login"
LOGIN_REDIRECT_URL = "home"
PASSWORD_HASHERS = [
    "torsor.accounts.hashing.Argon2id",
    "django.contrib.auth.hashers.PBKDF2PasswordHasher",  # of release 0.1
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "torsor.accounts.passwords.EndsTokens"},
]
DATA_UPLOAD_MAX_MEMORY_SIZE = 1_000_000
DATA_UPLOAD_MAX_NUMBER_FILES = 600  # past the limit for scans, so that their page can explain it

_storage = env.str("TORSOR_STORAGE_URL", "")
STORAGES = {
    "default": storage(_storage, TORSOR_HOME),
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
# These two settings are what several machines need, and they may have no folder in common.
_several_machines = TORSOR_BROKER_URL and env.str("TORSOR_SECRET_KEY", "")
TORSOR_FILES_IN_DATABASE = bool(_several_machines and not _storage)
TORSOR_HANDWRITING_MODEL = env.str("TORSOR_HANDWRITING_MODEL", "")

if TORSOR_EMAIL_URL := env.str("TORSOR_EMAIL_URL", ""):
    vars().update(env.email_url_config(TORSOR_EMAIL_URL))
    DEFAULT_FROM_EMAIL = env.str("TORSOR_EMAIL_FROM", "") or f"torsor@{ALLOWED_HOSTS[-1]}"
    EMAIL_TIMEOUT = 10

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("es", "Español"), ("es-mx", "Español (México)")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
TIME_ZONE = "UTC"

STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True  # served from the packages, so there is nothing to collect

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "filters": {"routes": {"()": "torsor.logs.RoutesNotPaths"}},
    "handlers": {
        "console": {"class": "logging.StreamHandler", "formatter": "plain", "filters": ["routes"]}
    },
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        "django.request": {"level": "ERROR"},
        "solver": {"level": "INFO" if TORSOR_URL else "WARNING"},
    },
}
