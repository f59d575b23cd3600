"""The pages of a PDF, JPEG, PNG or TIFF file, one at a time and in grey."""

import struct
import threading
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import IO, Any

import numpy as np
import pypdfium2 as pdfium
from PIL import Image, ImageOps

from courses.scans.pile.faults import MAX_BYTES, MAX_PAGES, MAX_PIXELS, Unusable

DPI = 200
# In pixels, whatever size a file claims: from A4 at that resolution to room for two pages.
_SHORTEST, _LONGEST = 2200, 3400
_PAGES_AN_OPENING = 10  # PDFium keeps all that it has read until the document is closed
_PDFIUM = threading.Lock()  # it is not thread-safe
_DAMAGE = (OSError, ValueError, SyntaxError, EOFError, LookupError, TypeError, struct.error)


class Pages:
    """Opening a file and asking for a page both raise `Unusable`."""

    def __init__(self, file: IO[bytes]) -> None:
        size = file.seek(0, 2)
        if not 0 < size <= MAX_BYTES:
            raise Unusable("bytes" if size else "empty")
        file.seek(0)
        head = file.read(1024)
        if head[4:8] == b"ftyp" and head[8:11] in (b"hei", b"hev", b"mif", b"msf"):
            raise Unusable("heic")
        self._file, self._rendered = file, 0
        self._pdf: Any = None
        self._picture: Image.Image | None = None
        with _reading("format"):
            self.count = self._open_pdf() if b"%PDF-" in head else self._open_picture()
        if not 0 < self.count <= MAX_PAGES:
            self.close()
            raise Unusable("pages" if self.count else "empty")

    def page(self, index: int) -> Image.Image:
        with _reading("damaged"):
            return self._frame(self._picture, index) if self._picture else self._render(index)

    def close(self) -> None:
        if self._pdf is not None:
            with _PDFIUM:
                self._pdf.close()

    def _open_pdf(self) -> int:
        self.close()
        with _PDFIUM:
            self._pdf = pdfium.PdfDocument(self._file)
            return len(self._pdf)

    def _open_picture(self) -> int:
        self._picture = picture = Image.open(self._file, formats=["JPEG", "PNG", "TIFF"])
        if picture.format != "TIFF":  # further frames are a phone's previews or depth maps
            _check_pixels(*picture.size)
            return 1
        for index in range(1, MAX_PAGES + 1):
            try:
                picture.seek(index)
            except EOFError:
                return index
            except _DAMAGE:  # cut short: the pages before are whole, and this one will be listed
                return index + 1
        return MAX_PAGES + 1

    def _render(self, index: int) -> Image.Image:
        self._rendered += 1
        if self._rendered % _PAGES_AN_OPENING == 0:
            self._open_pdf()
        with _PDFIUM, closing(self._pdf[index]) as page:
            for picture in page.get_objects([pdfium.raw.FPDF_PAGEOBJ_IMAGE]):
                _check_pixels(*picture.get_px_size())
            side = max(page.get_size())
            scale = min(max(side * DPI / 72, _SHORTEST), _LONGEST) / side
            with closing(page.render(scale, grayscale=True)) as bitmap:
                image: Image.Image = bitmap.to_pil().copy()
                return image

    @staticmethod
    def _frame(picture: Image.Image, index: int) -> Image.Image:
        picture.seek(index)
        _check_pixels(*picture.size)
        picture.draft("L", (_SHORTEST, _SHORTEST))
        ImageOps.exif_transpose(picture, in_place=True)
        image = _grey(picture)
        image.thumbnail((_LONGEST, _LONGEST), Image.Resampling.BILINEAR)
        return image


def _grey(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):  # 16 bits, which Pillow would clip and not scale
        return Image.fromarray((np.asarray(image) >> 8).astype(np.uint8))
    if image.has_transparency_data:
        grey, opacity = image.convert("LA").split()
        return Image.composite(grey, Image.new("L", image.size, 255), opacity)
    return image.convert("L")


def _check_pixels(width: int, height: int) -> None:
    if width * height > MAX_PIXELS:
        raise Unusable("pixels")


@contextmanager
def _reading(reason: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except Unusable:
        raise
    except Image.DecompressionBombError:
        raise Unusable("pixels") from None
    except pdfium.PdfiumError as error:
        locked = error.err_code == pdfium.raw.FPDF_ERR_PASSWORD
        raise Unusable("password" if locked else reason) from None
    except _DAMAGE:
        raise Unusable(reason) from None
