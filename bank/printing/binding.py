"""Binds Typst's PDFs into one file as they come, so that memory does not grow with the batch.

It reads what the pinned Typst writes with no tags, links or outline. It is no general PDF tool.
"""

import re
import zlib
from collections.abc import Iterator, Sequence
from typing import BinaryIO

_REFERENCE = re.compile(rb"(\d+) 0 R\b")
_STREAM = re.compile(rb">>\s*stream\r?\n")
_KIDS = re.compile(rb"/Kids\s*\[([^]]*)]")
_CONTENTS = re.compile(rb"/Contents\s+(\d+ 0 R)")
_CATALOGUE, _PAGES, _INFO = 1, 2, 3


class Binder:
    def __init__(self, out: BinaryIO) -> None:
        self._out = out
        self._offsets = [0] * (_INFO + 1)  # by object number; 0 for one that is not used
        self._trees: list[bytes] = []
        self._pages = 0
        out.write(b"%PDF-1.7\n%\x80\x80\x80\x80\n")

    def add(self, pdf: bytes, drawings: Sequence[bytes] = ()) -> None:
        """`drawings`, if given, has PDF operators to go under each page."""
        objects, shift = dict(_objects(pdf)), len(self._offsets) - 1
        last = max(objects)
        self._offsets += [0] * (last + len(drawings))
        catalogue = objects.pop(_number(b"/Root", pdf[pdf.rindex(b"trailer") :]))
        tree = _number(b"/Pages", catalogue)
        self._pages += _number(b"/Count", objects[tree])
        self._trees.append(b"%d 0 R" % (tree + shift))
        pages = map(int, _REFERENCE.findall(_KIDS.findall(objects[tree])[0]))
        for number, (page, drawing) in enumerate(zip(pages, drawings, strict=False), last + 1):
            objects[page] = _CONTENTS.sub(rb"/Contents[%d 0 R \1]" % number, objects[page])
            objects[number] = _stream(drawing)
        for number, body in objects.items():
            body = _renumbered(body, shift)
            if number == tree:
                body = body.replace(b"<<", b"<</Parent %d 0 R" % _PAGES, 1)
            self._write(number + shift, body)

    def finish(self, title: str, language: str) -> None:
        out, size, kids = self._out, len(self._offsets), b" ".join(self._trees)
        self._write(_PAGES, b"<</Type/Pages/Count %d/Kids[%s]>>" % (self._pages, kids))
        self._write(
            _CATALOGUE, b"<</Type/Catalog/Pages %d 0 R/Lang%s>>" % (_PAGES, _text(language))
        )
        self._write(_INFO, b"<</Title%s/Creator(Torsor)>>" % _text(title))
        start = out.tell()
        out.write(b"xref\n0 %d\n" % size)
        for offset in self._offsets:
            out.write(b"%010d 00000 n \n" % offset if offset else b"0000000000 65535 f \n")
        out.write(b"trailer\n<</Size %d/Root %d 0 R/Info %d 0 R>>\n" % (size, _CATALOGUE, _INFO))
        out.write(b"startxref\n%d\n%%%%EOF\n" % start)

    def _write(self, number: int, body: bytes) -> None:
        self._offsets[number] = self._out.tell()
        self._out.write(b"%d 0 obj\n%s\nendobj\n" % (number, body))


def _objects(pdf: bytes) -> Iterator[tuple[int, bytes]]:
    table = _number(b"startxref", pdf[pdf.rindex(b"startxref") :])
    entries = enumerate(re.findall(rb"(\d{10}) \d{5} ([nf])", pdf[table:]))
    starts = sorted((int(offset), number) for number, (offset, kind) in entries if kind == b"n")
    for (start, number), (end, _) in zip(starts, [*starts[1:], (table, 0)], strict=True):
        yield number, pdf[pdf.index(b"obj", start) + 3 : pdf.rindex(b"endobj", start, end)].strip()


def _renumbered(body: bytes, shift: int) -> bytes:
    end = stream.start() if (stream := _STREAM.search(body)) else len(body)
    return _REFERENCE.sub(lambda old: b"%d 0 R" % (int(old[1]) + shift), body[:end]) + body[end:]


def _stream(content: bytes) -> bytes:
    packed = zlib.compress(content)
    return b"<</Length %d/Filter/FlateDecode>>\nstream\n%s\nendstream" % (len(packed), packed)


def _number(key: bytes, body: bytes) -> int:
    return int(re.findall(key + rb"\s+(\d+)", body)[0])


def _text(text: str) -> bytes:
    return b"<FEFF%s>" % text.encode("utf-16-be", "replace").hex().encode()
