from tests.support.api import Api
from tests.support.courses import answer
from tests.support.templates import BAR, template


def test_insight_as_json(cast):
    halved = BAR + "mistakes:\n  half: {with: {N: N/2}, hint: All of it.}\n"
    assignment, api = cast.set(template(halved)), Api(cast.teacher)
    assert api("get", f"assignments/{assignment.id}/insight/")["scores"] == []
    answer(cast.start(assignment)[0], sigma=1, delta=1)
    answer(cast.start(assignment, "classmate")[0], sigma=0.5)
    found = api("get", f"assignments/{assignment.id}/insight/")
    assert (found["scores"], found["distribution"]) == ([0, 2], [1, *[0] * 8, 1])
    assert [(p["problem"], p["part"], p["answered"], p["facility"]) for p in found["parts"]] == [
        ("bar", "sigma", 2, 0.5),
        ("bar", "delta", 1, 0.5),
    ]
    assert [(m["mistake"], m["share"]) for m in found["mistakes"]] == [("half", 0.5)]
