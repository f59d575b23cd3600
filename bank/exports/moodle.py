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
from bank.exports.pools import Pool, blanks
from bank.exports.scales import own_scale
from bank.kinds.blanks import Blank, Menu, NumberBlank
from bank.presentation.question import question
from bank.presentation.wording import Wording
from bank.tolerance import Accepted
from bank.variants.instance import Instance
from solver.locales import decimal_mark, gettext_noop, translate

_WEIGHTS = gettext_noop(
    "Moodle takes whole weights, so its question is marked out of %(weight)s. Set the maximum "
    "mark to %(points)s in the quiz."
)
_TYPE_A_POINT = gettext_noop("Type numbers with a decimal point, as in 11.9, and not with a comma.")
_COMMAS = gettext_noop(
    "With its interface in English, Moodle reads 11,9 as 119. The questions print decimal commas, "
    "so they tell students to type a point."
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
    weight, points = sum(_weights(pool).values()), sum(pool.blank_points().values())
    if not math.isclose(weight, points):
        yield pool.note(_WEIGHTS, locale, weight=str(weight), points=f"{points:.4g}")


def typing_note(written_in: str, locale: str) -> list[str]:
    return [translate("bank", _COMMAS, locale)] if decimal_mark(written_in) == "," else []


def _weights(pool: Pool) -> dict[str, int]:
    """The points if they are whole, or else the least whole numbers in their proportion."""
    points = pool.blank_points()
    if all(math.isclose(each, round(each)) for each in points.values()):
        return {name: round(each) for name, each in points.items()}
    least = min(points.values())
    shares = {name: Fraction(each / least).limit_denominator(100) for name, each in points.items()}
    scale = math.lcm(*(share.denominator for share in shares.values()))
    return {name: int(share * scale) for name, share in shares.items()}


def _cloze(instance: Instance, number: int, weights: dict[str, int], locale: str) -> Element:
    shown, picture = question(instance, locale), content.picture(instance, locale)
    asked, wording = blanks(instance), Wording(instance, locale)
    text = content.statement(instance, shown, asked, locale)
    text = _gapless(text + (picture.html("@@PLUGINFILE@@") if picture else ""))
    if decimal_mark(locale) == ",":  # a point is read rightly in every language of Moodle's
        text += content.prose(wording.passage(wording.translate(_TYPE_A_POINT)))
    items = ""
    for prompt in (prompt for prompt in shown.prompts if prompt.id in asked):
        gaps = (_gap(blank, weights[id], wording) for id, blank in asked[prompt.id].items())
        items += f"<li><p>{'<br>'.join([_gapless(content.inline(prompt.ask)), *gaps])}</p></li>"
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


def _gap(blank: Blank, weight: int, wording: Wording) -> str:
    if isinstance(blank, Menu):
        return f"{{{weight}:MULTICHOICE:{'~'.join(_options(blank, wording))}}}"
    gap = f"{{{weight}:NUMERICAL:{'~'.join(_numbers(blank, wording))}}}"
    symbol = _gapless(content.inline(wording.passage(blank.symbol)))
    return f"{symbol} = {gap} {escape(own_scale(blank).label)}"


def _numbers(blank: NumberBlank, wording: Wording) -> Iterator[str]:
    """The first that matches wins, so the key comes before the mistakes."""

    def spelt(band: Accepted) -> Iterator[str]:
        for key in band.centres():
            yield f"{decimal(key)}:{decimal(band.tolerance)}"

    yield from (f"={answer}" for answer in spelt(blank.accepted))
    for mistake, band in blank.mistakes.items():
        hint = _hint(mistake, wording)
        yield from (f"%0%{each}#{hint}" for each in spelt(band))


def _options(menu: Menu, wording: Wording) -> Iterator[str]:
    for option, label in menu.options.items():
        hint = f"#{_hint(menu.mistakes[option], wording)}" if option in menu.mistakes else ""
        worth = "=" if option == menu.key else "%0%"
        yield worth + _in_gap(content.plain(wording.passage(label))) + hint


def _hint(mistake: str, wording: Wording) -> str:
    hint = wording.instance.template.spec.mistakes[mistake].hint
    return _in_gap(content.plain(wording.passage(hint)))


def _in_gap(text: str) -> str:
    """Moodle decodes a gap's entities once, and shows what is left as HTML."""
    return escape(escape(text, quote=False), quote=False).translate(_IN_GAP)


def _gapless(markup: str) -> str:
    """So that no brace of an author's, or of LaTeX's, can open a gap."""
    return re.sub(r"\{(?=\d*:|#)", "&#123;", markup)
