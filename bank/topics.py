"""The names of topics and difficulties in every language. A template may use any other topic."""

from solver.locales import gettext_noop, translate

_NAMES = {
    "axial": gettext_noop("Axial bars"),
    "heated-bars": gettext_noop("Indeterminate and heated bars"),
    "trusses": gettext_noop("Trusses"),
    "connections": gettext_noop("Connections"),
    "torsion": gettext_noop("Torsion"),
    "thin-walled": gettext_noop("Thin-walled torsion and gears"),
    "sections": gettext_noop("Section properties"),
    "diagrams": gettext_noop("N, V and M diagrams"),
    "bending": gettext_noop("Bending"),
    "composite-bending": gettext_noop("Composite and unsymmetric bending"),
    "shear": gettext_noop("Transverse shear"),
    "deflection": gettext_noop("Deflection"),
    "continuous": gettext_noop("Continuous beams"),
    "plane-frames": gettext_noop("Plane frames"),
    "frames": gettext_noop("Frames"),
    "plane-stress": gettext_noop("Plane stress and rosettes"),
    "vessels": gettext_noop("Vessels and yield criteria"),
    "combined-loading": gettext_noop("Combined loading"),
    "energy": gettext_noop("Energy and impact"),
    "buckling": gettext_noop("Buckling"),
    "plastic": gettext_noop("Plastic bending"),
    "fatigue": gettext_noop("Fatigue"),
    "composite": gettext_noop("Two materials"),
    "design": gettext_noop("Sizing"),
    "gaps": gettext_noop("Gaps and misfits"),
    "indeterminate": gettext_noop("Indeterminate structures"),
    "springs": gettext_noop("Elastic supports"),
    "us-units": gettext_noop("US units"),
}
_DIFFICULTIES = {
    1: gettext_noop("Basic"),
    2: gettext_noop("Intermediate"),
    3: gettext_noop("Advanced"),
}


def topic_name(topic: str, locale: str) -> str:
    return translate("bank", _NAMES[topic], locale) if topic in _NAMES else topic.replace("-", " ")


def difficulty_names(locale: str) -> dict[int, str]:
    return {level: translate("bank", name, locale) for level, name in _DIFFICULTIES.items()}
