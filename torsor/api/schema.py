"""What the OpenAPI schema needs beyond what the views declare."""

from pathlib import Path
from typing import Any

import yaml
from drf_spectacular.openapi import AutoSchema

_EXAMPLES = Path(__file__).with_name("examples.yaml")
# Generated clients name their classes after tags, so these stay as they were released.
_TAGS = {
    "gradebook": "grades",
    "history": "courses",
    "items": "assignments",
    "paper": "papers",
    "regrading": "regrades",
}
_ERROR = {
    "type": "object",
    "properties": {
        "error": {"type": "string", "description": "What went wrong, for a person to read"},
        "code": {"type": "string", "description": "Stable, for a program to act on"},
    },
    "required": ["error", "code"],
}


class Schema(AutoSchema):
    def get_tags(self) -> list[str]:
        """A module's routes are listed together, under its name or its feature's."""
        owner = next(c for c in type(self.view).__mro__ if not c.__module__.startswith("torsor."))
        name = owner.__module__.removesuffix(".api").rpartition(".")[2]
        return [_TAGS.get(name, name)]

    def get_summary(self) -> str:
        return super().get_description().partition("\n")[0]

    def get_description(self) -> str:  # type: ignore[override]
        return super().get_description().partition("\n")[2].strip()


def complete(result: dict[str, Any], **_: Any) -> dict[str, Any]:
    """Adds the error that any route may give, and the examples."""
    shapes = result["components"]["schemas"]
    shapes["Error"] = dict(_ERROR)
    for name, example in yaml.safe_load(_EXAMPLES.read_text("utf-8")).items():
        shapes[name]["example"] = example
    for path in result["paths"].values():
        for operation in path.values():
            content = {"application/json": {"schema": {"$ref": "#/components/schemas/Error"}}}
            operation["responses"]["default"] = {"description": "An error", "content": content}
    return result
