"""QTI 1.2 as Canvas reads it: one quiz, with a group of variants for each part.

A numerical item has one blank and groups are drawn apart, so every item states its whole problem.
"""

import hashlib
from collections.abc import Callable, Iterator, Sequence
from html import escape
from typing import BinaryIO
from xml.etree.ElementTree import Element
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from bank.exports import content
from bank.exports.elements import DECLARATION, decimal, encoded, tag
from bank.exports.pools import Pool, blanks
from bank.exports.scales import Scale, own_scale, scale_for_canvas
from bank.kinds.blanks import Blank, Menu, NumberBlank
from bank.presentation.question import Prompt, Question, question
from bank.presentation.wording import Wording
from bank.printing.papers import part_letter
from bank.variants.instance import Instance
from solver.locales import gettext_noop, translate

_APART = gettext_noop(
    "Each part is a question of its own, and Canvas may give a student other values in each."
)
_HINTS = gettext_noop("The hints for typical mistakes are left out.")
_RESCALED = gettext_noop("Part %(part)s is asked in %(unit)s, since Canvas keeps four decimals.")
_EARLIER = gettext_noop("Earlier parts, which are not asked here and may have had other values:")
_ANSWER_IN = gettext_noop("Give the number only, in %(unit)s.")
_IMAGES = "%24IMS-CC-FILEBASE%24/images"
_RESPONSE = "response1"


def write(
    pools: Sequence[Pool], out: BinaryIO, title: str, locale: str, tick: Callable[[], None]
) -> None:
    # Canvas overwrites what it has imported under the same identifier.
    drawn = [(p.template.source.text, p.points, [i.seed for i in p.instances]) for p in pools]
    quiz = "torsor_" + hashlib.sha256(ascii((title, locale, drawn)).encode()).hexdigest()[:16]
    points = sum(sum(pool.blank_points().values()) for pool in pools)
    images: dict[str, None] = {}
    with ZipFile(out, "w") as archive:

        def add(name: str, data: bytes) -> None:
            entry = ZipInfo(name)  # undated, so that the same export is the same file
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, data, ZIP_DEFLATED)

        def show(picture: content.Picture) -> str:
            if (path := f"images/{picture.name}") not in images:
                images[path] = None
                add(path, picture.png)
            return picture.html(_IMAGES)

        root = tag("section", ident="root_section")
        for number, pool in enumerate(pools, 1):
            root.extend(_groups(pool, f"{quiz}_{number}", locale, show, tick))
        assessment = tag("assessment", root, ident=quiz, title=title)
        whole = tag(
            "questestinterop", assessment, xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2"
        )
        add(f"{quiz}/{quiz}.xml", DECLARATION + encoded(whole))
        add(f"{quiz}/assessment_meta.xml", DECLARATION + encoded(_meta(quiz, title, points)))
        add("imsmanifest.xml", DECLARATION + encoded(_manifest(quiz, list(images))))


def losses(pool: Pool, locale: str) -> Iterator[str]:
    if len(pool.blank_points()) > 1 and len(pool.instances) > 1:
        yield pool.note(_APART, locale)
    if pool.template.spec.mistakes:
        yield pool.note(_HINTS, locale)
    for name, variants in _numbers(pool).items():
        if (scale := scale_for_canvas(variants)) != own_scale(variants[0]):
            yield pool.note(_RESCALED, locale, part=name, unit=scale.label)


def _numbers(pool: Pool) -> dict[str, list[NumberBlank]]:
    """Each blank for a number, in every variant."""
    numbers: dict[str, list[NumberBlank]] = {}
    for instance in pool.instances:
        for found in blanks(instance).values():
            for id, blank in found.items():
                if isinstance(blank, NumberBlank):
                    numbers.setdefault(id, []).append(blank)
    return numbers


def _groups(
    pool: Pool,
    ident: str,
    locale: str,
    show: Callable[[content.Picture], str],
    tick: Callable[[], None],
) -> list[Element]:
    points, groups = pool.blank_points(), {}
    scales = {id: scale_for_canvas(variants) for id, variants in _numbers(pool).items()}
    for index, name in enumerate(points):
        worth = tag("selection_extension", tag("points_per_item", decimal(points[name])))
        pick = tag("selection_ordering", tag("selection", tag("selection_number", "1"), worth))
        title = f"{pool.template.spec.title(locale)[:200]} ({part_letter(index)})"
        groups[name] = tag("section", pick, ident=f"{ident}_{index}", title=title)
    for number, instance in enumerate(pool.instances, 1):
        shown, picture = question(instance, locale), content.picture(instance, locale)
        figure, solution = show(picture) if picture else "", content.solution(instance, locale)
        asked, wording = blanks(instance), Wording(instance, locale)
        for prompt in shown.prompts:
            for id, blank in asked.get(prompt.id, {}).items():
                group, scale = groups[id], scales.get(id, Scale(""))
                text = _text(instance, shown, prompt, figure, locale)
                text += _request(blank, len(asked[prompt.id]) > 1, scale, wording)
                name, title = f"{group.get('ident')}_{number}", group.get("title", "")
                parts = _item(blank, text, scale, points[id], solution, wording)
                group.append(tag("item", *parts, ident=name, title=title))
        tick()
    return list(groups.values())


