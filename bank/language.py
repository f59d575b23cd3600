from django.conf import settings
from django.utils import translation


def get_language() -> str:
    """The reader's locale. Django's own function may return None, which nothing of ours takes."""
    return translation.get_language() or settings.LANGUAGE_CODE
