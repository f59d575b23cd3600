from lms.models import Invitation, Platform
from lms.protocol.registration import invite
from tests.rules import EVERYONE, INSTRUCTORS, NOBODY, SIGNED_IN, STAFF, TEACHER

# Platforms are for superusers, and the cast has none.
RULES = {
    "lti/jwks/": EVERYONE,
    "lti/login/": EVERYONE,
    "lti/launch/": EVERYONE,
    "lti/register/<slug:secret>/": EVERYONE,
    "lti/platforms/": NOBODY,
    "lti/platforms/new/": NOBODY,
    "lti/platforms/<uuid:platform_id>/": NOBODY,
    "courses/<uuid:course_id>/lms/": TEACHER,
    "courses/<uuid:course_id>/lms/choose/": TEACHER,
    "courses/<uuid:course_id>/lms/start/": TEACHER,
    "api/v1/previews/": INSTRUCTORS,
    "api/v1/assignments/<uuid:id>/insight/": STAFF,
    "account/lms/": SIGNED_IN,
    "lti/attach/": EVERYONE,
    "api/v1/courses/<uuid:id>/lms/": TEACHER,
    "api/v1/assignments/<uuid:id>/lms/": TEACHER,
    "api/v1/assignments/<uuid:id>/fill-in/": STAFF,
    "api/v1/assignments/<uuid:id>/sheet/": STAFF,
}


def objects(world):
    platform = Platform.objects.create(name="Campus")
    return {"secret": invite(Invitation(name="Campus")), "platform_id": platform.id}
