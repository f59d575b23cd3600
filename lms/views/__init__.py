"""What a browser opens."""

from django.conf import settings
from django.http import HttpRequest

from lms.protocol.registration import Tool


def tool(request: HttpRequest) -> Tool:
    return Tool(settings.TORSOR_URL or f"{request.scheme}://{request.get_host()}")
