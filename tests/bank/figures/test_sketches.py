from bank.figures.drafting.lettering import Caption
from bank.figures.sketches import Sketch
from bank.figures.view import X, Y, Z

word = Caption.symbol


def labels(drawing):
    assert drawing.faults() == []
    return {label.text: label.box.centre for label in drawing.labels}


def freed(scene):
    body = Sketch(scene("gerber"), without=["A", "D"])
    body.force("A", Y, word("R", "A"))
    body.force("A", X, word("H", "A"))
    body.couple("A", Z, word("M", "A"))
    body.force("D", Y, word("R", "D"))
    return body.finish("Free body", "")


def cut(scene, members):
    part = Sketch(scene("gerber"), members=members)
    face = part.cut("BC", word("N"), word("V"), word("M"))
    part.dimension("A" if "AB" in members else "D", face, word("x"))
    return part.finish("Cut", "", dimensions=False)


def test_a_freed_body_has_reactions_in_place_of_supports(scene):
    found = labels(freed(scene))
    assert {"R_A", "H_A", "M_A", "R_D", "P", "q"} <= set(found)
    assert "α" not in found  # the angle of the roller's track
    assert found["R_D"].imag < 0 < found["P"].imag


def test_a_cut_keeps_only_what_lies_on_its_side(scene):
    left = labels(cut(scene, {"AB": (0, 1), "BC": (0, 0.6)}))
    right = labels(cut(scene, {"BC": (0.6, 1), "CD": (0, 1)}))
    assert set(left) == {"A", "B", "P", "q", "N", "V", "M", "x"}
    assert set(right) == {"C", "D", "q", "2q", "α", "N", "V", "M", "x"}
    assert left["V"].imag < 0 < right["V"].imag


def test_a_released_structure_has_only_the_loads_that_it_is_given(scene):
    released = Sketch(scene("gerber"), without=["D"], loads=[])
    released.force("D", Y, Caption.upright("1"))
    assert set(labels(released.finish("", ""))) == {"A", "B", "C", "D", "a", "1"}
