"""Seeded templates of each family, with a random layout, loads and questions, and no steps."""

import random
from itertools import pairwise

from tests.support.stepless import from_data

NODES = "ABCDEFGHIJKL"
UNITS = {"F": "kN", "N": "kN", "V": "kN", "M": "kN*m", "T": "kN*m", "u": "mm", "r": "rad", "x": "m"}


class Draft:
    def __init__(self, seed):
        self.random, self.parameters = random.Random(seed), {}
        self.pick, self.chance = self.random.choice, lambda share: self.random.random() < share

    def datum(self, letter, unit, low, high):
        name = f"{letter}{sum(name.rstrip('0123456789') == letter for name in self.parameters) + 1}"
        self.parameters[name] = {"unit": unit, "from": low, "to": high, "step": (high - low) / 16}
        return name

    def length(self):
        return self.datum("L", "m", 2, 4)

    def signed(self, letter, unit):
        return self.pick(["-", "-", ""]) + self.datum(letter, unit, 2, 18)

    def line(self, count):
        lengths = [self.length() for _ in range(count)]
        return {NODES[i]: " + ".join(lengths[:i]) or "0" for i in range(count + 1)}

    def across(self, member, way="y"):
        inside = self.datum("a", "m", 0.5, 1.5)
        q = self.signed("q", "kN/m")
        return {"on": member} | self.pick(
            [
                {"x": inside, f"F{way}": self.signed("P", "kN")},
                {"x": inside, "Mz": self.signed("C", "kN*m")},
                {f"q{way}": q},
                {f"q{way}": q, self.pick(["start", "end"]): inside},
                {f"q{way}": self.pick([[q, "0"], ["0", q]])},
                {f"q{way}": [q, self.signed("q", "kN/m")], "start": inside},
            ]
        )

    def template(self, structure, results):
        parts = {}
        for index, result in enumerate(self.random.sample(results, min(len(results), 4))):
            quantity = result.split(".")[1]
            stress = quantity.startswith(("sigma", "tau", "tresca", "von"))
            unit = "MPa" if stress else "rad" if quantity == "twist" else UNITS[quantity[0]]
            parts[f"p{index}"] = {"unit": unit, "atol": f"0.001 {unit}", "model": result}
        head = {"format": 1, "id": "random", "title": "Random", "statement": "Random."}
        return from_data(
            head | {"parameters": self.parameters, "structure": structure, "parts": parts}
        )


def beam(d):
    nodes = d.line(d.pick([1, 2, 2, 3]))
    first, *inner, last = nodes
    members = [a + b for a, b in pairwise(nodes)]
    supports = {first: d.pick(["clamp", "pin"])} | dict.fromkeys(inner, "roller")
    structure = {"plane": True, "nodes": nodes, "members": members, "supports": supports}
    end = d.pick(
        ["roller", "clamp", "spring", "settles"]
        + ["free", "stop"] * (bool(inner) or supports[first] == "clamp")
    )
    loads = [d.across(m) for m in members if m == members[0] or d.chance(0.7)]
    loads += [d.across(members[0])] * d.chance(0.3)  # either may come first
    if end == "spring":
        structure["springs"] = {
            "s": {"at": last, "side": "-y", "k": d.datum("k", "kN/m", 500, 2100)}
        }
    elif end == "stop":
        structure["stops"] = {"s": {"at": last, "side": "-y", "gap": d.datum("g", "mm", 1, 9)}}
    elif end != "free":
        supports[last] = "roller" if end == "settles" else end
        loads += [{"at": last, "uy": "-" + d.datum("e", "mm", 2, 10)}] * (end == "settles")
    if inner and supports[first] == "clamp" and last in supports and d.chance(0.5):
        del supports[inner[0]]
        structure["hinges"] = [inner[0]]
    h, b, t = d.datum("h", "mm", 200, 360), d.datum("b", "mm", 100, 180), d.datum("t", "mm", 8, 16)
    walled = {"h": h, "b": b, "t": t}
    structure["section"] = d.pick(
        [{"rectangle": [b, h]}, {"tee": walled}, {"i": walled}, {"round": b}]
    )
    whole, member = first + last, d.pick(members)
    results = [f"{node}.Fy" for node in supports] + [
        f"{last}.uy",
        f"{first}.rz",
        "max.V",
        "max.sigma",
    ]
    results += [f"{whole}.{q}" for q in ("M_max", "M_min", "V_min", "sigma_t", "sigma_c", "M")]
    results += [f"{member}.{q}" for q in ("M(1.1[m])", "uy(1.75[m])", "tau_V", "x_M_max")]
    return d.template(structure | {"E": d.datum("E", "GPa", 70, 210), "loads": loads}, results)


