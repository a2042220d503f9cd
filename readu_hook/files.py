"""Reads and replaces the files that readu keeps in a project."""

import os
import shutil
import tempfile
from contextlib import suppress

from readu_hook.errors import ReaduError
from readu_hook.text import Decoded, decode


def read_file(path: str) -> Decoded | None:
    """None if there is no such file."""
    try:
        with open(path, "rb") as file:
            decoded = decode(file.read())
    except FileNotFoundError:
        return None
    except OSError as error:
        raise ReaduError(f"cannot read {path} ({error.strerror}); check its permissions.") from None
    if decoded is None:
        raise ReaduError(f"{path} is not text; save it as UTF-8.")
    return decoded


def replace_file(path: str, content: bytes) -> None:
    """Whole or not at all, and never through a link, which a stranger's commit could point anywhere."""
    if os.path.islink(path):
        raise ReaduError(
            f"{path} is a symbolic link, which readu does not write through; replace it with a file."
        )
    try:
        os.makedirs(os.path.dirname(path) or ".", exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".readu-", dir=os.path.dirname(path) or ".") as folder:
            with open(draft := os.path.join(folder, "draft"), "wb") as file:
                file.write(content)
            with suppress(FileNotFoundError):
                shutil.copymode(path, draft)
            os.replace(draft, path)
    except OSError as error:
        raise ReaduError(
            f"cannot write {path} ({error.strerror}); check its folder and permissions."
        ) from None
