"""Settings for a real server whose requests a test can hold up."""

import time

from torsor.settings import *  # noqa: F403
from torsor.settings import MIDDLEWARE, TORSOR_HOME

MIDDLEWARE = [f"{__name__}.gate", *MIDDLEWARE]


def gate(get_response):
    """`X-Gate: NAME` notes the request's arrival, and holds it until the file NAME exists."""

    def middleware(request):
        if name := request.headers.get("X-Gate"):
            with (TORSOR_HOME / "arrivals").open("a") as arrivals:
                print(name, file=arrivals)
            while not (TORSOR_HOME / name).exists():
                time.sleep(0.02)
        response = get_response(request)
        response["X-Busy"] = request.META["torsor.busy"]
        return response

    return middleware
