"""All that an installation changes comes from the environment: see docs/configuration.md."""

import gc
from pathlib import Path
from urllib.parse import urlsplit

import django_stubs_ext
import environ
from django.core.exceptions import ImproperlyConfigured

from config import home

# By default Python looks for cycles after every 700 new objects, which slows all that reads many
# records and finds next to nothing.
gc.set_threshold(100_000, 10, 10)

django_stubs_ext.monkeypatch()
env = environ.Env()

OUTFALL_HOME = Path(env.str("OUTFALL_HOME", "") or "~/.outfall").expanduser().resolve()

# A wheel carries templates/ and static/ inside this package; a checkout has them beside it.
_PACKAGE = Path(__file__).resolve().parent
ASSETS = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent

DEBUG = env.bool("OUTFALL_DEBUG", False)
SECRET_KEY = env.str("OUTFALL_SECRET_KEY", "") or home.secret_key(OUTFALL_HOME)
OUTFALL_BANK_KEY = env.str("OUTFALL_BANK_KEY", "")

OUTFALL_URL = env.str("OUTFALL_URL", "")
_SITE = urlsplit(OUTFALL_URL)
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *filter(None, [_SITE.hostname])]
# HTTPS is the default. `outfall serve` asks for plain HTTP when it has no address but loopback.
if not (DEBUG or _SITE.scheme == "http" or env.bool("OUTFALL_PLAIN_HTTP", False)):
    CSRF_COOKIE_SECURE = SESSION_COOKIE_SECURE = SECURE_SSL_REDIRECT = True
    SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
if _SITE.scheme == "https":
    CSRF_TRUSTED_ORIGINS = [f"https://{_SITE.netloc}"]
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    ALLAUTH_TRUSTED_PROXY_COUNT = 1

INSTALLED_APPS = [
    "config",
    "reports",
    "industrial",
    "development",
    "appeals",
    "hauled_waste",
    "contract_work",
    "public_records",
    "adjustments",
    "connections",
    "direct_debit",
    "discounts",
    "tax_roll",
    "self_service",
    "first_run",
    "billing",
    "accounts",
    "tariffs",
    "common",
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "bootstrap",
    "crispy_bootstrap5",
    "crispy_forms",
    "django_filters",
    "django_htmx",
    "django_tables2",
    "simple_history",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
]

MIDDLEWARE = [
    "config.health.HealthMiddleware",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "simple_history.middleware.HistoryRequestMiddleware",
    "common.web.page_memos.PageMemosMiddleware",
    "common.web.local_time.LocalTimeMiddleware",
    "common.web.access.AccessMiddleware",
    "common.web.throttling.ThrottleMiddleware",
    "common.web.second_step.SecondStepMiddleware",
    "common.web.overlaps.OverlapMiddleware",
    "common.web.access.RefusalMiddleware",
]

ROOT_URLCONF = "config.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["common.templatetags.figures"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "common.web.context.site",
                "tariffs.context.programs",
            ],
        },
    }
]

_DATABASE_URL = env.str("DATABASE_URL", "")
if _DATABASE_URL.startswith(("postgres://", "postgresql://")):
    DATABASES = {"default": env.db_url_config(_DATABASE_URL)}
elif _DATABASE_URL:
    raise ImproperlyConfigured("DATABASE_URL must start with postgres://. Unset it for SQLite.")
else:
    DATABASES = {
        "default": {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": OUTFALL_HOME / "outfall.sqlite3",
            "OPTIONS": {
                "transaction_mode": "IMMEDIATE",
                "timeout": 60,
                # Without recursive triggers, INSERT OR REPLACE would slip past a delete guard.
                "init_command": (
                    "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA recursive_triggers=ON"
                    "; PRAGMA cache_size=-40000"  # In kB: room for what a run's chunk changes.
                ),
            },
        }
    }
DATABASES["default"] |= {"CONN_MAX_AGE": 10 * 60, "CONN_HEALTH_CHECKS": True}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

if _REDIS_URL := env.str("REDIS_URL", ""):
    _CACHE = _MEMOS = {"BACKEND": "config.cache.RedisOrMemory", "LOCATION": _REDIS_URL}
    CELERY_BROKER_URL = _REDIS_URL
else:
    _CACHE = {
        "BACKEND": "django.core.cache.backends.filebased.FileBasedCache",
        "LOCATION": str(OUTFALL_HOME / "cache"),
    }
    # Apart, because a folder that is full drops files at random, and rate limits must not go.
    _MEMOS = _CACHE | {"LOCATION": str(OUTFALL_HOME / "cache" / "memos")}
    CELERY_BROKER_URL = "localhost"  # Unused, but kombu warns without a host.
    CELERY_BROKER_TRANSPORT = "config.file_queue:Transport"
    CELERY_BROKER_TRANSPORT_OPTIONS = {"folder": OUTFALL_HOME / "queue", "polling_interval": 0.2}
