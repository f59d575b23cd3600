from django.contrib.auth.decorators import login_not_required
from django.db import DatabaseError, InterfaceError
from django.db.models import Min
from django.http import HttpRequest, JsonResponse
from django.utils import timezone

from solver.jobs import broker_is_up
from solver.models import Job

_SLOW_QUEUE = 300  # seconds


@login_not_required
def health(request: HttpRequest) -> JsonResponse:
    """Only a lost database is a 503: with no broker or worker, students can still answer."""
    broker = "ok" if broker_is_up() else "down"
    try:
        oldest = Job.objects.filter(status=Job.Status.QUEUED).aggregate(at=Min("created"))["at"]
    except (DatabaseError, InterfaceError):
        return JsonResponse({"status": "down", "database": "down", "broker": broker}, status=503)
    age = round((timezone.now() - oldest).total_seconds()) if oldest else 0
    status = "ok" if broker == "ok" and age < _SLOW_QUEUE else "degraded"
    return JsonResponse({"status": status, "database": "ok", "broker": broker, "queue_age": age})
