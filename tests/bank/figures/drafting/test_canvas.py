from dataclasses import replace
from itertools import combinations

from bank.figures.drafting.canvas import Canvas, Label
from bank.figures.drafting.geometry import Box, rectangle
from bank.figures.drafting.lettering import Caption


def test_any_number_of_labels_can_share_one_subject():
    canvas = Canvas()
    for number in range(40):
        canvas.label(Caption.symbol("M", str(number)), 0)
    boxes = [label.box for label in canvas.finish("", "").labels]
    assert len(boxes) == 40
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))


def test_a_label_leaves_its_preferred_side_for_a_line():
    canvas = Canvas()
    canvas.line([-80 + 10j, 80 + 10j])
    canvas.label(Caption.symbol("A"), 0, toward=1j)
    [label] = canvas.finish("", "").labels
    assert label.box.top < 10


def test_faults_are_reported():
    canvas = Canvas()
    canvas.polygon(rectangle(0, 200, 200j), "#eee")
    canvas.label(Caption.symbol("A"), 0)
    drawing = canvas.finish("", "")
    assert drawing.faults() == ["A covers a line"]
    labels = Label("P", Box(0, 0, 9, 9), False), Label("Q", Box(5, 5, 900, 9), False)
    assert replace(drawing, labels=labels).faults() == ["P overlaps Q", "Q is clipped"]


def test_a_subscript_is_lowered_and_what_follows_is_not():
    svg = (Caption.symbol("σ", "max") + " = 1").svg(0, 10, "#000")
    assert '<tspan font-style="italic">σ</tspan><tspan font-size="7.2" dy="2.2">max</tspan>' in svg
    assert '<tspan dx="2.0" dy="-2.2">= 1</tspan>' in svg