CACHES = {"default": _CACHE, "memos": _MEMOS}
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_BEAT_SCHEDULE_FILENAME = str(OUTFALL_HOME / "scheduler")
CELERY_BEAT_SCHEDULE = {
    "tick": {"task": "billing.tasks.tick", "schedule": 10, "options": {"expires": 120}}
}
if not (_WORKERS := env.str("OUTFALL_WORKERS_PER_RUN", "") or "2").isdecimal():
    raise ImproperlyConfigured("OUTFALL_WORKERS_PER_RUN must be a whole number, such as 2.")
OUTFALL_WORKERS_PER_RUN = int(_WORKERS)

OUTFALL_BACKUP_FOLDER = env.str("OUTFALL_BACKUP_FOLDER", "")
OUTFALL_BACKUP_AT = env.str("OUTFALL_BACKUP_AT", "01:00")
OUTFALL_BACKUPS_KEPT = env.str("OUTFALL_BACKUPS_KEPT", "14")

EMAIL_HOST, EMAIL_TIMEOUT = "", 30
if _EMAIL_URL := env.str("EMAIL_URL", ""):
    if not _EMAIL_URL.startswith(("smtp://", "smtp+tls://", "smtp+ssl://")):
        raise ImproperlyConfigured("EMAIL_URL must start with smtp://, smtp+tls:// or smtp+ssl://.")
    vars().update(env.email_url_config(_EMAIL_URL))

AUTH_USER_MODEL = "common.User"
AUTHENTICATION_BACKENDS = ["allauth.account.auth_backends.AuthenticationBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{validator}"}
    for validator in (
        "UserAttributeSimilarityValidator",
        "MinimumLengthValidator",
        "CommonPasswordValidator",
        "NumericPasswordValidator",
    )
]
ACCOUNT_ADAPTER = "common.web.sign_in_adapter.Adapter"
ACCOUNT_FORMS = {
    "login": "common.web.sign_in.SignInForm",
    "signup": "common.web.sign_in.RegisterForm",
    "change_password": "common.web.sign_in.ChangePasswordForm",
    "reset_password": "common.web.sign_in.ForgottenForm",
    "reset_password_from_key": "common.web.sign_in.ChoosePasswordForm",
}
ACCOUNT_LOGIN_METHODS = {"username", "email"}
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*"]
ACCOUNT_EMAIL_VERIFICATION = "mandatory"  # The adapter excuses staff.
ACCOUNT_EMAIL_UNKNOWN_ACCOUNTS = False
ACCOUNT_LOGIN_ON_PASSWORD_RESET = True
# Beside allauth's own. Each counts by network address (ip), or by what is being tried (key).
ACCOUNT_RATE_LIMITS = {
    "appeal": "5/h/ip,20/d/ip,5/d/key",
    "confirm_password": "10/m/ip,5/5m/key",
    "link_account": "20/h/ip,10/h/key",
    "outside_form": "120/m/ip",
    "outside_pdf": "20/m/ip",
}
MFA_ADAPTER = "common.web.second_step.Adapter"
MFA_SUPPORTED_TYPES = ["totp"]
MFA_ALLOW_UNVERIFIED_EMAIL = True  # It is for staff, whose address is no way in.
MFA_TOTP_TOLERANCE = 1
ACCOUNT_SESSION_REMEMBER = False
LOGIN_URL = ACCOUNT_LOGOUT_REDIRECT_URL = "account_login"
LOGIN_REDIRECT_URL = "home"
SESSION_COOKIE_AGE = 12 * 60 * 60
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "img-src": ["'self'", "data:"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
    }
}

TIME_ZONE = "UTC"  # Pages and dates use the authority's own zone: see common/clock.py.
USE_I18N = False
FORMAT_MODULE_PATH = "config.formats"

STATIC_URL = "static/"
STATICFILES_DIRS = [ASSETS / "static"]
WHITENOISE_USE_FINDERS = True  # Served from where they are installed, with no collectstatic step.
FILE_UPLOAD_HANDLERS = [
    "common.web.oversize.OversizeImportHandler",
    "django.core.files.uploadhandler.MemoryFileUploadHandler",
    "django.core.files.uploadhandler.TemporaryFileUploadHandler",
]
MEDIA_ROOT = OUTFALL_HOME / "files"

CRISPY_ALLOWED_TEMPLATE_PACKS = CRISPY_TEMPLATE_PACK = "bootstrap5"
DJANGO_TABLES2_TEMPLATE = "common/table.html"
FILTERS_EMPTY_CHOICE_LABEL = "Any"

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"stderr": {"class": "logging.StreamHandler", "level": "WARNING"}},
    "root": {"handlers": ["stderr"]},
    "loggers": {"django.request": {"level": "ERROR"}, "fontTools": {"level": "ERROR"}},
}
