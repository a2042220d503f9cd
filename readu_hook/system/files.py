"""Reads files on disk, and replaces them whole."""

import errno
import os
import stat
import sys
import time
from collections.abc import Callable
from contextlib import suppress

from readu_hook.errors import ReaduError
from readu_hook.system.drafts import draft_for
from readu_hook.system.signals import stops_deferred
from readu_hook.text.decoding import Decoded, decode

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_HELD_OPEN = (5, 32)  # Windows: access denied, sharing violation
_PAUSES = (0.01, 0.05, 0.2, 0.5)  # seconds


class WriteError(ReaduError):
    def __init__(self, path: str, error: OSError) -> None:
        self.errno = error.errno
        advice = "make room and try again" if error.errno in _NO_ROOM else "check its folder and permissions"
        self.reason = f"({error.strerror}); {advice}"
        super().__init__(f"cannot write {path} {self.reason}.")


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


def saved_like(old: Decoded | None, text: str, path: str) -> bytes:
    """New text for a file, in the form in which it was saved."""
    if old is None:
        return text.encode()
    if not old.can_write(old.text, text):
        raise ReaduError(f"the encoding of {path} cannot hold the new text; save it as UTF-8.")
    return old.replaced([(0, len(old.text), text)])


def is_behind_link(path: str) -> bool:
    """For a path below a resolved folder. On Windows, resolving also corrects the letter case."""
    return os.path.normcase(os.path.realpath(path)) != os.path.normcase(path)


def replace_file(path: str, content: bytes, last_check: Callable[[], None] = lambda: None) -> None:
    """Whole or not at all, and never through a link, which a stranger's commit could point anywhere.

    `last_check` runs just before the new content takes the file's place, and may raise to prevent that.
    """
    if os.path.islink(path):
        raise ReaduError(
            f"{path} is a symbolic link, which readu does not write through; replace it with a file."
        )
    with stops_deferred():
        try:
            with draft_for(path) as draft:
                _write_draft(draft, content, path)
                last_check()
                _move(draft, path)
        except OSError as error:
            raise WriteError(path, error) from None


def _write_draft(draft: str, content: bytes, original: str) -> None:
    with open(draft, "xb") as file:
        if sys.platform != "win32" and os.path.exists(original):
            status = os.stat(original)
            with suppress(PermissionError):  # some file systems have no modes, and only root sets owners
                os.chmod(draft, stat.S_IMODE(status.st_mode))
                os.chown(draft, status.st_uid, status.st_gid)  # in a container, root fixes the user's files
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def _move(draft: str, path: str) -> None:
    """Windows refuses while another program, such as a virus scanner, has either file open."""
    for pause in _PAUSES:
        try:
            return os.replace(draft, path)
        except PermissionError as error:
            if getattr(error, "winerror", None) not in _HELD_OPEN:
                raise
        time.sleep(pause)
    return os.replace(draft, path)