def truss(d):
    """Warren's, of two or three panels, perhaps with a bar or a support to spare."""
    panels, a, h = d.pick([2, 3]), d.length(), d.length()
    names = NODES[: 2 * panels + 1]
    nodes = {name: [f"{i}*{a}/2", h if i % 2 else "0"] for i, name in enumerate(names)}
    bars = [x + y for step in (1, 2) for x, y in zip(names, names[step:], strict=False)]
    bars += ["AD"] * d.chance(0.3)
    members = {bar: {} for bar in bars}
    members[d.pick(bars)] = d.pick(
        [{}, {"short_by": d.datum("e", "mm", 1, 5)}, {"tie": d.datum("S", "cm**2", 8, 24)}]
    )
    supports = {"A": "pin", names[-1]: d.pick(["roller", "pin"])} | (
        {"C": "roller"} if d.chance(0.3) else {}
    )
    loads = [
        {"at": d.pick(names[1:-1]), d.pick(["Fx", "Fy", "Fy"]): d.signed("P", "kN")}
        for _ in range(2)
    ]
    loads += [{"on": d.pick(bars), "heat": d.datum("dT", "K", 20, 52)}] * d.chance(0.3)
    structure = {
        "plane": True,
        "nodes": nodes,
        "members": members,
        "supports": supports,
        "loads": loads,
    }
    structure |= {
        "section": {"tie": d.datum("S", "cm**2", 8, 24)},
        "E": "200[GPa]",
        "alpha": "1.2e-5[1/K]",
    }
    results = [f"{bar}.N" for bar in bars] + ["A.Fy", "A.Fx", "B.ux", "D.uy", "max.sigma", "max.N"]
    return d.template(structure, results)


def frame(d):
    """A portal, level or pitched."""
    L, h = d.length(), d.length()
    rise = d.pick(["0", d.datum("f", "m", 0.5, 1.5)])
    nodes = {
        "A": [0, 0],
        "B": [0, h],
        "C": [L, f"{h} + {rise}"],
        "D": [f"2*{L}", h],
        "E": [f"2*{L}", 0],
    }
    supports = {"A": d.pick(["clamp", "pin"]), "E": d.pick(["clamp", "pin", "roller"])}
    structure = {
        "plane": True,
        "nodes": nodes,
        "members": ["AB", "BC", "CD", "DE"],
        "supports": supports,
    }
    if supports["E"] != "roller" and d.chance(0.4):
        structure["hinges"] = ["C"]
    loads = [
        d.across(d.pick(["BC", "CD"])),
        d.pick([d.across("AB", "x"), {"at": "B", "Fx": d.signed("P", "kN")}]),
    ]
    stiffness = d.pick(
        [
            {"EI": d.datum("EI", "kN*m**2", 8000, 24000)},
            {"section": {"rectangle": ["0.2[m]", "0.4[m]"]}, "E": "30[GPa]"},
        ]
    )
    results = [
        "A.Fx",
        "A.Fy",
        "E.Fy",
        "B.ux",
        "C.uy",
        "B.rz",
        "AB.N",
        "BC.M_max",
        "BC.M(0)",
        "max.M",
        "DE.V",
    ]
    return d.template(structure | stiffness | {"loads": loads}, results)


def shaft(d):
    nodes = d.line(d.pick([2, 3]))
    first, *inner, last = nodes
    members = {a + b: {"round": d.datum("d", "mm", 60, 92)} for a, b in pairwise(nodes)}
    if d.chance(0.4):
        members["sleeve"] = {"from": "A", "to": "B", "tube": ["120[mm]", "100[mm]"], "G": "27[GPa]"}
    structure = {"nodes": nodes, "members": members, "supports": {first: "clamp"}, "G": "80[GPa]"}
    end = d.pick(["free", "clamp", "spring"])
    structure["supports"] |= {last: "clamp"} if end == "clamp" else {}
    if end == "spring":
        structure["springs"] = {
            "s": {"at": last, "about": "x", "k": d.datum("k", "kN*m/rad", 50, 210)}
        }
    loads = [{"at": node, "Mx": d.signed("T", "kN*m")} for node in inner]
    loads += [{"on": d.pick(list(members)), "torque": d.signed("t", "kN*m/m")}] * d.chance(0.4)
    results = [f"{m}.{q}" for m in members for q in ("T", "tau", "twist")] + [
        "A.Mx",
        "B.rx",
        "max.tau",
    ]
    return d.template(structure | {"loads": loads}, results)


def bent_bar(d):
    a, b, c = d.length(), d.length(), d.length()
    tip = d.pick([[f"{a} + {c}", 0, b], [a, c, b], [f"{a} - {c}", 0, b]])
    nodes = {"A": [0, 0, 0], "B": [a, 0, 0], "C": [a, 0, b], "D": tip}
    supports = {"A": "clamp"} | d.pick(
        [{}, {"D": "prop"}, {"C": "prop"}, {"D": "ball"}, {"B": "bearing"}]
    )
    loads = [
        {"at": d.pick("BCD"), d.pick(["Fx", "Fy", "Fz"]): d.signed("P", "kN")} for _ in range(2)
    ]
    structure = {
        "nodes": nodes,
        "members": ["AB", "BC", "CD"],
        "supports": supports,
        "loads": loads,
    }
    structure |= {"section": {"round": d.datum("d", "mm", 100, 180)}, "E": "200[GPa]", "nu": 0.3}
    results = [
        "A.Fy",
        "A.Mx",
        "D.uy",
        "C.ux",
        "B.rx",
        "AB.T",
        "AB.M",
        "BC.sigma",
        "AB.sigma_1",
        "max.tresca",
        "max.von_mises",
    ]
    return d.template(structure, results)


FAMILIES = {"beam": beam, "truss": truss, "frame": frame, "shaft": shaft, "bent-bar": bent_bar}


def random_template(family, seed):
    return FAMILIES[family](Draft(f"{family} {seed}"))
