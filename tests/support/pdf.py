"""Reads a PDF back as a marker would."""

import re
import unicodedata
from collections import defaultdict

from pypdf import PdfReader


def pages(source):
    """Each page's text, with mathematical letters as plain ones and all spaces as one."""
    texts = (page.extract_text() for page in PdfReader(source, strict=True).pages)
    return [
        " ".join(unicodedata.normalize("NFKC", text).replace("−", "-").split()) for text in texts
    ]


def by_code(source):
    """The pages of each paper, by the code that every page must bear."""
    found = defaultdict(list)
    for text in pages(source):
        found[re.search(r"Variante? ?([A-Z]\d\w{3})", text)[1]].append(text)
    return found
