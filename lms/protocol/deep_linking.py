"""The reply that tells an LMS which assignment was chosen."""

from typing import Any

from pylti1p3.deep_link import DeepLink
from pylti1p3.deep_link_resource import DeepLinkResource
from pylti1p3.lineitem import LineItem

from courses.models import Assignment
from lms.models import Context
from lms.protocol import keys


def reply(
    context: Context, asked: Any, assignment: Assignment, url: str, column: LineItem | None
) -> str:
    resource = DeepLinkResource().set_url(url).set_title(assignment.title)
    resource.set_custom_params({"assignment": str(assignment.id)})
    if column:
        resource.set_lineitem(column)
    link = DeepLink(keys.registration(context.platform), context.deployment, asked)
    claims = {k: v for k, v in link.get_message_jwt([resource]).items() if v is not None}
    return str(link.encode_jwt(claims))  # type: ignore[no-untyped-call]
