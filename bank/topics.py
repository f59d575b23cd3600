"""The topics that have a name in every language. A template may use any other."""

from solver.locales import gettext_noop, translate

_NAMES = {
    "bending": gettext_noop("Bending"),
    "combined-loading": gettext_noop("Combined loading"),
    "composite": gettext_noop("Two materials"),
    "connections": gettext_noop("Connections"),
    "deflection": gettext_noop("Deflection"),
    "design": gettext_noop("Sizing"),
    "fatigue": gettext_noop("Fatigue"),
    "frames": gettext_noop("Frames"),
    "gaps": gettext_noop("Gaps and misfits"),
    "indeterminate": gettext_noop("Indeterminate structures"),
    "springs": gettext_noop("Elastic supports"),
    "torsion": gettext_noop("Torsion"),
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
