import csv
import json
import re
from dataclasses import replace

import pytest
from pypdf import PdfReader

from bank.printing.batch import FILES, print_papers
from bank.printing.papers import Exam, draw_papers
from bank.template import builtin_files
from grading.marking.marks import grade
from solver.errors import TorsorError
from tests.support.pdf import by_code, pages
from tests.support.templates import BAR, builtin, template

NUMBER = r"(\d+(?: \d{3})*(?:[.,]\d+)?)"
PER_EXAM = 24  # few enough that the bank's exams spread over the test processes
RESTATED = ("statement: A bar of length {{L}} and area {{A}} carries {{N}}.", "statement: ")


def number(text):
    return float(text.replace(" ", "").replace(",", "."))


def rows(folder):
    with (folder / "keys.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def saying(text):
    return template(BAR, (RESTATED[0], RESTATED[1] + json.dumps(text)))


@pytest.mark.parametrize("locale", ["en", "es"])
def test_each_key_belongs_to_the_numbers_on_its_paper(tmp_path, locale):
    """More papers than Typst is given at once, so that the binding is read back too."""
    papers = draw_papers([template()], 45, seed=3)
    print_papers(Exam(locale=locale), papers, tmp_path)
    exams, solutions = by_code(tmp_path / "exams.pdf"), by_code(tmp_path / "solutions.pdf")
    tables = re.split(r"Variante? ?(\w{5})", " ".join(pages(tmp_path / "keys.pdf")))
    tables = dict(zip(tables[1::2], tables[2::2], strict=True))
    sheet = {(row["code"], row["part"]): row for row in rows(tmp_path)}
    assert list(exams) == list(tables) == list(solutions) == [paper.code for paper in papers]
    seen = set()
    for code, (text, _) in exams.items():
        N, L, A, E = data = [number(re.search(f"{x} ?= ?{NUMBER}", text)[1]) for x in "NLAE"]
        seen.add(tuple(data))
        for part, unit, key in ("sigma", "MPa", 1e3 * N / A), ("delta", "mm", 1e6 * N * L / A / E):
            assert float(sheet[code, part]["key"]) == pytest.approx(key)
            printed = re.search(
                rf"[σδ] ?1 {NUMBER} ?{unit} ?{NUMBER} ?\.\.\. ?{NUMBER}", tables[code]
            )
            shown, low, high = map(number, printed.groups())
            assert (shown, low, high) == pytest.approx((key, 0.99 * key, 1.01 * key), rel=1e-3)
            assert re.search(f"{printed[1].strip()} ?{unit}", solutions[code][0])
            assert {"en": ",", "es": "."}[locale] not in printed[1]
    assert len(seen) == len(papers)


def test_the_same_seed_gives_the_same_files(tmp_path):
    def printed(seed, folder):
        print_papers(Exam(), draw_papers([builtin("bent-cantilever")], 2, seed), tmp_path / folder)
        return [(tmp_path / folder / name).read_bytes() for name in FILES]

    first = printed(5, "a")
    assert first == printed(5, "b")
    assert not set(first) & set(printed(6, "a"))
    assert sorted(path.name for path in (tmp_path / "a").iterdir()) == sorted(FILES)


@pytest.mark.parametrize("paragraphs", [1, 60, 100])
def test_each_paper_starts_on_a_fresh_sheet_and_loses_no_line(tmp_path, paragraphs):
    lines = [f"Line number {n} of it." for n in range(paragraphs)]
    papers = draw_papers([saying("\n\n".join(lines))], 3, 0)
    print_papers(Exam(page_size="letter"), papers, tmp_path)
    assert PdfReader(tmp_path / "exams.pdf").pages[0].mediabox[2:] == [612, 792]
    for texts in by_code(tmp_path / "exams.pdf").values():
        assert len(texts) % 2 == 0
        assert all(f"Page {n} of {len(texts)}" in text for n, text in enumerate(texts, 1))
        assert all(line in " ".join(texts) for line in lines)


def test_the_heading_names_the_student_and_shares_out_the_points(tmp_path):
    (paper,) = draw_papers([template(), builtin("bent-cantilever")], 1, 0, points=[1.5, 5])
    paper, seen = replace(paper, name="Íñigo Muñoz", student_id="00417"), []
    exam = Exam("Final", "Solids", "12 January", "90 min")
    print_papers(exam, [paper], tmp_path, lambda *state: seen.append(state))
    text = pages(tmp_path / "exams.pdf")[0]
    for expected in "Íñigo Muñoz", "00417", "12 January", "90 min", "Points 1.5 5 6.5", "[0.75]":
        assert expected in text
    assert sum(float(row["points"]) for row in rows(tmp_path)) == pytest.approx(6.5)
    assert seen == [(0, 1), (1, 1)]


@pytest.mark.parametrize("locale", ["en", "es"])
@pytest.mark.parametrize("first", range(0, len(builtin_files()), PER_EXAM))
def test_every_problem_prints_with_its_figure_beside_its_statement(tmp_path, first, locale):
    templates = [builtin(name) for name in list(builtin_files())[first : first + PER_EXAM]]
    print_papers(Exam(locale=locale), draw_papers(templates, 1, 0), tmp_path)
    (texts,) = by_code(tmp_path / "exams.pdf").values()
    heads = [head for text in texts for head in re.split(r"Problema? \d+\.", text)[1:]]
    assert len(heads) == len(templates)
    assert all(" a) " in head for head in heads)  # which follows the figure, on the same page


def test_markup_prints_as_text_and_reads_no_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "secret.txt").write_text("classified")
    plain = '#read("secret.txt") ]] \\" + read("secret.txt") + " <b>@x $ // /*'
    inside = r"`#read(1)` $\text{a \textbackslash} \# read(x); \text{\#panic() \$}$ {{N}}"
    hostile = template(
        BAR,
        (RESTATED[0], RESTATED[1] + json.dumps(f'#include "secret.txt" {inside}')),
        ("title: Bar", f"title: {json.dumps(plain)}"),
    )
    paper = replace(draw_papers([hostile], 1, 0)[0], name=plain, student_id="\x00\ud800=1")
    print_papers(Exam(plain, plain, plain, plain, plain), [paper], tmp_path / "out")
    for name in FILES[:3]:
        text = "".join(pages(tmp_path / "out" / name)).replace(" ", "")
        assert "classified" not in text
        assert plain.replace(" ", "") in text
    text = pages(tmp_path / "out" / "exams.pdf")[0].replace(" ", "")
    assert '#include"secret.txt"#read(1)a\\#read(x);#panic()$' in text


