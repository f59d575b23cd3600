"""Built-in problems without their steps, and derived templates without their structure."""

import re

import yaml

from bank.format.source import Source
from bank.template import Template, builtin_files, load_template
from solver.steps.graph import STRUCTURE


def from_data(data):
    return Template(Source(yaml.safe_dump(data, sort_keys=False), f"{data['id']}.yaml"))


def stepless_problems():
    texts = {name: path.read_text("utf-8") for name, path in builtin_files().items()}
    return [name for name, text in texts.items() if "\nstructure:" in text and "\nsteps:" in text]


def without_steps(problem):
    """A size or load that the problem finds, and its structure then uses, becomes a datum."""
    template = load_template(problem)
    data, calculation = dict(template.source.data), template.calculation
    parts = {
        name: {key: value for key, value in part.items() if key != "step"} | {"ask": name}
        for name, part in data["parts"].items()
        if "model" in part
    }
    models = [template.spec.parts[name].model for name in parts]
    needs = {STRUCTURE} | {name for model in models for name in calculation.needs(model)}
    needs |= {name for need in needs for name in calculation.graph.upstream(need)}
    written = {name for step in template.spec.steps for name in step.names}
    # The constraints keep the variants those that the problem is about.
    needs |= {name for test in template.spec.require for name in calculation.reach(test)}
    kept = [step for step in data["steps"] if needs & {*_defined(template, data, step)}]

    def renamed(item, key=""):
        if isinstance(item, dict):
            return {k: renamed(v, k) for k, v in item.items() if k not in ("say", "sketch")}
        if isinstance(item, list):
            return [renamed(each, key) for each in item]
        if key in (
            "unit",
            "at",
            "on",
            "from",
            "to",
            "hinge",
            "label",
            "between",
            "members",
            "discs",
        ):
            return item
        pattern = rf"(?<![\w.\"\[])({'|'.join(written)})\b(?![.\"]|=[^=])"
        return re.sub(pattern, r"own_\1", item)

    for part in parts.values():
        part["model"] = renamed(part["model"])
    return from_data(
        {key: data[key] for key in ("format", "id", "title", "parameters")}
        | {"statement": "As built in.", "require": renamed(data.get("require", []))}
        | {"steps": [renamed(step) | {"hidden": "true"} for step in kept]}
        | {"structure": renamed(data["structure"]), "parts": parts}
    )


def _defined(template, data, step):
    return template.spec.steps[data["steps"].index(step)].names


def without_structure(text):
    data = dict(Source(text, "derived.yaml").data)
    for block in ("structure", "figure", "require"):
        data.pop(block, None)
    data["steps"] = [{k: v for k, v in step.items() if k != "sketch"} for step in data["steps"]]
    data["steps"] = [step for step in data["steps"] if step]
    data["parts"] = {
        name: {key: value for key, value in part.items() if key != "model"}
        for name, part in data["parts"].items()
    }
    return from_data(data)
