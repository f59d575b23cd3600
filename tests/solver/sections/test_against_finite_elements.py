"""Seeded random sections against sectionproperties, whose x is our z.

The shapes are laid out here afresh, so that a slip in ours cannot pass into both.
"""

import numpy as np
import pytest
from pytest import approx
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry, Material
from shapely import affinity, box, union_all

from tests.support.studies import section

SHAPES = ["i", "tee", "channel", "zed", "box", "angle"]
OTHERS = {
    "unequal flanges": lambda h, b, tw, tf: [
        (0, 0, b, tf), (b / 3, tf, b / 3 + tw, h - tf), (b / 5, h - tf, 0.7 * b, h),
    ],
    "lopsided cell": lambda h, b, tw, tf: [
        (0, 0, b, tf), (0, tf, tw, h - tw), (b - tf, tf, b, h - tw), (0, h - tw, b, h),
    ],
}  # fmt: skip


def corners(shape, h, b, tw, tf):
    top, bottom, left = (0, h - tf, b, h), (0, 0, b, tf), (0, 0, tw, h)
    middle, right = ((b - tw) / 2, 0, (b + tw) / 2, h), (b - tw, 0, b, h)
    return {
        "i": [top, middle, bottom],
        "tee": [top, middle],
        "channel": [top, left, bottom],
        "zed": [top, right, (b - tw, 0, 2 * b - tw, tf)],
        "box": [top, left, right, bottom],
        "angle": [left, bottom],
    }[shape]


def plates(rectangles, moduli=None):
    listed = (
        f"p{n}: {{b: {z2 - z1}, h: {y2 - y1}, y: {(y1 + y2) / 2}, z: {(z1 + z2) / 2}"
        + (f", E: {moduli[n]}}}" if moduli else "}")
        for n, (z1, y1, z2, y2) in enumerate(rectangles)
    )
    return f"plates: {{{', '.join(listed)}}}"


def pair(shape, sizes, loads="", flip=None, turn=0, mesh=0):
    if shape in OTHERS:
        rectangles = OTHERS[shape](*sizes)
        text = plates(rectangles)
    else:
        rectangles = corners(shape, *sizes)
        text = "{}: {{h: {}, b: {}, tw: {}, tf: {}}}".format(shape, *sizes)
    polygon = union_all([box(*rectangle) for rectangle in rectangles]).simplify(1e-9)
    polygon = affinity.scale(polygon, -1 if flip == "z" else 1, -1 if flip == "y" else 1)
    theirs = Section(Geometry(affinity.rotate(polygon, turn)).create_mesh(mesh, coarse=not mesh))
    theirs.calculate_geometric_properties()
    placed = f"turn: '{turn}[deg]'" + (f", flip: {flip}" if flip else "")
    return section(f"{{{text}, {placed}, {loads}}}"), theirs


