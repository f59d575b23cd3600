import random
import re
from xml.etree import ElementTree

import pytest

from bank.figures import draw_diagrams, draw_figure
from bank.figures.drafting.palette import LOAD
from solver.errors import TorsorError

SVG = "{http://www.w3.org/2000/svg}"


def texts(drawing):
    return sorted(re.sub(r"\s", "", label.text) for label in drawing.labels)


def centre(drawing, text):
    [box] = [label.box for label in drawing.labels if label.text == text]
    return box.centre


def load_marks(drawing, paint):
    """The points of each path in the colour of loads, with y upward."""
    paths = ElementTree.fromstring(drawing.svg).iter(f"{SVG}path")
    return [
        [complex(float(x), -float(y)) for x, y in re.findall(r"([-\d.]+) ([-\d.]+)", path.get("d"))]
        for path in paths
        if path.get(paint) == LOAD
    ]


def test_there_is_no_figure_without_a_structure_or_plates(scene):
    assert draw_figure(scene("blank")) is None
    assert draw_diagrams(scene("blank")) == []


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("bent", "A B C P a b x y z Ød"),
        ("skew", "A B C D a b c e t² x y z Ød α"),
        ("beam", "A B C D a b d q"),
        ("coaxial", "A B C D G/2 T a b d t"),
        ("hoist", "A B C P T a b c u_x=0 x y z Ød"),
        ("crank", "2P A B C H P a b rigid x y z Ød"),
    ],
)
def test_a_structure_is_labelled_with_its_symbols(scene, name, expected):
    assert texts(draw_figure(scene(name))) == expected.split()


def test_labels_are_clear_whatever_the_variant(scene, sample):
    draw = random.Random(sample)
    for _ in range(2):
        lengths = {name: draw.choice([0.15, 0.4, 1, 3]) for name in "abc"}
        variant = scene(sample, locale="es", alpha=draw.choice([0.2, 0.8, 1.35]), **lengths)
        for drawing in (draw_figure(variant), *draw_diagrams(variant)):
            assert drawing.faults() == [], (drawing.title, lengths)
            assert drawing.frame.width < 640


def test_the_svg_is_self_contained_and_repeatable(scene, sample):
    drawing = draw_figure(scene(sample))
    root = ElementTree.fromstring(drawing.svg)
    assert root.get("role") == "img"
    assert root.find(f"{SVG}title").text == drawing.title
    assert root.find(f"{SVG}desc").text == drawing.description
    tags = {element.tag.removeprefix(SVG) for element in root.iter()}
    assert tags <= {"svg", "title", "desc", "g", "path", "circle", "text", "tspan"}
    assert not re.search(r'style="(?!italic)|\bid=|class=|href|url\(|nan', drawing.svg)
    assert drawing.svg == draw_figure(scene(sample)).svg


def test_the_size_of_a_load_or_a_stiffness_leaves_no_trace(scene, sample):
    other = scene(sample, P=17.0, T=9e4, q=5.0, k=3.0, E=1e9, G=4e8, e=0.3)
    assert draw_figure(other).svg == draw_figure(scene(sample)).svg


def test_proportions_follow_the_variant_but_are_eased(scene):
    def ratio(a, b):
        drawing = draw_figure(scene("coaxial", a=a, b=b))
        first, second, third = (centre(drawing, node).real for node in "ACB")
        return (second - first) / (third - second)

    assert 0.2 < ratio(1, 100) < ratio(1, 1) < ratio(100, 1) < 5


@pytest.mark.parametrize(("size", "upward"), [("P", True), ("-P", False), ("-2*P/3", False)])
@pytest.mark.parametrize("value", [1.0, -1.0])
def test_a_force_points_where_its_symbol_is_positive(scene, size, upward, value):
    drawing = draw_figure(scene("bent", structure=f"loads: {{at: C, Fy: {size}}}", P=value))
    [(tail, neck)] = load_marks(drawing, "stroke")
    assert (neck.imag > tail.imag) == upward


