"""What holds for every built-in problem, on seeded scripts."""

import random
from datetime import UTC, datetime
from functools import cache

import pytest

from bank.template import builtin_files
from bank.variants.chosen import instance_with
from courses.coursework.rules.entering import enter
from courses.models import Attempt
from grading.marking.marks import Typed, mark, score
from tests.support.marks import typed_keys
from tests.support.templates import builtin

every_problem = pytest.mark.parametrize("problem", builtin_files())


@cache
def variant(problem):
    return instance_with(builtin(problem), seed=5)


def numbers(instance):
    parts = instance.template.step_parts
    return [name for name, part in parts.items() if part.kind == "numeric" and instance.key(name)]


def carried(instance, part, factor):
    """The answers of a student who has this multiple of one key, and goes on rightly."""
    step = instance.template.key_steps[part]
    own = instance.batch().assuming({step: factor * instance.value(step)})
    return typed_keys(instance.template, own)


def scores(instance, entries):
    attempt, found = Attempt(), []
    for entry in entries:
        answers = {part: Typed(text, "en") for part, text in entry.items()}
        enter(attempt, instance, answers, datetime.now(UTC), None)
        found.append(score(instance, attempt.standing_marks()))
    return found


@every_problem
def test_mending_a_part_never_lowers_the_score(problem):
    instance, rng = variant(problem), random.Random(problem)
    keys = typed_keys(instance.template, instance.batch())
    for factor in (2, rng.uniform(0.5, 0.9)):
        script = carried(instance, rng.choice(numbers(instance)[:3]), factor)
        sent = [{part: script[part]} for part in rng.sample(sorted(script), len(script))]
        mended = [{part: keys[part]} for part in rng.sample(sorted(script), len(script))]
        found = scores(instance, sent + mended)[len(sent) - 1 :]
        assert found == sorted(found)


@every_problem
def test_a_sweep_earns_no_more_than_its_last_value(problem):
    instance, rng = variant(problem), random.Random(problem)
    part = rng.choice(numbers(instance)[:2])
    factors = [1.2 * 1.019**n for n in range(5)]
    sweep = [{part: carried(instance, part, factor)[part]} for factor in factors]
    for when in (0, rng.randrange(1, 5), 5):
        # The other parts fit the value that stands when they are sent, or one that is to come.
        others = carried(instance, part, factors[when - 1 if 0 < when < 5 else 1])
        del others[part]
        swept = scores(instance, [*sweep[:when], others, *sweep[when:]])[-1]
        stood = sweep[when - 1 : when]  # a part always follows from what stood when it was sent
        assert swept == scores(instance, [*stood, others, sweep[-1]])[-1]


@pytest.mark.parametrize(("spread", "figures"), [(1.3, 4), (2, 3), (10, 4)])
def test_fewer_than_one_random_wrong_number_in_ten_is_explained(spread, figures):
    rng, explained = random.Random(0), []
    for instance in map(variant, builtin_files()):
        for part in numbers(instance) * 5:
            key = instance.key(part) / instance.template.step_parts[part].unit.factor
            text = f"{key * spread ** rng.uniform(-1, 1):.{figures - 1}e}"
            if not (found := mark(instance, {part: Typed(text, "en")})[part]).right:
                explained.append(found.reason != "wrong_value")
    assert 0 < sum(explained) < len(explained) / 10


def test_and_so_it_is_in_a_script_of_them_with_follow_through_counted():
    rng, explained = random.Random(0), []
    for instance in [*map(variant, builtin_files())] * 5:
        parts = instance.template.step_parts
        keys = {name: instance.key(name) / parts[name].unit.factor for name in numbers(instance)}
        script = {n: Typed(f"{k * 2 ** rng.uniform(-1, 1):.3e}", "en") for n, k in keys.items()}
        marks = mark(instance, script)
        explained += [marks[n].reason != "wrong_value" for n in script if not marks[n].right]
    assert 0 < sum(explained) < len(explained) / 10
