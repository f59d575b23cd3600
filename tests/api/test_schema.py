"""The OpenAPI schema is valid, and schemathesis holds the real server to it."""

import os
import random
import re

import jsonschema
import schemathesis
import yaml
from django.core.management import call_command
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from tests.support.needs import eventually

EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", "12"))
SEED = int(os.environ.get("FUZZ_SEED", "1"))
USER = "fuzzer"  # so that its courses are not on the pages of other tests
SUBMIT = "POST /api/v1/attempts/{id}/submissions/"
CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]
_LAST = ["^GET", "^PATCH", "^DELETE.*/items/", "publish|finish", "withdraw", "^DELETE(?!.*items)"]
_LAST += ["^POST.*/(erase|archive|delete)/"]


def test_the_schema_is_valid_and_its_examples_fit(tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yaml")
    text = (tmp_path / "schema.yaml").read_text()
    components = _with_nulls(yaml.safe_load(text)["components"])
    for name, shape in components["schemas"].items():
        if "example" in shape:
            jsonschema.validate(shape["example"], {**shape, "components": components})
            assert shape["example"].keys() <= shape["properties"].keys(), name


def _with_nulls(node):
    """OpenAPI 3.0's `nullable`, as JSON Schema says it."""
    if not isinstance(node, dict):
        return node
    plain = {key: value if key == "example" else _with_nulls(value) for key, value in node.items()}
    return {"anyOf": [plain, {"type": "null"}]} if node.get("nullable") else plain


def arranged(server):
    """Real ids, by the word before them in a path. Without them nearly all would be a 404."""

    def api(path, body=None):
        status, reply = server.request(f"/api/v1/{path}", body, user=USER)
        assert status < 300, reply
        return reply

    def finished(job):
        eventually(lambda: api(f"jobs/{job['id']}/")["status"] == "done")
        return api(f"jobs/{job['id']}/")

    server.python(f"from tests.support.courses import account; account('{USER}', teaches=True)")
    course = api("courses/", {"name": "Fuzzed"})["id"]
    student = api(f"courses/{course}/enrolments/", {"external_id": "s1"})["id"]
    batch = finished(api("problems/bent-cantilever/variants/", {"count": 1}))
    ids = {"courses": [course], "enrolments": [student], "problems": ["bent-cantilever"]}
    ids |= {"variants": batch["variants"], "jobs": [batch["id"]]}

    def keep(word, found):
        ids.setdefault(word, []).append(found["id"])
        return found

    keep("categories", api(f"courses/{course}/categories/", {"name": "Labs", "weight": 1}))
    keep("columns", api(f"courses/{course}/columns/", {"title": "Lab", "points": 10}))
    for kind in ("practice", "exam", "paper", "homework"):
        made = api(f"courses/{course}/assignments/", {"title": kind, "kind": kind})
        path = f"assignments/{keep('assignments', made)['id']}/"
        keep("items", api(f"{path}items/", {"problem": "bent-cantilever"}))
        if kind == "homework":
            continue  # it stays a draft
        keep("jobs", finished(api(f"{path}publish/", {})))
        if kind == "paper":
            keep("jobs", finished(api(f"{path}papers/", {})))
        else:
            api(f"{path}sittings/?student=s1", {})
            regrade = keep("regrades", api(f"{path}regrades/", {}))
            keep("jobs", finished({"id": regrade["preview"]}))
        sitting = keep("sittings", api(f"{path}sittings/")["results"][0])
        keep("attempts", {"id": sitting["attempts"][0]})
    return ids


def aim(case, ids, chance):
    """Point most cases at things that exist, and keep their jobs small."""
    if isinstance(body := case.body, dict):
        for name in body.keys() & {"count", "unnamed"}:
            if type(body[name]) is int and 2 < body[name] <= 10_000:
                body[name] = 2
    if chance.random() < 0.1:
        return
    word = case.operation.path.split("/")[3]
    real = {"id": chance.choice(ids.get(word, ids["courses"])), "part": "y_A", "name": "exams.pdf"}
    case.path_parameters = {n: real.get(n, v) for n, v in (case.path_parameters or {}).items()}
    case.query = {k: v for k, v in (case.query or {}).items() if chance.random() < 0.3}
    takes_student = any(each.name == "student" for each in case.operation.query)
    if takes_student and (case.method != "GET" or chance.random() < 0.5):
        case.query["student"] = "s1"
    if isinstance(body, dict) and case.operation.path.endswith("/items/"):
        body.pop("topic", None)
        body["problem"] = "bent-cantilever"
    if isinstance(body, dict) and isinstance(body.get("answers"), dict):
        parts = ["1a", "1b"] if word == "sittings" else ["y_A", "phi_B"]
        body["answers"] = dict(zip(parts, body["answers"].values(), strict=False))
        if chance.random() < 0.8:
            body.pop("locale", None)


def test_schemathesis_finds_no_server_error_or_mismatch(server):
    ids, succeeded, chance = arranged(server), set(), random.Random(SEED)
    schema = schemathesis.openapi.from_url(f"{server.url}/api/v1/schema/")
    headers = {"Authorization": f"Token {server.tokens[USER]}"}
    operations = [found.ok() for found in schema.get_all_operations()]

    def fuzz(operation):
        modes = [operation.as_strategy(generation_mode=m) for m in schemathesis.GenerationMode]
        takes_input = operation.body or operation.query or operation.path_parameters

        @seed(SEED)
        @settings(
            max_examples=EXAMPLES * (5 if operation.label == SUBMIT else 1),
            database=None,
            deadline=None,
            phases=[Phase.generate],
            suppress_health_check=list(HealthCheck),
        )
        @given(st.one_of(modes) if takes_input else modes[0])
        def attempt(case):
            aim(case, ids, chance)
            if case.call_and_validate(headers=headers, checks=CHECKS).status_code < 300:
                succeeded.add(operation.label)

        attempt()

    # Files go first, since later jobs drop them, and what would end the work goes last.
    for operation in sorted(operations, key=_harm):
        fuzz(operation)
    missed = {operation.label for operation in operations} - succeeded
    print("Never succeeded:", *sorted(missed), sep="\n")
    assert SUBMIT in succeeded
    assert len(missed) < len(operations) / 3


def _harm(operation):
    last = [n for n, words in enumerate(_LAST, 1) if re.search(words, operation.label)]
    return -1 if "/files/" in operation.path else max(last, default=0)
