"""Caches that keep no template alive. Each student may have their own, and it is large."""

from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Any, TypeVar, cast
from weakref import ref

_Function = TypeVar("_Function", bound=Callable[..., Any])


def per_template(function: _Function) -> _Function:
    """For a function of a template. The cache is kept on that, and goes when it does."""

    @wraps(function)
    def cached(template: Any, *others: Any, **named: Any) -> Any:
        if function not in template.caches:
            template.caches[function] = lru_cache(maxsize=64)(function)
        return template.caches[function](template, *others, **named)

    return cast(_Function, cached)


def drawing_cache(size: int) -> Callable[[_Function], _Function]:
    """One for all templates. The first argument is known by its `template` and its `name`."""

    def decorate(function: _Function) -> _Function:
        @lru_cache(maxsize=size)
        def slot(*_key: object) -> list[Any]:
            return []

        @wraps(function)
        def cached(first: Any, *others: Any) -> Any:
            if not (kept := slot(ref(first.template), first.name, *others)):
                kept.append(function(first, *others))
            return kept[0]

        return cast(_Function, cached)

    return decorate
