"""Reads our exports by the rules of Moodle's and Canvas's importers, and marks as they would."""

import base64
import html
import re
from dataclasses import dataclass, field
from urllib.parse import unquote
from zipfile import ZipFile

from defusedxml import ElementTree

_PNG = b"\x89PNG"
_NUMBER = r"-?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?"
_GAP = re.compile(r"\{([0-9]*):(NUMERICAL|MULTICHOICE|SHORTANSWER):(.*?)(?<!\\)\}")
_ALTERNATIVE = re.compile(r"(=|%-?[0-9]+%)?(.+?)(?:(?<!\\)(?<!&)(?<!&amp;)#(.*))?")


@dataclass
class Blank:
    points: float
    after: str
    """The text in which its unit stands."""
    answers: list = field(default_factory=list)
    """In order: a range or an option's text, its credit and its feedback."""

    def mark(self, response):
        for answer, credit, feedback in self.answers:
            if (
                answer == response
                if isinstance(answer, str)
                else answer[0] <= response <= answer[1]
            ):
                return credit, feedback
        return 0, ""


@dataclass
class Imported:
    text: str
    feedback: str
    blanks: list[Blank]


def moodle(source):
    """The questions of each category."""
    root, categories = ElementTree.parse(source).getroot(), {}
    assert root.tag == "quiz"
    for question in root:
        if question.get("type") == "category":
            questions = categories[question.findtext("category/text")] = []
            continue
        assert question.get("type") == "cloze" and question.findtext("name/text")
        for part in question.find("questiontext"), question.find("generalfeedback"):
            files = {f.get("name"): base64.b64decode(f.text) for f in part.findall("file")}
            shown = re.findall(r'@@PLUGINFILE@@/([^"]+)', part.findtext("text"))
            assert part.get("format") == "html" and all(files[n].startswith(_PNG) for n in shown)
        text = question.findtext("questiontext/text")
        gaps = [_gap(match, text) for match in _GAP.finditer(text)]
        assert gaps
        questions.append(
            Imported(_GAP.sub("", text), question.findtext("generalfeedback/text"), gaps)
        )
    return categories


def _gap(match, text):
    def decoded(raw):
        return html.unescape(raw or "").replace(r"\}", "}").replace(r"\#", "#")

    blank = Blank(int(match[1]), text[match.end() :].partition("<")[0].strip())
    for alternative in match[3].split("~"):
        weight, answer, feedback = _ALTERNATIVE.fullmatch(alternative).groups()
        if match[2] == "NUMERICAL":
            key, margin = map(float, re.fullmatch(f"({_NUMBER}):({_NUMBER})", answer).groups())
            answer = key - margin, key + margin
        else:
            answer = html.unescape(decoded(answer))
        credit = 1 if weight == "=" else int((weight or "%0%").strip("%")) / 100
        blank.answers.append((answer, credit, decoded(feedback)))
    assert any(credit == 1 for _, credit, _ in blank.answers)
    return blank


def canvas(source):
    """The quiz's points, and the questions of each of its groups."""
    with ZipFile(source) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    resources = ElementTree.fromstring(files["imsmanifest.xml"]).findall(".//{*}resource")
    paths = {r.get("identifier"): r.find("{*}file").get("href") for r in resources}
    assert {*paths.values(), "imsmanifest.xml"} == files.keys()
    (main,) = (r for r in resources if r.get("type") == "imsqti_xmlv1p2")
    meta = ElementTree.fromstring(files[paths[main.find("{*}dependency").get("identifierref")]])
    quiz = ElementTree.fromstring(files[paths[main.get("identifier")]])
    assert quiz.tag == "{http://www.imsglobal.org/xsd/ims_qtiasiv1p2}questestinterop"
    idents = [item.get("ident") for item in quiz.findall(".//{*}item")]
    assert len(set(idents)) == len(idents)
    groups = []
    for group in quiz.findall("{*}assessment/{*}section[@ident='root_section']/{*}section"):
        selection = group.find("{*}selection_ordering/{*}selection")
        assert selection.findtext("{*}selection_number") == "1"
        points = float(selection.findtext("{*}selection_extension/{*}points_per_item"))
        groups.append([_item(item, points, files) for item in group.findall("{*}item")])
    return float(meta.findtext("{*}points_possible")), groups


def _item(item, points, files):
    fields = {f[0].text: f[1].text for f in item.findall(".//{*}qtimetadatafield")}
    text = item.findtext("{*}presentation/{*}material/{*}mattext")
    for link in re.findall(r'src="([^"]+)"', text):
        assert files[unquote(link).removeprefix("$IMS-CC-FILEBASE$/")].startswith(_PNG)
    blank = Blank(points, text.rpartition("<p>")[2])
    for test in item.findall(".//{*}conditionvar"):
        if test.find("{*}vargte") is not None:
            assert fields["question_type"] == "numerical_question"
            ends = (round(float(test.findtext(f"{{*}}var{end}")), 4) for end in ("gte", "lte"))
            blank.answers.append((tuple(ends), 1, ""))  # full marks, whatever its score says
        elif ident := test.findtext("{*}varequal"):
            assert fields["question_type"] == "multiple_choice_question"
            label = item.findtext(f".//{{*}}response_label[@ident='{ident}']//{{*}}mattext")
            blank.answers.append((label, 1, ""))
    return Imported(text, item.findtext("{*}itemfeedback//{*}mattext"), [blank])
