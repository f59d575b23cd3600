"""A drawn diagram with tries, withheld marks, the API, regrades, insight, paper and exports."""

import json

import pytest

from bank.curves import outline, pieces_of
from bank.exports.files import export, report
from bank.exports.pools import Pool
from bank.presentation.boards import Board
from bank.variants.chosen import instance_with
from courses.insight.drawings import overlays, transferred
from tests.support import importers, pdf
from tests.support.beams import OVERHANG, example
from tests.support.desk import Desk, words
from tests.support.papers import download, print_exam
from tests.support.templates import builtin, template

BEAM = template(OVERHANG)


def key(desk, part, factor=1):
    pieces = json.loads(desk.attempt.instance().answers()[part])
    return [piece | {end: factor * piece[end] for end in ("start", "end")} for piece in pieces]


def test_a_malformed_drawing_costs_no_try_and_a_hundred_pieces_are_kept_whole(cast):
    desk = Desk(cast, cast.set(BEAM, tries=2)).start()
    axes = next(p["axes"] for p in desk.api("get", desk.path)["parts"] if p["id"] == "V")
    sloping, level = key(desk, "V")
    assert axes["nodes"] == {"A": 0, "B": level["from"], "C": axes["length"]}

    def cut(count):
        step = (level["to"] - level["from"]) / (count - 1)
        lefts = (level["from"] + n * step for n in range(count - 1))
        return [sloping, *(level | {"from": x, "to": x + step} for x in lefts)]

    def sent(answer):
        found = desk.send(V=answer).json()["marks"]["V"]
        return found["feedback"]["reason"], found["tries_left"]

    assert sent("[{") == ("drawing_unreadable", 2)
    assert sent(cut(101)) == sent("[" + " " * 90_000) == ("drawing_too_large", 2)
    assert sent(text := json.dumps(cut(100), indent=4)) == ("correct", 1)
    assert sent(cut(100)) == ("correct", 1)  # the same drawing, as a list
    assert desk.attempt.answers["V"][0] == text


def test_nothing_is_told_while_marks_are_withheld(cast):
    held = dict.fromkeys(("marks", "feedback", "solutions"), "withheld")
    desk = Desk(cast, cast.set(BEAM, **held)).start()
    found = desk.send(V=key(desk, "V", -1)).json()["marks"]["V"]
    assert (found["verdict"], found["feedback"], found["earned"]) == ("submitted", None, None)
    page = desk.seen().text
    assert "sketchpad" in page and 'class="fault"' not in page and "&quot;key&quot;" not in page
    assert "opposite sign convention" in words(desk.reviewed())


def test_the_grid_is_the_same_whatever_the_key():
    lifted = example(OVERHANG, ("Fy: -P", "Fy: 7*P"))
    assert lifted.answers()["M"] != example().answers()["M"]
    assert Board(lifted, "M", "en").axes == Board(example(), "M", "en").axes
    upwards = example(OVERHANG + "figure: {diagrams: {moments: compression}}\n")
    assert [Board(each, "M", "en").up for each in (example(), upwards)] == [-1, 1]


def test_a_draft_is_marked_regraded_overridden_and_overlaid(cast):
    desk = Desk(cast, homework := cast.set(BEAM)).start()
    desk.send("drafts", V=key(desk, "V", 1.03), M=key(desk, "M"))
    desk.finish()
    assert desk.attempt.credits["M"] == 1 and 0 < desk.attempt.credits["V"] < 0.5
    assert [(each.right, each.shown) for each in overlays(homework, "en")] == [(0, 1), (1, 0)]
    assert "the class drew" in words(desk.staff_page.get(f"/{desk.rules_path}insight/"))
    desk.regrade(rtol=0.05)
    assert desk.attempt.credits["V"] == 1
    desk.staff_api("put", f"{desk.path}overrides/M/", {"credit": 0.5, "comment": "Copied"})
    assert desk.attempt.credits["M"] == 0.5


def test_a_right_drawing_of_any_variant_lies_on_the_examples():
    problem = builtin("two-span-beam-diagrams")
    own, model = (Board(instance_with(problem, seed=seed), "V", "en") for seed in (3, None))
    found = transferred(pieces_of(own.key), own, model)
    assert found == [pytest.approx(point) for point in outline(model.key)]


def test_on_paper_there_is_a_grid_and_the_marker_enters_points(cast, as_user):
    exam, client = cast.set(BEAM, kind="paper"), as_user(cast.teacher)
    job = print_exam(client, exam)
    paper, keys = (" ".join(pdf.pages(download(client, job, n))) for n in ("exams.pdf", "keys.pdf"))
    assert "Draw the shear force diagram" in paper and "(kN)" in paper and "(kN)" in keys
    sitting = exam.sittings.get(enrolment=cast.members["student"])

    def enter(**more):
        path = f"/assignments/{exam.id}/marking/?code={sitting.code}"
        page = client.post(path, {"student": sitting.enrolment_id, **more}, follow=True)
        sitting.refresh_from_db()
        return words(page)

    assert "from 0 to 1." in enter(**{"1a": "1.5"})
    assert "Marked on paper" in enter(**{"1a": "0,75", "1b": "1"}) and sitting.score == 1.75
    enter(**{"initial-1b": "1", "1b": ""})
    assert sitting.score == 0.75
    enter(**{"1a": sitting.attempts.get().instance().answers()["V"]})  # as "Right" on a scan sends
    assert sitting.score == 1


def test_an_export_asks_for_key_values_and_says_so(tmp_path):
    pools = [Pool([example()], 4)]
    for kind in ("moodle", "qti"):
        export(pools, kind, tmp_path / kind)
        assert any("Part V asks for the key values" in line for line in report(pools, kind, "en"))
    ((question,),) = importers.moodle(tmp_path / "moodle").values()
    _, groups = importers.canvas(tmp_path / "qti")
    for blanks in (question.blanks, [group[0].blanks[0] for group in groups]):
        for blank, value in zip(blanks, [8, -10, 6, 8, 4.5, -8, 6, 18], strict=True):
            assert [blank.mark(value * factor)[0] for factor in (1, 1.05, -1)] == [1, 0, 0]
    assert "In place of the drawing" in (tmp_path / "moodle").read_text()
