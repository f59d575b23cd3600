"""Real workers that are full of slow jobs still take the pressing ones, and can be stopped."""

from tests.support.needs import eventually
from tests.support.templates import BAR

EQUATIONS = "[x**9 + y**7*N/A/E = x*y + 2, y**9 + x**5*L/delta = x + 3]"
SLOW = BAR.replace("parts:", f"  - {{solve: [x, y], equations: {EQUATIONS}}}\nparts:")
BATCH = "problems/coaxial-shaft-twist/variants/"


def queue(server, kind, text):
    arguments = {"text": text, "name": "bar.yaml", "locale": "en", "variants": 20}
    id = server.python(
        "from django.contrib.auth.models import User; from solver import jobs;"
        "owner = User.objects.get(username='teacher');"
        f"print(jobs.enqueue({kind!r}, {arguments!r}, owner=owner).id)"
    )
    return {"id": id}


def statuses(server, jobs):
    return [server.api(f"jobs/{job['id']}/")["status"] for job in jobs]


def test_slow_previews_hold_up_no_other_lane_and_stop_when_cancelled(either):
    either.idle()
    slow = [queue(either, "preview_draft", SLOW) for _ in range(6)]
    eventually(lambda: statuses(either, slow)[:2] == ["running"] * 2)
    others = [queue(either, "publish", BAR.replace("id: bar", "id: not-held-up"))]
    others += [either.api(BATCH, {"count": count}) for count in (3, 500)]
    assert [either.finished(job)["status"] for job in others] == ["done"] * 3
    assert statuses(either, slow)[-1] == "queued"

    processes = set(either.descendants("celery"))
    assert either.api(f"jobs/{slow[-1]['id']}/cancel/", {})["cancelled"]
    for job in reversed(slow):
        either.request(f"/api/v1/jobs/{job['id']}/cancel/", {}, user="teacher")
    assert either.finished(queue(either, "preview_draft", BAR))["status"] == "done"
    eventually(lambda: processes - set(either.descendants("celery")))
    eventually(lambda: "A job was interrupted" in either.log.read_text())
