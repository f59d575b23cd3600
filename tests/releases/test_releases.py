"""What a release stored must open whole in every later one, and give the same values.

Each folder holds a release's own output, and is never changed:

- `database.sqlite3.gz` and `backup.zip`: one small course, with answers to `template.yaml`;
- `expected.json`: the variants that seed 2026 draws from that template, and the course's scores.
"""

import gzip
import json
from pathlib import Path

import pytest

from bank.template import load_template
from bank.variants.draw import draw
from solver.units import parse_quantity
from tests.support.server import Server

every_release = pytest.mark.parametrize(
    "release",
    [path.parent for path in Path(__file__).parent.glob("*/expected.json")],
    ids=lambda p: p.name,
)

STANDING = """
import json
from grading.marking.marks import mark
from courses.models import Attempt
from bank.contexts import solved

found = {}
for attempt in Attempt.objects.exclude(score=None):
    instance = attempt.instance()
    solved(instance)
    marks = mark(instance, attempt.standing_answers())
    found[str(attempt.sitting.enrolment)] = {
        "points": attempt.sitting.score,
        "key": instance.answers(),
        "typed": [row.text for row in attempt.submissions.all()],
        "reasons": {part: marks[part].reason for part in attempt.answers},
    }
print(json.dumps(found))
"""


def expected(release):
    return json.loads((release / "expected.json").read_text())


def approximately(answers):
    return {
        part: pytest.approx(parse_quantity(text).si, rel=1e-9) if text[0] in "-0123456789" else text
        for part, text in answers.items()
    }


@every_release
def test_its_template_and_seed_give_the_same_variants(release):
    variants = expected(release)["variants"]
    drawn = draw(load_template(str(release / "template.yaml")), len(variants), seed=2026)
    for instance, variant in zip(drawn, variants, strict=True):
        assert (instance.seed, instance.parameters_json()) == (
            variant["seed"],
            variant["parameters"],
        )
        assert {part: instance.key(part) for part in variant["answers"]} == approximately(
            variant["answers"]
        )


@every_release
@pytest.mark.parametrize("source", ["database", "backup"])
def test_its_course_opens_whole(release, source, tmp_path):
    installation = Server(tmp_path)
    if source == "backup":
        installation.run("restore", release / "backup.zip")
    else:
        (tmp_path / "data").mkdir()
        data = gzip.decompress((release / "database.sqlite3.gz").read_bytes())
        (tmp_path / "data" / "torsor.sqlite3").write_bytes(data)
    assert installation.run("token", "teacher")  # which migrates
    assert json.loads(installation.python(STANDING)) == expected(release)["standing"]
