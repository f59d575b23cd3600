"""Tests a template on many variants, before any student meets one."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product

from bank.format.markup import mathml
from bank.presentation.drawings import drawing_doubts, example
from bank.presentation.question import question
from bank.presentation.sketches import sketch_doubts
from bank.presentation.solution import key_passages, worked_solution
from bank.presentation.wording import Wording
from bank.quality import Doubt, Sample, doubts
from bank.template import Template
from bank.variants.draw import Sampler, Shortage, check_request
from bank.variants.instance import Instance
from bank.variants.solving import (
    AGREEMENT,
    comparisons,
    cross_check,
    disagreement,
    parameter_batch,
    solve_batch,
)
from solver.errors import TorsorError
from solver.locales import LANGUAGES
from solver.steps.systems import case_taken

LOW_ACCEPTANCE = 0.02
_JUDGED = 1000
"""More variants than this would not change what is thought of a template's quality."""

Check = Callable[[Sequence[Instance]], None]
Judge = Callable[[Sample, Sequence[Instance]], Iterable[Doubt]]


@dataclass
class Report:
    problem: str
    variants: int = 0
    cross_checked: list[str] = field(default_factory=list)
    worst_difference: float = 0.0
    accepted: float = 0.0
    """The share of draws that met the constraints."""
    regimes: dict[str, dict[str, int]] = field(default_factory=dict)
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def ok(self) -> bool:
        return not self.errors


def verify(
    template: Template,
    count: int,
    seed: int = 0,
    checks: Sequence[Check] = (),
    judges: Sequence[Judge] = (),
) -> Report:
    """`checks` are further tests, which raise `TorsorError`, and `judges` give further warnings."""
    check_request(count, seed)
    report = Report(template.spec.id)

    def warn(found: Iterable[Doubt]) -> None:
        for location, doubt in found:
            warning = f"{template.source.place(location)}: {doubt}"
            report.warnings += [warning] * (warning not in report.warnings)

    try:
        with template.source.errors():
            instances = _drawn(template, count, seed, report)
            cross_check(template, example(template).batch())
            report.regimes = _regimes(instances)
            warn(_doubts(template, instances, report))
            for name, part in template.step_parts.items():
                part.check_sample(name, [instance.key(name) for instance in instances])
            regimes = _one_per_regime([example(template), *instances])
            warn((("figure",), doubt) for doubt in drawing_doubts(*regimes))
            for instance in regimes:
                _render(instance)
                warn(sketch_doubts(instance))
            _check_options(instances)
            for check in checks:
                check(instances)
            judged = instances[:_JUDGED]
            sample = Sample.of(template, judged)
            warn(doubts(sample))
            for judge in judges:
                warn(judge(sample, judged))
            warn(_idle_mistakes(template, instances) if sample.shows_shares else ())
    except TorsorError as error:
        report.errors.append(str(error))
    return report


def _drawn(template: Template, count: int, seed: int, report: Report) -> list[Instance]:
    sampler, instances = Sampler(template, seed), list[Instance]()
    try:
        for chunk in sampler.chunks(count):
            instances += solve_batch(template, chunk.batch, chunk.magnitudes, chunk.seeds)
            report.variants, report.accepted = len(instances), sampler.accepted / sampler.tried
            compared = list(comparisons(template, chunk.batch))
            disagrees = any(c.difference.max() > AGREEMENT for c in compared)
            if template.worked:
                by_hand = parameter_batch(template.worked, chunk.magnitudes, len(chunk.seeds))
                agreed = disagreement(template, chunk.batch, by_hand) <= AGREEMENT
                compared = (
                    list(comparisons(template.worked, by_hand.where(agreed)))
                    if agreed.any()
                    else compared
                )
            report.cross_checked = [c.part for c in compared if c.field == "model"]
            worst = [report.worst_difference, *(float(c.difference.max()) for c in compared)]
            report.worst_difference = min(max(worst), 1e300)  # JSON has no infinity
            if disagrees:
                cross_check(template, chunk.batch)
    except Shortage:
        report.warnings.append(f"There are only {len(instances):,} distinct variants.")
    return instances


def _regime(instance: Instance) -> dict[str, str]:
    """The option that each choice takes, and the case that each step with cases takes."""
    regime = {name: value for name, value in instance.steps.items() if isinstance(value, str)}
    for step in instance.template.spec.steps:
        if step.cases and step.names:
            number = step.cases.index(case_taken(step, instance.batch())) + 1
            regime.setdefault(step.names[0], f"case {number}")
    return regime


def _regimes(instances: list[Instance]) -> dict[str, dict[str, int]]:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for instance in instances:
        for name, regime in _regime(instance).items():
            counts[name][regime] += 1
    return {name: dict(sorted(count.items())) for name, count in counts.items()}


def _one_per_regime(instances: list[Instance]) -> list[Instance]:
    return list({tuple(_regime(instance).values()): instance for instance in instances}.values())


def _doubts(template: Template, instances: list[Instance], report: Report) -> Iterator[Doubt]:
    if template.underived:
        yield ("structure",), template.underived
    if template.worked and (count := sum(not each.template.derived for each in instances)):
        yield (
            ("structure",),
            f"The derived steps miss the key in {count:,} variants, which will show no solution.",
        )
    if report.accepted < LOW_ACCEPTANCE:
        yield ("require",), f"Only {report.accepted:.2%} of draws meet the constraints."


def _idle_mistakes(template: Template, instances: list[Instance]) -> Iterator[Doubt]:
    noticed = {mistake for instance in instances for mistake in instance.mistakes}
    for name, mistake in template.spec.mistakes.items():
        if name not in noticed and len(mistake.changes) == len(template.mistakes[name]):
            yield ("mistakes", name), f"The mistake '{name}' never changes an answer."


def _check_options(instances: list[Instance]) -> None:
    """Plain text is the poorest output: what differs there differs on a page and on paper too."""
    for name, part in instances[0].template.spec.parts.items():
        labels = part.entry(instances[0], name).options
        varying = any("{{" in label(each) for label in labels.values() for each in LANGUAGES)
        for instance, language in product(instances if varying else instances[:1], LANGUAGES):
            seen: dict[str, str] = {}
            for option in sorted(labels):
                text = Wording(instance, language).passage(labels[option]).plain()
                if (other := seen.setdefault("".join(text.split()), option)) != option:
                    raise TorsorError(
                        f"The options '{other}' and '{option}' of '{name}' both read “{text:.60}” "
                        f"(language: {language}). Word them so that they differ as plain text.",
                        ("parts", name, "options", option),
                    )


def _render(instance: Instance) -> None:
    for language in LANGUAGES:
        shown = question(instance, language)
        passages = [shown.statement, *key_passages(instance, language).values()]
        for prompt in shown.prompts:
            passages += [prompt.ask, *prompt.options.values()]
        for step in worked_solution(instance, language):
            passages += step.says
            for line in step.lines:
                for piece in line:
                    mathml(piece, True)
        for passage in passages:
            passage.html()
