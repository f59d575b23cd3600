import logging


class RoutesNotPaths(logging.Filter):
    """A path may hold the secret of a sign-in link, so the log names its route instead."""

    def filter(self, record: logging.LogRecord) -> bool:
        request = getattr(record, "request", None)
        if request is not None and isinstance(record.args, tuple):
            route = f"/{request.resolver_match.route}" if request.resolver_match else "(no route)"
            record.args = tuple(route if part == request.path else part for part in record.args)
        return True