def _text(instance: Instance, shown: Question, prompt: Prompt, figure: str, locale: str) -> str:
    """A part may lean on the wording of those before it, so they are listed."""
    asked = blanks(instance)
    prompts = [each for each in shown.prompts if each.id in asked]
    *earlier, _ = so_far = prompts[: [each.id for each in prompts].index(prompt.id) + 1]
    text = content.statement(instance, shown, (each.id for each in so_far), locale) + figure
    if earlier:
        asks = "".join(f"<li>{content.inline(each.ask)}</li>" for each in earlier)
        text += f"<p><em>{translate('bank', _EARLIER, locale)}</em></p><ul>{asks}</ul>"
    return text + f"<p><strong>{content.inline(prompt.ask)}</strong></p>"


def _request(blank: Blank, one_of_many: bool, scale: Scale, wording: Wording) -> str:
    """Which of a part's numbers is wanted, and in what unit."""
    text = ""
    if one_of_many and isinstance(blank, NumberBlank):
        text += content.prose(wording.passage(blank.symbol))
    if scale.label:
        text += f"<p>{wording.translate(_ANSWER_IN) % {'unit': escape(scale.label)}}</p>"
    return text


def _item(
    blank: Blank, text: str, scale: Scale, points: float, solution: str, wording: Wording
) -> list[Element]:
    if isinstance(blank, Menu):
        kind, (response, right) = "multiple_choice_question", _menu(blank, wording)
    else:
        kind, (response, right) = "numerical_question", _number(blank, scale)
    fields = (
        tag("qtimetadatafield", tag("fieldlabel", label), tag("fieldentry", entry))
        for label, entry in (("question_type", kind), ("points_possible", decimal(points)))
    )
    score = tag("decvar", maxvalue="100", minvalue="0", varname="SCORE", vartype="Decimal")
    feedback = tag("displayfeedback", feedbacktype="Response", linkrefid="general_fb")
    full = tag("setvar", "100", action="Set", varname="SCORE")
    always = tag("conditionvar", tag("other"))
    return [
        tag("itemmetadata", tag("qtimetadata", *fields)),
        tag("presentation", _material(text), response),
        tag(
            "resprocessing",
            tag("outcomes", score),
            tag("respcondition", always, feedback, **{"continue": "Yes"}),
            *(tag("respcondition", test, full, **{"continue": "No"}) for test in right),
        ),
        tag("itemfeedback", tag("flow_mat", _material(solution)), ident="general_fb"),
    ]


def _number(number: NumberBlank, scale: Scale) -> tuple[Element, list[Element]]:
    """Canvas gives full marks for every condition, so no mistake may be one."""
    band = scale.of(number.accepted)
    ranges = [
        tag(
            "conditionvar",
            tag("vargte", decimal(key - band.tolerance), respident=_RESPONSE),
            tag("varlte", decimal(key + band.tolerance), respident=_RESPONSE),
        )
        for key in band.centres()
    ]
    blank = tag("render_fib", tag("response_label", ident="answer1"), fibtype="Decimal")
    return tag("response_str", blank, ident=_RESPONSE, rcardinality="Single"), ranges


def _menu(choice: Menu, wording: Wording) -> tuple[Element, list[Element]]:
    idents = {option: f"choice_{number}" for number, option in enumerate(choice.options, 1)}
    labels = (
        tag(
            "response_label",
            _material(content.inline(wording.passage(label))),
            ident=idents[option],
        )
        for option, label in choice.options.items()
    )
    menu = tag(
        "response_lid", tag("render_choice", *labels), ident=_RESPONSE, rcardinality="Single"
    )
    right = tag("varequal", idents[choice.key], respident=_RESPONSE)
    return menu, [tag("conditionvar", right)]


def _material(markup: str) -> Element:
    return tag("material", tag("mattext", markup, texttype="text/html"))


def _meta(quiz: str, title: str, points: float) -> Element:
    settings = {
        "title": title,
        "quiz_type": "assignment",
        "points_possible": decimal(points),
        "shuffle_answers": "false",
        "allowed_attempts": "1",
        # Worked solutions stay hidden until the instructor lets students see their results.
        "hide_results": "always",
        "available": "false",
    }
    fields = (tag(name, value) for name, value in settings.items())
    return tag("quiz", *fields, identifier=quiz, xmlns="http://canvas.instructure.com/xsd/cccv1p0")


def _manifest(quiz: str, images: list[str]) -> Element:
    def resource(identifier: str, kind: str, path: str) -> Element:
        return tag("resource", tag("file", href=path), identifier=identifier, type=kind, href=path)

    main = resource(quiz, "imsqti_xmlv1p2", f"{quiz}/{quiz}.xml")
    main.append(tag("dependency", identifierref=f"{quiz}_meta"))
    application = "associatedcontent/imscc_xmlv1p1/learning-application-resource"
    return tag(
        "manifest",
        tag("metadata", tag("schema", "IMS Content"), tag("schemaversion", "1.1.3")),
        tag("organizations"),
        tag(
            "resources",
            main,
            resource(f"{quiz}_meta", application, f"{quiz}/assessment_meta.xml"),
            *(resource(f"{quiz}_image_{n}", "webcontent", path) for n, path in enumerate(images)),
        ),
        identifier=f"{quiz}_manifest",
        xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1",
    )
