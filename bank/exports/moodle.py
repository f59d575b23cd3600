"""Moodle XML: a category for each problem, and a cloze question for each variant."""

import base64
import math
import re
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from html import escape
from typing import BinaryIO
from xml.etree.ElementTree import Element

from bank.exports import content
from bank.exports.elements import DECLARATION, decimal, encoded, tag
from bank.exports.pools import Pool
from bank.exports.scales import own_scale
from bank.presentation.question import Prompt, question
from bank.presentation.wording import Wording
from bank.printing.keys import Accepted, accepted, around
from bank.variants.instance import Instance
from solver.locales import gettext_noop

_WEIGHTS = gettext_noop(
    "Moodle takes whole weights, so its question is marked out of %(weight)s. Set the maximum "
    "mark to %(points)s in the quiz."
)
# Moodle has no escape for a tilde or a backslash, so look-alikes stand in.
_IN_GAP = str.maketrans({"}": r"\}", "#": r"\#", "~": "∼", "\\": "∖", "\n": " "})


def write(
    pools: Sequence[Pool], out: BinaryIO, title: str, locale: str, tick: Callable[[], None]
) -> None:
    out.write(DECLARATION + b"<quiz>\n")
    for pool in pools:
        names = ("$course$", "top", title, pool.template.spec.id)
        path = "/".join(name.strip("/ ").replace("/", "//") or "-" for name in names)
        out.write(encoded(tag("question", tag("category", tag("text", path)), type="category")))
        for number, instance in enumerate(pool.instances, 1):
            out.write(encoded(_cloze(instance, number, _weights(pool), locale)))
            tick()
    out.write(b"</quiz>\n")


def losses(pool: Pool, locale: str) -> Iterator[str]:
    weight, points = sum(_weights(pool).values()), sum(pool.part_points().values())
    if not math.isclose(weight, points):
        yield pool.note(_WEIGHTS, locale, weight=str(weight), points=f"{points:.4g}")


def _weights(pool: Pool) -> dict[str, int]:
    """The points if they are whole, or else the least whole numbers in their proportion."""
    points = pool.part_points()
    if all(math.isclose(each, round(each)) for each in points.values()):
        return {name: round(each) for name, each in points.items()}
    least = min(points.values())
    shares = {name: Fraction(each / least).limit_denominator(100) for name, each in points.items()}
    scale = math.lcm(*(share.denominator for share in shares.values()))
    return {name: int(share * scale) for name, share in shares.items()}


def _cloze(instance: Instance, number: int, weights: dict[str, int], locale: str) -> Element:
    shown, picture = question(instance, locale), content.picture(instance, locale)
    text = content.statement(instance, shown, weights, locale)
    text = _gapless(text + (picture.html("@@PLUGINFILE@@") if picture else ""))
    prompts = (prompt for prompt in shown.prompts if prompt.id in weights)
    items = "".join(f"<li>{_part(instance, p, weights[p.id], locale)}</li>" for p in prompts)
    body = tag("questiontext", tag("text", f'{text}<ol type="a">{items}</ol>'), format="html")
    if picture:
        data = base64.b64encode(picture.png).decode()
        body.append(tag("file", data, name=picture.name, path="/", encoding="base64"))
    return tag(
        "question",
        tag("name", tag("text", f"{shown.title[:200]} {number:03}")),
        body,
        tag("generalfeedback", tag("text", content.solution(instance, locale)), format="html"),
        type="cloze",
    )


def _part(instance: Instance, prompt: Prompt, weight: int, locale: str) -> str:
    ask = _gapless(content.inline(prompt.ask))
    if prompt.symbol is None:
        options = "~".join(_options(instance, prompt, locale))
        return f"<p>{ask}<br>{{{weight}:MULTICHOICE:{options}}}</p>"
    gap = f"{{{weight}:NUMERICAL:{'~'.join(_numbers(instance, prompt.id, locale))}}}"
    symbol, unit = _gapless(content.inline(prompt.symbol)), own_scale(instance, prompt.id).label
    return f"<p>{ask}<br>{symbol} = {gap} {escape(unit)}</p>"


def _numbers(instance: Instance, name: str, locale: str) -> Iterator[str]:
    """The first that matches wins, so the key comes before the mistakes."""
    part = instance.template.spec.parts[name]

    def spelt(band: Accepted) -> Iterator[str]:
        for key in band.centres(part):
            yield f"{decimal(key)}:{decimal(band.tolerance)}"

    yield from (f"={answer}" for answer in spelt(accepted(instance, name)))
    for mistake, answers in instance.mistakes.items():
        if name in answers:
            hint = _hint(instance, mistake, locale)
            yield from (f"%0%{each}#{hint}" for each in spelt(around(part, float(answers[name]))))


def _options(instance: Instance, prompt: Prompt, locale: str) -> Iterator[str]:
    for option, label in prompt.options.items():
        leading = [
            m for m, answers in instance.mistakes.items() if answers.get(prompt.id) == option
        ]
        hint = f"#{_hint(instance, leading[0], locale)}" if len(leading) == 1 else ""
        yield ("=" if option == instance.key(prompt.id) else "%0%") + _in_gap(label.plain()) + hint


def _hint(instance: Instance, mistake: str, locale: str) -> str:
    hint = instance.template.spec.mistakes[mistake].hint
    return _in_gap(Wording(instance, locale).passage(hint).plain())


def _in_gap(text: str) -> str:
    """Moodle decodes a gap's entities once, and shows what is left as HTML."""
    return escape(escape(text, quote=False), quote=False).translate(_IN_GAP)


def _gapless(markup: str) -> str:
    """So that no brace of an author's, or of LaTeX's, can open a gap."""
    return re.sub(r"\{(?=\d*:|#)", "&#123;", markup)
