"""The manual's Markdown, as HTML."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from django.urls import reverse
from markdown_it import MarkdownIt
from markdown_it.token import Token

_PACKAGED = Path(__file__).parent / "docs"
FOLDER = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parents[2] / "docs"

PUBLIC = frozenset({"guide", "accounts", "answers", "gradebook", "lti"})
"""The others are for staff: their examples work through problems that may be set in an exam."""


@dataclass(frozen=True)
class Page:
    html: str
    headings: dict[str, str]
    """Those of its sections, by anchor."""


@cache
def titles() -> dict[str, str]:
    """Of every page by its name, the guide first."""
    files = sorted(FOLDER.glob("*.md"), key=lambda file: (file.stem != "guide", file.stem))
    return {file.stem: file.read_text("utf-8").partition("\n")[0].lstrip("# ") for file in files}


def readable(name: str, staff: bool) -> bool:
    return name in (titles() if staff else PUBLIC)


def url(target: str) -> str:
    """Of a page, or of `page#anchor`."""
    name, mark, anchor = target.partition("#")
    return reverse("manual-page", args=[name]) + mark + anchor


@cache
def page(name: str, staff: bool) -> Page:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    tokens = parser.parse((FOLDER / f"{name}.md").read_text("utf-8"))
    headings = {}
    for index, token in enumerate(tokens):
        if token.type == "heading_open":
            text = "".join(child.content for child in tokens[index + 1].children or ())
            token.attrSet("id", _anchor(text))
            if token.tag == "h2":
                headings[_anchor(text)] = text
        elif "right" in str(token.attrs.pop("style", "")):  # pages allow no inline style
            token.attrSet("class", "number")
        for child in token.children or ():
            _relink(child, name, staff)
    html = parser.renderer.render(tokens, parser.options, {})
    # What is too wide scrolls, which the keyboard must be able to do too.
    return Page(re.sub("<(pre|table)>", r'<\1 tabindex="0">', html), headings)


def _anchor(heading: str) -> str:
    """As GitHub makes it, less a section's number, so that renumbering breaks no link."""
    return re.sub(r"^\d+-", "", re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-"))


def _relink(token: Token, here: str, staff: bool) -> None:
    """A link to the source code, or to a page that this reader may not open, leads nowhere."""
    if token.type == "image":
        token.attrSet("src", reverse("manual-image", args=[Path(str(token.attrs["src"])).name]))
    elif token.type == "link_open" and "://" not in str(token.attrs["href"]):
        file, mark, anchor = str(token.attrs.pop("href")).partition("#")
        if readable(name := file.removesuffix(".md") or here, staff):
            token.attrSet("href", url(name + mark + _anchor(anchor)))