def test_no_cell_of_the_spreadsheet_is_a_formula(tmp_path):
    pulled = template(BAR, ("sigma = N/A", "sigma = -N/A"))
    names = ["=HYPERLINK(1)", "+1", "-2+3", "@SUM(A1)", "\t=1", 'Ann "Jo", Lee']
    papers = [replace(p, name=n) for p, n in zip(draw_papers([pulled], 6, 0), names, strict=True)]
    print_papers(Exam(), papers, tmp_path)
    assert [row["name"] for row in rows(tmp_path)[::2]] == [f"'{n}" for n in names[:5]] + names[5:]
    assert all(float(row["lowest"]) < float(row["key"]) < 0 for row in rows(tmp_path))


@pytest.mark.parametrize("problem", builtin_files())
def test_the_printed_range_is_the_one_that_is_marked_correct(problem):
    (paper,) = draw_papers([builtin(problem)], 1, 1)
    instance = paper.problems[0].instance
    for name, part in instance.template.spec.parts.items():
        if part.kind == "numeric":
            band = part.accepted(instance, name)
            outside = (band.key + side * 1.001 * band.tolerance for side in (-1, 1))
            answers = [f"{value:.9e} {part.unit}" for value in (*band.ends(4), *outside)]
            marks = [grade(instance, {name: answer}, "en")["parts"][name] for answer in answers]
            assert [mark["verdict"] == "correct" for mark in marks] == [True, True, False, False]


def test_typical_mistakes_are_listed_with_their_values(tmp_path):
    halved = template(BAR + "mistakes:\n  half: {with: {N: N/2}, hint: 'All of {{N}} acts.'}\n")
    (paper,) = draw_papers([halved], 1, 0)
    print_papers(Exam(), [paper], tmp_path)
    text = " ".join(pages(tmp_path / "keys.pdf"))
    assert re.search(r"\[1\] All of ?N ?acts", text)
    assert re.search(rf"{paper.problems[0].instance.key('sigma') / 2e6:.4g} ?\[1\]", text)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"count": 500}, "distinct ones exist"),
        ({"count": 0}, "1 to 10,000"),
        ({"points": [1, 2]}, "each of the 1 problems"),
        ({"points": [float("nan")]}, "above 0"),
        ({"templates": [template(), template()]}, "named twice"),
    ],
)
def test_an_impossible_batch_is_refused(arguments, message):
    with pytest.raises(TorsorError, match=message):
        draw_papers(**{"templates": [template()], "count": 2, "seed": 0} | arguments)


def test_a_failed_run_leaves_the_earlier_files(tmp_path):
    def interrupt(done, total):
        if done:
            raise KeyboardInterrupt

    print_papers(Exam(), draw_papers([template()], 1, 0), tmp_path)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    with pytest.raises(KeyboardInterrupt):
        print_papers(Exam(), draw_papers([template()], 1, 1), tmp_path, interrupt)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
