"""Why a file or a page cannot be used. A page's reason is stored, and in `torsor scan --json`."""

from solver.errors import TorsorError
from solver.locales import gettext_noop, translate

MAX_BYTES = 500_000_000
MAX_FILES = 500
MAX_PAGES = 2_000
MAX_PIXELS = 65_000_000

MESSAGES = {
    "empty": gettext_noop("The file is empty."),
    "format": gettext_noop("This is not a PDF, JPEG, PNG or TIFF file, or it is damaged."),
    "heic": gettext_noop("HEIC photos cannot be read. Save them as JPEG."),
    "password": gettext_noop("The PDF has a password. Save a copy without one."),
    "bytes": gettext_noop("Send %(megabytes)d MB at most at a time."),
    "files": gettext_noop("Send 1 to %(files)d files at a time."),
    "pages": gettext_noop("Send %(pages)d pages at most at a time."),
    "pixels": gettext_noop("A page may have %(megapixels)d megapixels at most. Scan at 200 dpi."),
    "damaged": gettext_noop("The page is damaged in its file. Scan it again."),
    "blank": gettext_noop("The page is blank."),
    "no_codes": gettext_noop("No corner code could be read."),
    "few_codes": gettext_noop("Too few of its corner codes could be read."),
    "overlap": gettext_noop("Pages lie over one another."),
    "distorted": gettext_noop("The page is folded or mirrored."),
    "other_exam": gettext_noop("It was not printed for this exam."),
    "twice": gettext_noop("Its paper already has this page."),
    "repeat": gettext_noop("The very same image was uploaded before."),
}
LIMITS = {
    "megabytes": MAX_BYTES // 10**6,
    "files": MAX_FILES,
    "pages": MAX_PAGES,
    "megapixels": MAX_PIXELS // 10**6,
}


def explain(reason: str, locale: str = "en") -> str:
    return translate("courses", MESSAGES[reason], locale) % LIMITS


class Unusable(TorsorError):
    def __init__(self, reason: str) -> None:
        super().__init__(explain(reason))
        self.reason = reason
