from bank.figures import draw_figure


def labels(drawing):
    return {label.text.replace(" ", ""): label.box.centre for label in drawing.labels}


def test_a_motor_shows_that_its_end_cannot_turn(scene):
    held = "supports: {A: {type: bearing, hold: rx}, C: bearing}"
    driven, locked = (scene("hoist", structure=held, figure=f"motor: {end}") for end in "AC")
    assert not any("θ" in text for text in labels(draw_figure(driven)))
    assert any("θ" in text for text in labels(draw_figure(locked)))


def test_a_radial_force_stands_outside_the_side_of_the_wheel_that_it_presses(scene):
    def height(rim, force):
        loads = f"loads: [{{at: B, rim: {rim}, Fy: {force}}}]"
        found = labels(draw_figure(scene("hoist", structure=loads)))
        return found["P"].imag - (found["A"].imag + found["C"].imag) / 2

    assert height("+y", "-P") > 0 > height("-y", "P")
