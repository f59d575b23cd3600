import numpy as np
import pytest

from solver.structures.diagrams import forces_are_known, shape_is_known


def test_member_gives_forces_and_shape_by_variant_and_station(solved):
    post = solved("nodes: {A: 0, B: [0, 2]}\nloads: {at: B, Fx: P}", P=[3, 6]).analysis.member("AB")
    np.testing.assert_allclose(post.axes[0], [[0, 1, 0], [-1, 0, 0], [0, 0, 1]])
    np.testing.assert_allclose(post.forces([0, 0.5, 1]).Mz, [[-6, -3, 0], [-12, -6, 0]])
    np.testing.assert_allclose(post.displacement([0.5, 1])[1], [[0.5, 0, 0], [1.6, 0, 0]])


@pytest.mark.parametrize(
    ("text", "forces", "shape"),
    [
        ("supports: {A: bearing, B: bearing}\nloads: {on: AB, qy: 1}", True, True),
        ("E:\nloads: {at: B, Fy: 1}", True, False),
        ("E:\nloads: {at: B, uy: 1}", False, True),
    ],
)
def test_what_can_be_drawn_to_scale(solved, text, forces, shape):
    analysis = solved(text).analysis
    assert (forces_are_known(analysis), shape_is_known(analysis)) == (forces, shape)
