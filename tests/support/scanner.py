"""Writes on printed pages, and spoils them as a copier or a phone would. All of it is simulated."""

from importlib.util import find_spec
from io import BytesIO
from pathlib import Path

import numpy as np
import pypdfium2 as pdfium
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from bank.printing.stamps import Rectangle
from courses.scans.pile.geometry import perspective


def printed(pdf, dpi=120, only=None):
    document = pdfium.PdfDocument(pdf)
    pages = range(len(document)) if only is None else only
    images = [document[n].render(dpi / 72, grayscale=True).to_pil().copy() for n in pages]
    document.close()
    return images


def write(page, box, text, grey=40, width=210):
    scale, (left, top, _right, bottom) = page.width / width, box
    font = ImageFont.load_default(4.6 * scale)
    at = (left + 2.5) * scale, (top + bottom) / 2 * scale
    ImageDraw.Draw(page).text(at, text, grey, font, anchor="lm")


def cover(page, *corners):
    page, side = page.copy(), page.width // 8
    for corner in corners:
        x, y = (page.width - side) * (corner in (1, 2)), (page.height - side) * (corner in (2, 3))
        page.paste(255, (x, y, x + side, y + side))
    return page


def grainy(image, random, blur=0.5):
    grey = np.asarray(image.filter(ImageFilter.GaussianBlur(blur)), np.float32)
    light = np.linspace(0.95, 0.85, image.width, dtype=np.float32)
    noise = 4 * random.standard_normal(grey.shape, np.float32)
    return Image.fromarray((grey * light + 10 + noise).clip(0, 255).astype(np.uint8))


def copied(page, random):
    """Skewed, shifted, grainy, and upside down half of the time."""
    angle, shift = random.uniform(-1.5, 1.5) + 180 * random.integers(2), random.uniform(-5, 5, 2)
    turned = page.rotate(angle, Image.Resampling.BILINEAR, translate=tuple(shift), fillcolor=255)
    return grainy(turned, random)


def photographed(page, random):
    """At an angle on a dark desk, and any way up."""
    size = round(page.width * 1.3), round(page.height * 1.25)
    corners = np.array(Rectangle(0, 0, *page.size).corners())
    seen = (
        corners + np.subtract(size, page.size) / 2 + random.uniform(-0.08, 0.08, (4, 2)) * size[0]
    )
    terms = perspective(seen, corners).ravel()[:8].tolist()
    photo = page.transform(
        size, Image.Transform.PERSPECTIVE, terms, Image.Resampling.BILINEAR, fillcolor=70
    )
    return grainy(photo, random, 0.7).rotate(90 * random.integers(4), expand=True)


def saved(images, kind="PDF", dpi=120, **options):
    first, *rest = (image.copy() for image in images)  # Pillow leaves its last options on each
    more = {"save_all": True, "append_images": rest} if rest else {}
    first.save(out := BytesIO(), kind, dpi=(dpi, dpi), **more, **options)
    return out.getvalue()


def model_folder():
    """rapidocr's wheel holds a copy of the recogniser."""
    return str(Path(find_spec("rapidocr").origin).parent / "models")
