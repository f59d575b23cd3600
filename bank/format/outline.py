"""Which keys may stand where in a template, read from its schema, for an editor to offer."""

from collections.abc import Iterator
from functools import cache
from inspect import isabstract
from typing import Any, Literal, get_args, get_origin

from pydantic import AliasChoices, BaseModel

from bank.format.spec import TemplateSpec
from bank.kinds import KINDS
from bank.kinds.base import Part
from solver.locales import LANGUAGES
from solver.spec import Text

Shape = int | str
"""What may follow a key, alone or in a list: a block, by its place in the outline, or a word."""
Block = dict[str, list[Shape]]
"""The key `*` stands for any name that the author gives."""


@cache
def outline() -> list[Block]:
    """The first block is the template itself."""
    blocks: dict[Any, Block] = {}
    list(_shapes(TemplateSpec, blocks))
    return list(blocks.values())


def _shapes(annotation: Any, blocks: dict[Any, Block]) -> Iterator[Shape]:
    arguments = get_args(annotation)
    if annotation is bool:
        yield from ("true", "false")
    elif get_origin(annotation) is Literal:
        yield from map(str, arguments)
    elif _is(annotation, BaseModel) and isabstract(annotation):  # such as a part: any of its kinds
        for kind in _descendants(annotation):
            yield from () if isabstract(kind) else _shapes(kind, blocks)
    elif _is(annotation, BaseModel) or annotation is Text or get_origin(annotation) is dict:
        if (name := repr(annotation)) not in blocks:
            block = blocks[name] = {}  # before its fields, which may lead back to it
            for key, inner in _fields(annotation):
                block[key] = [*dict.fromkeys(_shapes(inner, blocks))]
            if _is(annotation, Part):
                block["kind"] = [*KINDS]
        yield list(blocks).index(name)
    else:
        for argument in arguments:
            yield from _shapes(argument, blocks)


def _fields(block: Any) -> Iterator[tuple[str, Any]]:
    if block is Text:
        yield from ((language, str) for language in LANGUAGES)
    elif get_origin(block) is dict:
        keys, values = get_args(block)
        yield from ((str(key), values) for key in [*_shapes(keys, {})] or ["*"])
    else:
        block.model_rebuild()
        for name, field in block.model_fields.items():
            alias = field.validation_alias or name
            for key in alias.choices if isinstance(alias, AliasChoices) else [alias]:
                yield str(key), field.annotation


def _is(annotation: Any, kind: type) -> bool:
    return isinstance(annotation, type) and issubclass(annotation, kind)


def _descendants(model: type[BaseModel]) -> Iterator[type[BaseModel]]:
    for child in model.__subclasses__():
        yield child
        yield from _descendants(child)
