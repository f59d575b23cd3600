"""Phrases for the description of a figure: a size, or a cross-section."""

from bank.figures.drafting.lettering import Caption
from bank.figures.scene import Scene, joined
from bank.figures.terms import Sum
from solver.expressions.tree import Expr, Option
from solver.locales import gettext_noop
from solver.sections.spec import Circular, Section

_WALLED = {
    "i": gettext_noop("an I section %(a)s deep and %(b)s wide"),
    "tee": gettext_noop("a tee %(a)s deep and %(b)s wide"),
    "channel": gettext_noop("a channel %(a)s deep and %(b)s wide"),
    "zed": gettext_noop("a zed %(a)s deep with flanges %(b)s wide"),
    "box": gettext_noop("a box %(a)s deep and %(b)s wide"),
    "angle": gettext_noop("an angle %(a)s deep and %(b)s wide"),
}


def fact(scene: Scene, message: str, *sizes: Expr | Sum | Caption | None) -> list[str]:
    """Nothing, where a size is missing or hidden."""
    captions = [size if isinstance(size, Caption) else scene.formula(size) for size in sizes]
    return [scene.say(message, **dict(zip("ab", captions, strict=False)))] if all(captions) else []


def section_facts(scene: Scene, shape: Circular) -> list[str]:
    facts = fact(scene, gettext_noop("solid with diameter %(a)s"), shape.round)
    if shape.tube:
        facts += fact(scene, gettext_noop("a tube of diameter %(a)s and bore %(b)s"), *shape.tube)
    if shape.thin_tube:
        message = gettext_noop("a thin tube of mean diameter %(a)s and wall %(b)s")
        facts += fact(scene, message, *shape.thin_tube)
    if isinstance(shape, Section):
        if shape.rectangle:
            facts += fact(scene, gettext_noop("%(a)s wide and %(b)s deep"), *shape.rectangle)
        if shape.slit_tube:
            message = gettext_noop("a slit tube of mean diameter %(a)s and wall %(b)s")
            facts += fact(scene, message, *shape.slit_tube)
        if sizes := shape.walled:
            facts += fact(scene, _WALLED[str(shape.shape)], sizes.h, sizes.b)
            walls = gettext_noop("with a web %(a)s and flanges %(b)s thick")
            facts += fact(scene, walls, sizes.sizes["tw"], sizes.sizes["tf"])
        for plate in (shape.plates or {}).values():
            size = fact(scene, gettext_noop("a plate %(a)s wide and %(b)s deep"), plate.b, plate.h)
            facts += size + fact(scene, gettext_noop("modulus %(a)s"), plate.E)
        if shape.profile:
            fixed = isinstance(shape.profile, Option) and shape.profile.id
            facts.append(fixed or scene.say(gettext_noop("a rolled profile")))
        facts += fact(scene, gettext_noop("turned anticlockwise by %(a)s"), shape.turn)
        if shape.flip:
            facts.append(scene.say(gettext_noop("with %(axis)s reversed"), axis=shape.flip))
        if shape.constants:
            constants = joined(scene.formula(item.expr) for item in shape.constants.inputs())
            facts += fact(scene, gettext_noop("section constants %(a)s"), constants)
        for name, layer in (shape.layers or {}).items():
            own = [
                *section_facts(scene, layer),
                str(scene.label(name, scene.formula(layer.G or layer.E))),
            ]
            inside = Caption.upright(", ".join(filter(None, own)))
            facts += fact(scene, gettext_noop("a bonded layer (%(a)s)"), inside)
    return facts