@pytest.mark.parametrize("name", ["bent", "coaxial"])
@pytest.mark.parametrize(("size", "downward"), [("T", True), ("-T", False)])
def test_a_torque_about_x_passes_down_the_front_of_the_shaft(scene, name, size, downward):
    [ring] = load_marks(
        draw_figure(scene(name, structure=f"loads: {{at: B, Mx: {size}}}")), "stroke"
    )
    front = min(range(len(ring)), key=lambda i: ring[i].real)
    assert (ring[front + 1].imag < ring[front - 1].imag) == downward


def test_load_cases_are_told_apart(scene):
    drawing = draw_figure(scene("coupled", figure="labels: {left: {en: first}}", locale="es"))
    assert {"T(first)", "2T(caso2)"} <= set(texts(drawing))


def test_the_plainest_distances_are_dimensioned(scene):
    drawing = draw_figure(scene("coaxial", structure="nodes: {A: 0, C: b, B: a}"))
    assert [text for text in texts(drawing) if set(text) & set("ab")] == ["a", "b"]
    assert centre(drawing, "a").imag < centre(drawing, "b").imag


def test_what_is_hidden_leaves_the_figure_and_its_description(scene):
    figure = (
        "{hide: [P, d], axes: none, labels: {B: ''}, dimensions: [{from: C, to: B, label: ''}]}"
    )
    drawing = draw_figure(scene("bent", figure=figure))
    assert texts(drawing) == ["A", "C", "a"]
    assert not re.search(r"\b[Pdb]\b", drawing.description)


def test_the_view_can_be_chosen(scene):
    assert "z" not in texts(draw_figure(scene("coaxial")))
    assert "z" in texts(draw_figure(scene("coaxial", figure="view: axonometric")))


def test_plates_replace_the_structure(scene):
    variant = scene("bent", figure="plates: [{corners: [A, B, [a, b]], label: 2*t}]")
    assert texts(draw_figure(variant)) == ["2t"]
    assert draw_diagrams(variant) == []


def test_an_authors_text_is_escaped(scene):
    figure = '{labels: {A: {en: "<script>&\\x01"}}, description: "</desc><a>"}'
    root = ElementTree.fromstring(draw_figure(scene("bent", figure=figure)).svg)
    assert root.find(f"{SVG}desc").text == "</desc><a>"
    assert "<script>&" in "".join(root.itertext())


@pytest.mark.parametrize(
    "changes", [{"b": 0.0}, {"a": 0.0, "b": 0.0, "c": 0.0}, {"d": 0.0}, {"a": -1.0}]
)
def test_degenerate_values_still_give_a_figure(scene, sample, changes):
    assert "nan" not in draw_figure(scene(sample, **changes)).svg


def test_the_description_is_in_the_readers_language(scene):
    assert draw_figure(scene("bent")).description == (
        "The y axis points up. Member A–B: along +x, length a, solid with diameter d. "
        "Member B–C: along +z, length b, solid with diameter d. A is clamped. "
        "A force P acts at C along −y."
    )
    assert "A está empotrado." in draw_figure(scene("bent", locale="es-MX")).description


def test_a_size_that_is_not_a_number_is_refused(scene):
    with pytest.raises(TorsorError, match="cannot be drawn"):
        draw_figure(scene("bent", a=float("nan")))


def test_the_largest_structure_stays_on_a_sheet(scene):
    nodes = ", ".join(f"N{i}: [{i // 2}*a, 0, {(i + 1) // 2}*b]" for i in range(60))
    members = ", ".join(f"m{i}: {{from: N{i}, to: N{i + 1}}}" for i in range(59))
    structure = (
        f"{{nodes: {{{nodes}}}, members: {{{members}}}, supports: {{N0: clamp}}, loads: []}}"
    )
    far = "dimensions: [{from: N0, to: [-1e6*a, 0], label: L}]"
    drawing = draw_figure(scene("bent", structure=structure, figure=far))
    assert max(drawing.frame.width, drawing.frame.height) < 1800
    assert not [fault for fault in drawing.faults() if "covers" not in fault]
