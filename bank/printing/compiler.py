"""Runs Typst where it can read nothing but the document."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import typst

from bank.figures import Drawing
from bank.printing.literals import string
from solver.errors import TorsorError

# Outside the Latin, Greek, Cyrillic and mathematics that Typst's own fonts hold.
_OTHER_SCRIPT = re.compile("[\u0530-\u1cff\u2c00-\U0001d3ff\U0001d800-\U0010ffff]")
_SHARPNESS = 2
_CACHE_AGE = 10


def compile_pdf(source: str) -> bytes:
    return compile_asking(source)[0]


def compile_asking(source: str, question: str = "") -> tuple[bytes, Any]:
    """The PDF, and the value of a Typst expression in the finished document."""
    with _compiler(source) as compiler:
        pdf: bytes = compiler.compile(format="pdf", pdf_tags=False)
        answer = json.loads(compiler.eval(question)) if question else None
    # Typst keeps its workings until ten more documents are done, and has no other way to drop them.
    with _compiler("") as compiler:
        for _ in range(_CACHE_AGE):
            compiler.compile(format="svg")
    return pdf, answer


def compile_png(drawing: Drawing) -> bytes:
    """With two pixels for each of the drawing's, so that it is sharp on any screen."""
    page = "#set page(width: auto, height: auto, margin: 0pt)"
    image = f'#image(bytes({string(drawing.svg)}), format: "svg", width: {drawing.frame.width}pt)'
    with _compiler(f"{page}\n{image}") as compiler:
        png: bytes = compiler.compile(format="png", ppi=72 * _SHARPNESS)
    return png


@contextmanager
def _compiler(source: str) -> Iterator[Any]:
    fonts = _fonts(system=bool(_OTHER_SCRIPT.search(source)))
    with TemporaryDirectory() as folder:
        (main := Path(folder, "main.typ")).write_bytes(source.encode())
        try:
            yield typst.Compiler(main, root=folder, font_paths=fonts)
        except typst.TypstError as error:
            raise TorsorError(f"The document cannot be typeset: {error.message}") from None


@cache
def _fonts(system: bool) -> typst.Fonts:
    """The machine's fonts are a last resort, since pages set in them differ between machines."""
    return typst.Fonts(include_system_fonts=system)
