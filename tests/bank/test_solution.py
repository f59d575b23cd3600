from bank.presentation.question import question
from bank.presentation.solution import worked_solution
from bank.variants.chosen import instance_with
from bank.variants.draw import draw
from solver.units import parse_quantity
from tests.support.templates import BAR, template

GAP = template(
    BAR,
    (
        "parts:\n",
        """\
  - cases:
      - when: delta > 1.5[mm]
        say: The gap closes.
        solve: R
        equation: delta - R*L/(E*A) = 1.5[mm]
      - say: It stays open.
        let: R = 0
parts:
""",
    ),
)


def lines(instance, locale="en"):
    steps = worked_solution(instance, locale)
    return [text for s in steps for text in (*(p.plain() for p in s.says), *map("".join, s.lines))]


def test_a_step_shows_its_formula_its_numbers_and_its_result():
    assert lines(instance_with(template(), {"N": parse_quantity("20.5")}), "es")[0] == (
        r"\sigma = \frac{N}{A}"
        r"{}= \frac{20\,500\,\text{N}}{200\,\text{mm}^{2}}"
        r"{}= 102{,}5\,\text{MPa}"
    )


def test_only_the_branch_taken_is_shown_with_its_reason():
    opened = lines(instance_with(GAP))
    closed = lines(instance_with(GAP, {"N": parse_quantity("40 kN")}))
    assert (opened[2], closed[2]) == ("It stays open.", "The gap closes.")
    assert opened[3].startswith(r"\delta \leq 1.5")
    assert closed[3].startswith(r"\delta > 1.5")
    assert opened[4:] == [r"R = 0\,\text{kN}"]
    assert closed[-1].endswith(r"R = 10\,\text{kN}")


def test_shuffled_options_depend_on_the_variant_and_the_part():
    choice = "{step: pick, options: [a, b, c, d, e], shuffle: true}"
    edit = ("parts:\n", f"  - let: pick = 'a'\nparts:\n  one: {choice}\n  two: {choice}\n")
    shown = [question(instance, "en").prompts for instance in draw(template(BAR, edit), 8, seed=0)]
    assert len({tuple(prompts[0].options) for prompts in shown}) > 4
    assert any(list(one.options) != list(two.options) for one, two, *_ in shown)


def shown(steps):
    return lines(instance_with(template(BAR, ("parts:\n", steps + "parts:\n"))))[2:]


def test_a_system_is_collected_in_one_system_of_units_before_it_is_solved():
    system = "  - {solve: [X, Y], equations: ['X + Y = N', 'X*L - Y*50[cm] = 2000[N*m]']}\n"
    *_, first, second, _ = shown(system)
    assert first == r"X{}+ Y{}= 20\,\text{kN}"
    assert second == r"2\,\text{m} \cdot X{}- 0.5\,\text{m} \cdot Y{}= 2\,\text{kN}{\cdot}\text{m}"


def test_rivals_are_ranked_once():
    steps = "s = 2*sigma", "worst = largest(a=sigma, b=s)", "top = max(sigma, s)"
    _, ranking, top = shown("".join(f"  - let: {step}\n" for step in steps))
    assert ranking.startswith(r"s{}= 200\,\text{MPa}\quad \geq \quad \sigma{}= 100")
    assert top == r"\text{top} = s{}= 200\,\text{MPa}"


def test_round_off_is_shown_as_zero():
    assert shown("  - let: rest = N/3 + N/7 - 10*N/21*(1 + 1e-15)\n")[0].endswith(r"= 0\,\text{kN}")
