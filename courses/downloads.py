"""A file as a response, for pages and API alike."""

from django.http import HttpResponse
from django.utils.http import content_disposition_header

_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "jpg": "image/jpeg",
    "json": "application/json",
    "pdf": "application/pdf",
    "upload": "application/octet-stream",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "xml": "application/xml",
    "zip": "application/zip",
}


def download(content: bytes | memoryview, name: str, inline: bool = False) -> HttpResponse:
    """It may hold keys, marks or sign-in links, so no cache may keep it."""
    headers = {
        "Content-Disposition": content_disposition_header(not inline, name),
        "Cache-Control": "private, no-store",
    }
    return HttpResponse(content, _TYPES[name.rpartition(".")[2]], headers=headers)
