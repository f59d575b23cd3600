"""A site on loopback around lti-consumer-xblock, whose own views do all of the LTI.

Run in .venv/edx, with a port, Torsor's URL and a database file. It stands in for the rest of
Open edX: one course, one activity and three people.
"""

import sys
from html import escape
from types import SimpleNamespace

import django
from django.conf import settings

PORT, TORSOR, DATABASE = sys.argv[1:]
COURSE = "course-v1:Uni+Solids+2027"
BLOCK = "block-v1:Uni+Solids+2027+type@lti_consumer+block@torsion"
PEOPLE = {"teacher": "instructor", "ana": "student", "ben": "student"}

settings.configure(
    SECRET_KEY="for tests",
    ALLOWED_HOSTS=["localhost"],
    ROOT_URLCONF=__name__,
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": DATABASE}},
    INSTALLED_APPS=[
        *("django.contrib.auth", "django.contrib.contenttypes"),
        *("rest_framework", "config_models", "lti_consumer"),
    ],
    MIDDLEWARE=[f"{__name__}.anybody"],
    TEMPLATES=[{"BACKEND": "django.template.backends.django.DjangoTemplates", "APP_DIRS": True}],
    DEBUG_PROPAGATE_EXCEPTIONS=True,
    LOGGING_CONFIG=None,  # so that only warnings are printed
    STATIC_URL="/static/",
    LMS_ROOT_URL=f"http://localhost:{PORT}",
    PLATFORM_NAME="Open edX",
    USAGE_ID_PATTERN=r"(?P<usage_id>block-v1:[^/]+)",
)
django.setup()

from django.contrib.auth.models import User  # noqa: E402
from django.core.management import call_command  # noqa: E402
from django.core.servers.basehttp import get_internal_wsgi_application, run  # noqa: E402
from django.http import HttpResponse, JsonResponse  # noqa: E402
from django.urls import include, path  # noqa: E402
from lti_consumer import api, data, models  # noqa: E402
from lti_consumer.plugin import compat  # noqa: E402
from opaque_keys.edx.keys import UsageKey  # noqa: E402

grades = {}
block = SimpleNamespace(
    display_name="Torsion",
    weight=10,
    has_score=True,
    scope_ids=SimpleNamespace(usage_id=BLOCK),
    is_past_due=lambda: False,
    max_score=lambda: 10,
    set_user_module_score=lambda user, share, *_: grades.update({user: share}),
)
vars(compat).update(
    load_enough_xblock=lambda location: block,
    load_block_as_user=lambda location: block,
    get_user_from_external_user_id=lambda name: name,
    user_has_studio_write_access=lambda *_: True,
    merge_course_forum_roles=lambda course, members: members,
    get_course_members=lambda course: {
        user.id: {"id": user.id, "roles": [PEOPLE[user.username]]} for user in User.objects.all()
    },
    batch_get_or_create_externalids=lambda _: {
        user.id: SimpleNamespace(external_user_id=user.username) for user in User.objects.all()
    },
)

call_command("migrate", verbosity=0)
User.objects.bulk_create(User(username=name) for name in PEOPLE)
configuration = models.LtiConfiguration.objects.create(
    version="lti_1p3",
    config_store="CONFIG_ON_DB",
    location=UsageKey.from_string(BLOCK),
    lti_1p3_passport=models.Lti1p3Passport.objects.create(
        lti_1p3_tool_keyset_url=f"{TORSOR}/lti/jwks/"
    ),
    lti_1p3_oidc_url=f"{TORSOR}/lti/login/",
    lti_1p3_launch_url=f"{TORSOR}/lti/launch/",
    lti_advantage_deep_linking_launch_url=f"{TORSOR}/lti/launch/",
    lti_advantage_deep_linking_enabled=True,
    lti_advantage_enable_nrps=True,
)


def anybody(get_response):
    def middleware(request):
        request.user = None
        return get_response(request)

    return middleware


def launch_data(name):
    return data.Lti1p3LaunchData(
        user_id=name,
        user_role=PEOPLE[name],
        name=name.title(),
        config_id=configuration.config_id,
        resource_link_id=BLOCK,
        context_id=COURSE,
        context_title="Solids on edX",
    )


def course(request):
    launch = launch_data(request.GET["as"])
    if request.GET["link"] == "picker":
        url = api.get_lti_1p3_launch_start_url(launch, deep_link_launch=True)
    else:
        url = api.get_lti_1p3_content_url(launch)
    return HttpResponse(f'<iframe src="{escape(url)}" width="1000" height="700"></iframe>')


def registration(request):
    told = api.get_lti_1p3_launch_info(launch_data("teacher"))
    fields = {"login_url": "oidc_callback", "token_url": "token_url", "key_set_url": "keyset_url"}
    fields |= {"client_id": "client_id", "deployments": "deployment_id"}
    ours = {field: told[theirs] for field, theirs in fields.items()}
    return JsonResponse({"name": "Open edX", "issuer": settings.LMS_ROOT_URL, **ours})


urlpatterns = [
    path("api/", include("lti_consumer.plugin.urls")),
    path("course", course),
    path("registration", registration),
    path("grades", lambda request: JsonResponse(grades)),
]
run("127.0.0.1", int(PORT), get_internal_wsgi_application(), threading=True)
