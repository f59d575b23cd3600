import pytest

from bank.format.source import Source
from bank.phrases import HOLE, catalogue, localised
from bank.verification import verify
from courses.authoring.rules import request_publication
from solver.errors import TorsorError
from tests.support.courses import run_jobs
from tests.support.phrases import phrases, phrases_in
from tests.support.server import ROOT
from tests.support.templates import BAR, template
from torsor.api.tokens import issue_token

SPANISH = catalogue("es")
BEAM = (ROOT / "courses/authoring/starter.yaml").read_text()


def test_every_error_and_warning_has_its_spanish():
    """If not, add these phrases to a file in bank/phrases/es/."""
    found = phrases(ROOT)
    assert len(found) > 500
    assert {phrase: file for phrase, file in found.items() if phrase not in SPANISH} == {}


def test_a_new_error_is_collected_however_it_is_put_together():
    code = '''
def check(node, member):
    """A docstring is not shown."""
    what = f"{node} dangles"
    raise TorsorError(f"{what} from '{member:.20}'. " "Tie it up. " + _("Already translated."))
'''
    assert list(phrases_in(code)) == ["{} dangles", "{} from '{}'", "Tie it up"]


def test_each_phrase_keeps_its_values_and_is_chosen_for_its_own_message():
    for english, spanish in SPANISH.items():
        assert english.count(HOLE) == spanish.count(HOLE), english
        values = [f"x{n}" for n in range(english.count(HOLE))]
        filled = [text.replace("%", "%%").replace(HOLE, "%s") for text in (english, spanish)]
        assert localised(filled[0] % (*values,), "es") == filled[1] % (*values,)


@pytest.mark.parametrize(
    ("text", "edit", "expected"),
    [
        (BAR, ("N/A", "N/AA"), "13: No existe el nombre 'AA'. ¿Querías decir 'A'?"),
        (
            BAR,
            ("N/A", "N + L"),
            "13: No se puede sumar una fuerza (N) y una longitud (m). Revisa cada término.",
        ),
        (
            BAR,
            ("title: Bar", "title: Bar\ndifficulty: 7"),
            "4: 'difficulty' debe ser menor o igual que 3.",
        ),
        (BAR, ("title: Bar", "title: a: b"), "3: Esto no es YAML válido: aquí no puede empezar"),
        (BAR, ("id: bar", "id: a force. Add it"), "2: 'a force. Add it' no sirve como id. Usa"),
        (
            BAR,
            ("delta: {unit: mm}", "delta: {unit: kN}"),
            "Para servir en este apartado, delta debe ser una fuerza (N), pero es una longitud",
        ),
        (
            BEAM,
            ("{A: clamp, B: prop}", "{B: prop}"),
            "La estructura es un mecanismo: A, B y C pueden girar alrededor de z bajo",
        ),
        (
            BEAM,
            ("[AB, BC]", "[AC]"),
            "B está sobre AC, pero sin unirse a ella. Escribe AC como dos barras, AB y BC. Si no",
        ),
    ],
    ids=range(8),
)
def test_real_errors_read_in_spanish(text, edit, expected):
    try:
        (message,) = verify(template(text, edit), 3).errors
    except TorsorError as error:
        message = str(error)
    assert expected in localised(message, "es-mx")
    assert localised(message, "en") == message


def test_what_the_catalogue_lacks_stays_as_it_is():
    assert localised("Something new. Add it.", "es") == "Something new. Añádelo."
    long = "x or y and " * 5000 + "z."
    assert localised(long, "es") == long
    assert localised("", "es") == ""


def test_the_api_answers_in_english_unless_spanish_is_asked_for(teacher, client):
    job = request_publication(Source(BAR.replace("N/A", "N/AA"), "bar.yaml"), teacher)
    run_jobs()
    for language, words in (("", "Unknown name 'AA'"), ("es", "No existe el nombre 'AA'")):
        headers = {"Authorization": f"Token {issue_token(teacher)}", "Accept-Language": language}
        assert words in client.get(f"/api/v1/jobs/{job.id}/", headers=headers).json()["error"]