@pytest.mark.parametrize("seed", range(18))
def test_constants_and_normal_stresses_agree_however_it_is_turned(seed):
    random = np.random.default_rng(seed)
    sizes = random.integers([100, 60, 4, 4], [300, 200, 25, 25]).tolist()
    square = seed < 12
    turn = 90 * random.integers(4) if square else random.integers(1, 90)
    N, My, Mz = random.uniform(-1, 1, 3) * [1e4, 1e6, 1e6]
    flip = [None, "y", "z"][seed // 2 % 3]
    ours, theirs = pair(SHAPES[seed % 6], sizes, f"N: {N}, My: {My}, Mz: {Mz}", flip, turn)
    Iz, Iy, Iyz = theirs.get_ic()
    assert [ours[q] for q in ("A", "Iz", "Iy", "I1", "I2")] == approx(
        [theirs.get_area(), Iz, Iy, *theirs.get_ip()], rel=1e-7
    )
    assert ours["Iyz"] == approx(Iyz, abs=1e-7 * Iz)
    assert np.sin(ours["theta_1"] - np.radians(theirs.get_phi())) == approx(0, abs=1e-6)
    assert ours["y_c"] == approx(theirs.get_c()[1] - theirs.geometry.geom.bounds[1])
    assert [ours["Sz_top"], ours["Sz_bottom"]] == approx(theirs.get_z()[:2])
    sigma = theirs.calculate_stress(n=N, mxx=-Mz, myy=-My).get_stress()[0]["sig_zz"]
    assert [ours["sigma_t"], ours["sigma_c"]] == approx([max(sigma.max(), 0), min(sigma.min(), 0)])
    if square:
        theirs.calculate_plastic_properties()
        assert [ours["Zz"], ours["Zy"]] == approx(theirs.get_s(), rel=1e-5)


@pytest.mark.parametrize(("seed", "shape"), list(enumerate([*SHAPES, *OTHERS])))
def test_thin_walls_twist_and_shear_as_the_exact_section_does(seed, shape):
    random = np.random.default_rng(seed)
    h, _, tw, tf = sizes = random.integers([120, 90, 4, 4], [160, 120, 7, 7]).tolist()
    rectangles = OTHERS[shape](*sizes) if shape in OTHERS else corners(shape, *sizes)
    flip = "z" if seed % 2 else None
    ours, theirs = pair(shape, sizes, "T: 1", flip, mesh=tw * tf)
    theirs.calculate_warping_properties()
    (z_c, y_c), (z_s, y_s) = theirs.get_c(), theirs.get_sc_t()
    assert ours["J"] == approx(theirs.get_j(), rel=0.04)
    assert [ours["y_s"], ours["z_s"]] == approx([y_s - y_c, z_s - z_c], abs=0.005 * h)

    # On one face of each wall, well away from its joints.
    left, _, right, _ = union_all([box(*rectangle) for rectangle in rectangles]).bounds
    for z1, y1, z2, y2 in rectangles if shape in SHAPES else ():
        z, y = (z1 + 0.3 * (z2 - z1), y1 + 0.3 * (y2 - y1))
        z = left + right - z if flip else z
        if shape == "box":  # Bredt's stress is that on the mid-line
            z, y = (
                (z, (y1 + y2) / 2) if z2 - z1 > y2 - y1 else (z + (-0.2 if flip else 0.2) * tw, y)
            )
        T, Vy, Vz = (3e4 if shape == "box" else 3e3), 1e3, -700
        (_, *exact), = theirs.get_stress_at_points([(z, y)], mzz=-T, vy=Vy, vx=Vz)  # fmt: skip
        point = f"points: {{K: {{y: {y - y_c}, z: {z - z_c}}}}}"
        loaded, _ = pair(shape, sizes, f"T: {T}, Vy: {Vy}, Vz: {Vz}, {point}", flip)
        assert loaded["K.tau"] == approx(np.hypot(*exact), abs=0.04 * loaded["tau_V"])


def test_bonded_materials_agree():
    random = np.random.default_rng(0)
    rectangles, moduli = OTHERS["unequal flanges"](200, 150, 30, 20), random.uniform(10, 200, 3)
    pieces = [
        Geometry(box(*rectangle), Material(str(E), E, 0.3, 1, 1, "grey"))
        for rectangle, E in zip(rectangles, moduli, strict=True)
    ]
    theirs = Section((pieces[0] + pieces[1] + pieces[2]).create_mesh(0, coarse=True))
    theirs.calculate_geometric_properties()
    ours = section(f"{{{plates(rectangles, moduli.tolist())}, N: 3e4, Mz: 5e6, My: 1e6}}")
    assert [ours["y_c"], ours["EIz"], ours["EIy"]] == approx(
        [theirs.get_c()[1], *theirs.get_eic()[:2]]
    )
    for n, stresses in enumerate(theirs.calculate_stress(n=3e4, mxx=-5e6, myy=-1e6).get_stress()):
        assert ours[f"p{n}.sigma"] == approx(max(stresses["sig_zz"], key=abs))
