"""The browsable reference: the OpenAPI schema as a plain page, which needs no script."""

import json
from collections.abc import Iterator
from functools import cache
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import translation
from django.utils.safestring import SafeString
from drf_spectacular.generators import SchemaGenerator
from markdown_it import MarkdownIt

Json = dict[str, Any]

_MARKDOWN = MarkdownIt("zero").enable("backticks")


@login_not_required
def page(request: HttpRequest) -> HttpResponse:
    return render(request, "api/reference.html", _contents())


@cache
def _contents() -> Json:
    with translation.override("en"):
        schema = SchemaGenerator().get_schema(public=True)  # type: ignore[no-untyped-call]
    shapes, groups = schema["components"]["schemas"], dict[str, list[Json]]()
    for path, operations in schema["paths"].items():
        for method, operation in operations.items():
            described = _operation(operation, shapes) | {"method": method.upper(), "path": path}
            groups.setdefault(operation["tags"][0], []).append(described)
    return {
        "about": _prose(schema["info"]["description"]),
        "groups": list(groups.items()),
        "error": _body(shapes["Error"], shapes),
    }


def _operation(operation: Json, shapes: Json) -> Json:
    status, response = next(iter(operation["responses"].items()))
    sent, got = (
        {kind: media["schema"] for kind, media in each.get("content", {}).items()}
        for each in (operation.get("requestBody", {}), response)
    )
    return {
        "summary": _prose(operation["summary"]),
        "description": _prose(operation.get("description", "")),
        "parameters": [
            _field(each["name"], {**each, **each["schema"]}, False, shapes)
            for each in operation.get("parameters", ())
            if each["in"] != "path"
        ],
        "kinds": list(sent),
        "request": sent and _body(next(iter(sent.values())), shapes, sent=True),
        "status": status,
        "response": got and _body(next(iter(got.values())), shapes),
    }


def _body(shape: Json, shapes: Json, sent: bool = False) -> Json:
    shape = _resolved(shape, shapes)
    if results := shape.get("properties", {}).get("results"):
        return _body(results["items"], shapes) | {"paged": True}
    example = shape.get("example")
    return {
        "fields": list(_fields(shape, shapes, sent)),
        "example": example and json.dumps(example, indent=2, ensure_ascii=False),
    }


def _fields(shape: Json, shapes: Json, sent: bool, prefix: str = "") -> Iterator[Json]:
    """Nested ones too: `a.b` in an object, and `a.*.b` in each of a list or a mapping."""
    for name, field in shape.get("properties", {}).items():
        field, path = _resolved(field, shapes), prefix + name
        yield _field(path, field, sent and name in shape.get("required", ()), shapes)
        yield from _fields(field, shapes, sent, f"{path}.")
        yield from _fields(_inner(field, shapes), shapes, sent, f"{path}.*.")


def _field(name: str, field: Json, required: bool, shapes: Json) -> Json:
    choices = " | ".join(map(str, field.get("enum", ())))
    kind = choices or field.get("format") or field.get("type", "")
    if inner := _inner(field, shapes).get("type"):
        kind = f"{'list' if 'items' in field else 'mapping'} of {inner}s"
    notes = [kind.replace("double", "number"), "or null" if field.get("nullable") else ""]
    notes += ["required" if required else ""]
    if field.get("default") not in (None, ""):
        notes.append(f"{json.dumps(field['default'])} by default")
    about = _prose(field.get("description") or field.get("title", ""))
    return {"name": name, "kind": ", ".join(filter(None, notes)), "about": about}


def _inner(field: Json, shapes: Json) -> Json:
    return _resolved(field.get("items") or field.get("additionalProperties") or {}, shapes)


def _resolved(shape: Json, shapes: Json) -> Json:
    reference = shape.get("allOf", [shape])[0].get("$ref")
    return {**shapes[reference.rpartition("/")[2]], **shape} if reference else shape


def _prose(text: str) -> SafeString:
    return SafeString(_MARKDOWN.renderInline(str(text)))
