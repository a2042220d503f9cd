"""An index on the file system, read as a web server would serve it."""

from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from httpx2 import Headers

from readu_hook.outside.errors import OutsideError
from readu_hook.outside.transfer import Answer
from readu_hook.text.regex import regex

_ON_DISK = regex(r"(?i)file:(?://(?:localhost)?)?/(?![/\\])")


def is_on_disk(url: str) -> bool:
    """Not with another host's name, which Windows would connect to."""
    return bool(_ON_DISK.match(url))


def read_from(index_url: str, url: str, max_bytes: int) -> Answer:
    try:
        if not _path(index_url).is_dir():  # as when a disk is not mounted
            raise OutsideError("the index's folder does not exist")
        path = _path(url)
        if not path.exists():
            return Answer(url, 404, Headers(), b"", truncated=False)
        with (path / "index.html" if path.is_dir() else path).open("rb") as file:
            body = file.read(max_bytes + 1)
    except (OSError, ValueError):
        raise OutsideError("a file of the index cannot be read") from None
    return Answer(url, 200, Headers(), body[:max_bytes], len(body) > max_bytes)


def _path(url: str) -> Path:
    return Path(url2pathname(urlsplit(url).path))
