from functools import cache
from itertools import islice, product

import numpy as np
import pytest
import yaml

from bank import generation
from bank.figures.proportions import Proportions
from bank.generation import FAMILIES, LEVELS, family_name, generate, generated
from bank.generation.dice import Unfit
from bank.generation.skeleton import DOWN, Feature, Skeleton, Vector, X, Y, Z
from bank.generation.trial import check_steps
from bank.generation.writing import Noted, written
from bank.template import Template
from bank.variants.draw import Sampler
from grading.verification import verify
from solver.errors import TorsorError
from solver.locales import LANGUAGES
from torsor.cli import main

EVERY_KIND = pytest.mark.parametrize(("family", "level"), list(product(FAMILIES, LEVELS)))


@cache
def problem(family, level):
    return generated(family, 11, level)


def drafts(family, level, count):
    return list(islice(generation._drafts(family, 5, level), count))


@EVERY_KIND
def test_a_layout_is_derived_and_verified_with_no_warning(family, level):
    template = problem(family, level).template
    report = verify(template, 20)
    assert (report.errors, report.warnings) == ([], [])
    assert report.cross_checked == list(template.step_parts)
    assert template.spec.difficulty == level


@EVERY_KIND
def test_variants_share_one_figure_and_have_no_trivial_key(family, level):
    """Only the example's figure is checked for crowding."""
    template = problem(family, level).template
    spec, batch = template.spec, next(Sampler(template, 99).chunks(100)).batch
    assert len(set(Proportions(spec.structure, spec.figure, spec.studies)(batch.value))) == 1
    for key, other in product(template.key_steps, [*spec.parameters, *template.key_steps]):
        assert batch[key].all()
        if key != other and template.kinds[key] == template.kinds[other]:
            assert not np.isclose(abs(batch[key]), abs(batch[other]), rtol=0.02, atol=0).any()


@EVERY_KIND
def test_layouts_differ_and_ask_the_same_parts(family, level):
    some = drafts(family, level, 25)
    assert len({each.skeleton.layout for each in some}) >= 20
    asked = {
        tuple((n, p.get("kind"), p["unit"], p.get("points")) for n, p in each.parts.items())
        for each in some
    }
    assert len(asked) == 1


def test_steps_that_miss_a_rare_variant_are_noticed():
    """Here they are right only up to a length that most variants stay under."""
    template = Template(problem("beam", 1).template.source)
    steps = [
        {"let": f"{name} = {part['model']}"} for name, part in template.source.data["parts"].items()
    ]
    template.worked = Template(template.source, derived=steps)
    check_steps(template)
    steps[0]["let"] += " if a < 1.15[m] else 2*A.Fy"
    template.worked = Template(template.source, derived=steps)
    with pytest.raises(Unfit, match="miss a key"):
        check_steps(template)


def test_the_command_prints_the_same_template_for_the_same_seed(capsys):
    assert main(["generate", "shaft", "--seed", "11", "--difficulty", "1"]) == 0
    assert capsys.readouterr().out == problem("shaft", 1).text != generate("shaft", 12, 1)


def test_a_layout_that_is_taken_is_passed_over_and_the_seed_can_be_hidden():
    taken = generated("shaft", 987654, 1).layout
    other = generated("shaft", 987654, 1, wanted=lambda layout: layout != taken, id="own")
    assert other.layout != taken
    assert other.template.spec.id == "own"
    assert "987654" not in other.text


@pytest.mark.parametrize(
    ("request_", "message"),
    [
        (("trus", 1, 1), "no family 'trus'. Did you mean 'truss'"),
        (("beam", -1, 1), "A seed is a whole number"),
        (("beam", 2**53, 1), "A seed is a whole number"),
        (("beam", 1, 4), "The difficulty is 1, 2 or 3"),
    ],
)
def test_a_bad_request_is_refused(request_, message):
    with pytest.raises(TorsorError, match=message):
        generate(*request_)


def test_families_are_named_in_the_readers_language():
    assert [family_name("truss", locale) for locale in ("en", "es-MX")] == ["Truss", "Celosía"]
    assert all(family_name(family, each) for family in FAMILIES for each in LANGUAGES)


def beam(end, force, couple, sense):
    loads = [Feature("force", (Vector(force),), DOWN), Feature("couple", (Vector(couple),), sense)]
    return Skeleton(
        [(Vector(), Vector(end))], {Vector(): "pin", Vector(end): "roller"}, loads
    ).layout


def test_a_layout_is_the_same_when_stretched_or_mirrored_and_a_mirror_reverses_a_couple():
    assert beam(3, 1, 2, Z) == beam(9, 2, 7, Z) == beam(3, 2, 1, Z.scaled(-1))
    assert beam(3, 1, 2, Z) != beam(3, 2, 1, Z)


def test_a_bar_that_is_turned_in_space_has_the_same_layout():
    def bar(first, second, force):
        corner, tip = first.scaled(2), first.scaled(2).plus(second)
        runs = [(Vector(), corner), (corner, tip)]
        return Skeleton(runs, {Vector(): "clamp"}, [Feature("force", (tip,), force)]).layout

    assert bar(X, Z, DOWN) == bar(Y, X, Z) != bar(X, Z, X)


def test_what_is_written_reads_back_whatever_its_length_or_punctuation():
    long = "{{P}} acts: at A, # 1. " * 9 + "End."
    data = {
        "text": {"en": f"{long}\n\n{long}", "es": "a: b"},
        "require": [Noted("x >= 1[kN]").under("Why."), "min(" + "abs(a/b - 1), " * 9 + "c) > 0"],
        "loads": [{"qy": ["0", "-q"], "E": "210[GPa]"}, {"at": "B", "rim": "+z"}],
    }
    text = written(data)
    read = yaml.load(text, yaml.BaseLoader)
    read["text"]["en"], read["require"][1] = read["text"]["en"].strip(), read["require"][1].strip()
    assert read == data
    assert "  # Why.\n" in text
    assert max(map(len, text.splitlines())) <= 100
