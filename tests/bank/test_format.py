import pytest

from bank.format.source import Source
from bank.presentation.question import question
from bank.template import Template, load_template
from bank.variants.chosen import instance_with
from bank.variants.draw import draw
from solver.errors import TorsorError
from tests.support.templates import BAR, template

DELTA = "let: delta = sigma*L/E"
PART = "  delta: {unit: mm}\n"


@pytest.mark.parametrize(
    ("old", "new", "line", "message"),
    [
        ("sigma*L/E", "sigam*L/E", 14, "Unknown name 'sigam'. Did you mean 'sigma'?"),
        ("N/A", "delta*E/L", 13, "cycle: sigma needs delta needs sigma"),
        ("N/A", "N/A + L", 13, "Cannot add a stress (N*m**-2) and a length (m)"),
        ("400[MPa]", "400", 11, "Give the number a unit"),
        ("400[MPa]", "1[MPa]", 11, "No draw meets the constraints. In 360 of 360 draws"),
        ("sigma <= 400[MPa]", "sigma", 11, "must be a condition"),
        (
            DELTA,
            "{solve: delta, equation: delta**2 = A}",
            14,
            "no single solution for delta, but 2",
        ),
        (DELTA, "{solve: delta, equation: delta + L = delta}", 14, "no single solution"),
        (DELTA, "{solve: delta, equation: delta = delta}", 14, "no single solution"),
        (
            DELTA,
            "{solve: [delta, x], equation: delta + x = L}",
            14,
            "1 equation(s) in 2 unknown(s)",
        ),
        (DELTA, "{solve: delta, equation: delta**2 = A, where: delta < L}", 14, "no single finite"),
        (DELTA, "{solve: delta, equation: abs(delta) = L}", 14, "'cases'"),
        (DELTA, "let: delta = sqrt(-A)", 14, "delta has no single finite value for N = "),
        (DELTA, "let: sigma = E", 14, "'sigma' is defined twice"),
        (DELTA, "cases: [{when: L > delta, let: delta = L}]", 14, "Every case but the last"),
        ("unit: kN", "unit: KN", 6, "Unknown unit 'KN'. Did you mean 'kN'?"),
        ("step: 5,", "stpe: 5,", 6, "Unknown field 'stpe'. Did you mean 'step'?"),
        ("step: 0.5", "step: 0,5", 7, "quote a value that has a comma"),
        ("step: 5,", "step: 0,", 6, "'step' must be positive"),
        ("from: 10,", "from: 10 kN,", 6, "with no unit"),
        ("  L: {", "  N: {", 7, "'N' is given twice"),
        ("  L: {", "\tL: {", 7, "not valid YAML"),
        (
            "delta: {unit: mm}",
            "delta: {unit: kN}",
            17,
            "delta must be a force (N), but it is a length",
        ),
        ("delta: {unit: mm}", "delt: {unit: mm}", 17, "Nothing gives the key of 'delt'"),
        ("{unit: mm}", "{unit: mm, atol: 1 N}", 17, "'atol' must be a length"),
        ("{unit: mm}", "{unit: mm, rtol: 5}", 17, "a share from 0 to 1"),
        ("{unit: mm}", "{unit: mm, shuffle: true}", 17, "numeric part has no 'shuffle'"),
        ("{unit: mm}", "{unit: mm, model: B.ux}", 17, "Add a 'structure' block"),
        ("{unit: mm}", "{kind: integer, unit: m}", 17, "not a whole number"),
        (PART, "  f: {formula: N*L/E, symbols: [N, L]}\n", 17, "'E' is not among"),
        (PART, "  f: {formula: N + L, symbols: [N, L]}\n", 17, "Cannot add"),
        (PART, "  f: {formula: 2*N/A, symbols: [N, A], equals: sigma}\n", 17, "cross-check"),
        (PART, PART + "mistakes: {m: {with: {A: L}, hint: No}}\n", 18, "must be an area"),
        (PART, PART + "mistakes: {m: {with: {L: delta}, hint: No}}\n", 18, "cycle"),
        ("{{N}}", "{{sigma}}", 4, "The value of sigma cannot be shown here"),
        ("{{N}}", "{{2*N}}", 4, "goes one name"),
        ("{{N}}", r"$\frac{1$", 4, "Cannot typeset"),
        ("{{N}}", '$\\text{"}$', 4, "double quote"),
        ("title: Bar", "title: {fr: Barre}", 3, "'fr' is not a language"),
        ("N/A", "N/A*sin(30)", 13, "Write 30[deg]"),
        ("N/A", "N/A*cos(90 - L/L)", 13, "Write 90[deg]"),
        ("N/A", "N/A*sin(30°)", 13, "Write [deg] instead"),
        ("N/A", "N/A*ln(2)", 13, "Write log(...)"),
        ("unit: kN", "unit: kNm", 6, "Did you mean 'kN*m'?"),
        ("{unit: mm}", "{unit: mm, rtol: 1}", 17, "100% passes almost any answer"),
        ("A bar of", "Él, the bar #3 of", 4, "YAML drops what follows ' #'"),
        ("[1e5, 2e5]", "[1,5, 2,25]", 9, "1,5 is two of them"),
        ("{{N}}", r"$\fraq{1}{2}$", 4, r'$: Unknown command "\fraq".'),
        ("title: Bar\n", "", 1, "'title' is missing"),
        ("format: 1", "format: 2", 1, "'format: 1'"),
    ],
)
def test_an_error_names_the_file_the_line_and_the_mend(old, new, line, message):
    with pytest.raises(TorsorError) as caught:
        draw(template(BAR, (old, new)), 50, seed=0)
    assert str(caught.value).startswith(f"bar.yaml:{line}: ")
    assert message in str(caught.value)


