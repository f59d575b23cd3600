"""The Typst source of the three documents. What they look like is in `style.typ`."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import starmap
from pathlib import Path
from typing import NamedTuple

from bank.format.instructions import instructions
from bank.format.markup import passage
from bank.kinds.base import Latex, Printed
from bank.presentation.boards import Board
from bank.presentation.drawings import diagrams, figure
from bank.presentation.question import Question, question
from bank.presentation.sketches import illustrated_solution
from bank.presentation.solution import key_passages
from bank.presentation.wording import Wording
from bank.printing.literals import Code, Literal, call, literal
from bank.printing.papers import PAGE_SIZES, Exam, Paper, Problem, part_letter
from bank.printing.prose import formula, picture, prose
from bank.template import Template
from bank.variants.instance import Instance
from solver.locales import decimal_mark, gettext_noop, language_of
from solver.spec import Text

WORDS = {
    "exam": gettext_noop("Exam"),
    "keys": gettext_noop("Marking keys"),
    "solutions": gettext_noop("Worked solutions"),
    "variant": gettext_noop("Variant"),
    "name": gettext_noop("Name"),
    "student_id": gettext_noop("Student ID"),
    "duration": gettext_noop("Duration"),
    "problem": gettext_noop("Problem"),
    "part": gettext_noop("Part"),
    "points": gettext_noop("Points"),
    "mark": gettext_noop("Mark"),
    "total": gettext_noop("Total"),
    "page": gettext_noop("Page %(page)s of %(pages)s"),
    "working": gettext_noop("Space for working"),
    "symbols": gettext_noop("In terms of"),
    "with_unit": gettext_noop("Give the unit."),
    "ordinates": gettext_noop(
        "Choose your own scale, and write the values at the ends of each stretch and at any peak."
    ),
    "answers": gettext_noop("Answers"),
    "key": gettext_noop("Key"),
    "accepted": gettext_noop("Accepted"),
    "mistakes": gettext_noop("Typical mistakes"),
    "legend": gettext_noop(
        "The tables give the answers that these mistakes lead to, each with its number in "
        "brackets. ± means that either sign is accepted."
    ),
}
_INSTRUCTIONS = gettext_noop(
    "Write each final answer in its box, in the unit shown, with four significant figures unless "
    "it is exact. Hand in your working too."
)
_SCALE = gettext_noop("Figures are not to scale.")


class _Entry(NamedTuple):
    """A mistake in the legend of the keys."""

    problem: str
    title: str
    mistake: str
    hint: str


class Documents:
    def __init__(self, exam: Exam, papers: Sequence[Paper]) -> None:
        self.exam, self.locale = exam, exam.locale
        self._samples = {p.instance.template: p.instance for each in papers for p in each.problems}
        # The layouts of a generated problem share an entry wherever they word it alike.
        self._legend: dict[str, dict[_Entry, Template]] = {}
        for template in self._samples:
            for entry in self._entries(template).values():
                self._legend.setdefault(entry.title, {}).setdefault(entry, template)
        entries = (entry for group in self._legend.values() for entry in group)
        self._mistake_numbers = {entry: number for number, entry in enumerate(entries, 1)}

    def source(self, calls: Iterable[Code]) -> str:
        exam = self.exam
        told = exam.instructions or f"{exam.say(_INSTRUCTIONS)} {exam.say(_SCALE)}"
        settings = {
            "title": exam.title or exam.say(WORDS["exam"]),
            "course": exam.course,
            "date": exam.date,
            "duration": exam.duration,
            "language": language_of(self.locale),
            "paper": PAGE_SIZES[exam.page_size],
        }
        words = {name: exam.say(word) for name, word in WORDS.items()}
        head = f"#let exam = {literal(settings)}\n#let words = {literal(words)}\n{_style()}"
        # After the style, whose functions set them.
        rubric = literal(prose(instructions(told)) if exam.markdown else told)
        head += f"#let exam-paper = exam-paper.with(instructions: {rubric})\n"
        return head + "".join(f"#{each}\n" for each in calls)

    def calls(self, paper: Paper) -> tuple[Code, Code, Code]:
        """What sets this paper in the exam, in the keys and in the solutions."""
        asked, keyed, worked = [], [], []
        for number, problem in enumerate(paper.problems, 1):
            shown = question(problem.instance, self.locale)
            keys = {n: prose(key) for n, key in key_passages(problem.instance, self.locale).items()}
            for drawn in (prompt.id for prompt in shown.prompts if prompt.axes):
                keys[drawn] = picture(Board(problem.instance, drawn, self.locale).with_key())
            statement = self._statement(number, problem, shown)
            boxes = list(self._boxes(problem, shown))
            answers = [
                (b["letter"], b["ask"], k) for b, k in zip(boxes, keys.values(), strict=True)
            ]
            asked.append((statement, boxes))
            keyed.append((shown.title, list(self._keys(number, problem, shown, keys))))
            worked.append((statement, self._worked(problem.instance), answers))
        points = [problem.points for problem in paper.problems]
        owner = {"code": paper.code, "name": paper.name, "student_id": paper.student_id}
        return (
            call("exam-paper", owner, [self._points(p) for p in (*points, sum(points))], asked),
            call("key-table", owner, keyed),
            call("solutions", owner, worked),
        )

    def legend(self) -> Code:
        groups = [
            (title, list(starmap(self._hint, g.items()))) for title, g in self._legend.items()
        ]
        return call("legend", groups)

    def _entries(self, template: Template) -> dict[str, _Entry]:
        spec, title = template.spec, template.spec.title(self.locale)
        return {n: _Entry(spec.id, title, n, m.hint(self.locale)) for n, m in spec.mistakes.items()}

    def _points(self, points: float) -> str:
        shown = f"{points:.{2 if points >= 0.1 else 3}f}".rstrip("0").rstrip(".")
        return shown.replace(".", decimal_mark(self.locale))

    def _worth(self, points: float) -> str:
        unit = gettext_noop("%s point") if points == 1 else gettext_noop("%s points")
        return self.exam.say(unit) % self._points(points)

    def _statement(self, number: int, problem: Problem, shown: Question) -> Code:
        drawing = figure(problem.instance, self.locale)
        text, image = prose(shown.statement), picture(drawing) if drawing else None
        return call("statement", number, shown.title, self._worth(problem.points), text, image)

    def _boxes(self, problem: Problem, shown: Question) -> Iterator[dict[str, Literal]]:
        instance, points = problem.instance, problem.part_points()
        for index, prompt in enumerate(shown.prompts):
            box = instance.template.spec.parts[prompt.id].box(instance, prompt.id, self.locale)
            board = Board(instance, prompt.id, self.locale)
            yield {
                "grid": (board.signs, picture(board.empty())) if prompt.axes else None,
                "letter": part_letter(index),
                "ask": prose(prompt.ask),
                "points": self._points(points[prompt.id]),
                "symbol": prose(prompt.symbol) if prompt.symbol else None,
                **{name: self._set(instance, value) for name, value in box.items()},
            }

    def _set(self, instance: Instance, value: Printed) -> Literal:
        if isinstance(value, Latex):
            return formula(value)
        if isinstance(value, Text):
            return prose(Wording(instance, self.locale).passage(value))
        if value is None or isinstance(value, str | int | float):
            return value
        return [self._set(instance, each) for each in value]

    def _worked(self, instance: Instance) -> Literal:
        return {
            "steps": [
                (
                    list(map(prose, step.says)),
                    list(map(picture, sketches)),
                    [list(map(formula, line)) for line in step.lines],
                )
                for step, sketches in illustrated_solution(instance, self.locale)
            ],
            "diagrams": [(picture(d), d.title) for d in diagrams(instance, self.locale)],
        }

    def _keys(
        self, number: int, problem: Problem, shown: Question, keys: dict[str, Code]
    ) -> Iterator[Literal]:
        instance, points = problem.instance, problem.part_points()
        for index, prompt in enumerate(shown.prompts):
            part = instance.template.spec.parts[prompt.id]
            yield {
                "label": f"{number}{part_letter(index)}",
                "symbol": prose(prompt.symbol) if prompt.symbol else None,
                "points": self._points(points[prompt.id]),
                "key": keys[prompt.id],
                "accepted": self._set(
                    instance, part.printed_range(instance, prompt.id, self.locale)
                ),
                "mistakes": list(self._mistakes(instance, prompt.id)),
            }

    def _mistakes(self, instance: Instance, name: str) -> Iterator[Literal]:
        template, part = instance.template, instance.template.spec.parts[name]
        for mistake_id, mistake in template.spec.mistakes.items():
            value = instance.mistakes.get(mistake_id, {}).get(name)
            answer = part.printed_mistake(value, mistake.changes.get(name), self.locale)
            if answer is not None:
                entry = self._entries(template)[mistake_id]
                yield self._set(instance, answer), self._mistake_numbers[entry]

    def _hint(self, entry: _Entry, template: Template) -> Literal:
        """In symbols, since one legend serves every variant."""
        wording = Wording(self._samples[template], self.locale)
        hint = passage(entry.hint, lambda name, _: wording.maths(name, "symbol"))
        return self._mistake_numbers[entry], prose(hint)


@cache
def _style() -> str:
    return Path(__file__).with_name("style.typ").read_text(encoding="utf-8")
