"""Reads and writes docs in the working tree, and nowhere else."""

import os
import stat
import tempfile
from contextlib import suppress

from readu_hook.change.git import Git
from readu_hook.repair.draft import UnfixableError
from readu_hook.repair.plan import FileRepair


def read_doc(git: Git, path: str) -> bytes:
    on_disk = git.disk_path(path)
    # Docs are checked where their text is, so any link on the way was made since, and may lead anywhere.
    if os.path.realpath(on_disk) != on_disk:
        raise UnfixableError("the file is behind a symbolic link")
    if not os.path.isfile(on_disk):
        raise UnfixableError("the file is not in the working tree")
    try:
        with open(on_disk, "rb") as file:
            return file.read()
    except OSError as error:
        raise UnfixableError(f"the file cannot be read ({error.strerror})") from None


def write_doc(git: Git, repair: FileRepair) -> None:
    """Whole or not at all."""
    on_disk, temporary = git.disk_path(repair.path), ""
    try:
        status = os.stat(on_disk)
        descriptor, temporary = tempfile.mkstemp(prefix=".readu-", dir=os.path.dirname(on_disk))
        with open(descriptor, "wb") as file:
            file.write(repair.new)
            file.flush()
            os.fsync(descriptor)
        if hasattr(os, "chown"):  # in a container, root fixes the user's files
            with suppress(PermissionError):
                os.chown(temporary, status.st_uid, status.st_gid)
        os.chmod(temporary, stat.S_IMODE(status.st_mode))
        if read_doc(git, repair.path) != repair.old:
            raise UnfixableError("the file was edited while readu ran")
        os.replace(temporary, on_disk)
    except OSError as error:
        raise UnfixableError(f"the file cannot be written ({error.strerror})") from None
    finally:
        with suppress(FileNotFoundError):
            os.unlink(temporary)