def test_yaml_keeps_what_the_author_meant():
    steps = "  - let: yields = 'yes' if sigma > 1e2[MPa] else 'no'\nparts:\n"
    problem = template(BAR, ("parts:\n", steps + "  yields: {options: [yes, no]}\n"))
    example = instance_with(problem)
    assert example.answers() == {"yields": "no", "sigma": "100 MPa", "delta": "1 mm"}
    assert example.parameters_json()["E"] == "200000 MPa"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_a_file_reads_alike_however_it_was_saved(tmp_path, encoding, newline):
    text = BAR.replace("title: Bar", "title: Tracción")
    (tmp_path / "bar.yml").write_bytes(text.replace("\n", newline).encode(encoding))
    assert load_template(str(tmp_path / "bar.yml")).source.text == text


def test_aliases_and_merges_work():
    edits = [("L: {", "L: &length {"), ("  E: {", "  b: {<<: *length, example: 3}\n  E: {")]
    assert instance_with(template(BAR, *edits)).parameters_json()["b"] == "3 m"


BOMB = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 9)}]\n" for n in range(12)
)


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        (BAR + "#" * 256_000, "256 kB"),
        (BAR + BOMB, "256 kB"),
        (BAR + "note: &a [*a]", "256 kB"),
        (BAR + "note: " + "[" * 30 + "]" * 30, "20 levels"),
        (BAR + "note: " + "[" * 100_000, "nest"),
        (BAR.replace("steps:\n", "steps:\n" + "  - say: Think.\n" * 199), "200 items"),
    ],
    ids=["long", "aliases", "recursive", "nested", "unclosed", "steps"],
)
def test_limits_are_named(text, limit):
    with pytest.raises(TorsorError, match=limit):
        Template(Source(text, "bar.yaml"))


def test_an_authors_text_stays_text():
    markup = r"<script>x</script> {% now %} ![a](http://x/a.png) [a](javascript:x) $\text{<b>}$"
    html = question(instance_with(template(BAR, ("carries", markup))), "en").statement.html()
    assert "&lt;script&gt;" in html
    assert "{% now %}" in html
    assert not any(tag in html for tag in ("<script", "<img", "<b>", 'href="javascript'))


def test_data_that_the_statement_omits_is_listed_in_the_readers_convention():
    statement = question(draw(template(), 1, seed=0)[0], "es").statement.plain()
    assert statement.startswith("A bar of length L = ")
    assert "Datos: E = " in statement
