from collections.abc import Iterator

from django.http import StreamingHttpResponse
from django.utils.http import content_disposition_header

CSV = "text/csv; charset=utf-8"


def streamed(
    content: Iterator[bytes], filename: str, content_type: str, size: int | None = None
) -> StreamingHttpResponse:
    """A download that is made piece by piece. Django's FileResponse takes only a file."""
    headers = {"Content-Disposition": content_disposition_header(True, filename.replace("/", "-"))}
    if size is not None:
        headers["Content-Length"] = str(size)
    return StreamingHttpResponse(content, content_type=content_type, headers=headers)
