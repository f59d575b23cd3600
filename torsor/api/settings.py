"""The settings of the API."""

import environ
from django.core.exceptions import ImproperlyConfigured

RATES = {"work": 600, "jobs": 300, "other": 12_000}
"""Requests a minute, for each account and web process. 0 is no limit."""
for _name, _limit in environ.Env().dict("TORSOR_API_RATES", default={}).items():
    if _name not in RATES or not _limit.isdecimal():
        raise ImproperlyConfigured("TORSOR_API_RATES must be like work=600,jobs=300,other=12000.")
    RATES[_name] = int(_limit)

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["torsor.api.tokens.TokenAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_THROTTLE_CLASSES": ["torsor.api.rates.Throttle"],
    "DEFAULT_PARSER_CLASSES": ["rest_framework.parsers.JSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PAGINATION_CLASS": "torsor.api.paging.Paging",
    "DEFAULT_SCHEMA_CLASS": "torsor.api.schema.Schema",
    "EXCEPTION_HANDLER": "torsor.api.errors.handle",
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Torsor",
    "VERSION": "1",
    "DESCRIPTION": (
        "Send `Authorization: Token ...` with every request. Lists are paged, with `count` and "
        "`results`. Every error has a message, `error`, and a stable `code`. Slow work is answered "
        "with 202 and a job to follow. An instructor acts for a student with "
        "`?student=EXTERNAL_ID`."
    ),
    "SERVE_INCLUDE_SCHEMA": False,
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "SORT_OPERATIONS": False,
    "COMPONENT_SPLIT_REQUEST": True,
    "ENUM_GENERATE_CHOICE_DESCRIPTION": False,
    "POSTPROCESSING_HOOKS": ["torsor.api.schema.complete"],
}
