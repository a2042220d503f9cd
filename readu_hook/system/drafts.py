"""The place beside a file where its new content is written first. Git ignores it."""

import os
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from zlib import crc32

DRAFT_FOLDERS = f".readu-{'[0-9a-f]' * 8}/"  # as in .gitignore
_PATIENCE = 5  # seconds; a run that holds a folder for longer has been suspended
_PAUSE = 0.005


@contextmanager
def draft_for(path: str) -> Iterator[str]:
    """Runs that write one file take turns in a folder named after it, and so clear what a killed one left.

    Where that folder cannot be locked, each run has one of its own.
    """
    parent, name = os.path.split(path)
    folder = os.path.join(parent, f".readu-{crc32(os.fsencode(name)):08x}")
    with ExitStack() as cleanup:
        if (lock := _locked(folder)) is not None:
            cleanup.callback(os.close, lock)
        else:
            folder = os.path.join(parent, f".readu-{os.urandom(4).hex()}")
            os.makedirs(folder)
        cleanup.callback(shutil.rmtree, folder, ignore_errors=True)
        with suppress(FileExistsError), open(os.path.join(folder, ".gitignore"), "xb") as file:
            file.write(b"*\n")
        yield os.path.join(folder, os.urandom(8).hex())


def _locked(folder: str) -> int | None:
    """Makes the folder, and gives the descriptor that holds its lock."""
    if sys.platform == "win32":
        return None
    import fcntl

    deadline = time.monotonic() + _PATIENCE
    while time.monotonic() < deadline:
        try:
            with ExitStack() as failure:
                with suppress(FileExistsError):
                    os.makedirs(folder)
                lock = os.open(folder, os.O_RDONLY | os.O_DIRECTORY | os.O_NOFOLLOW)
                failure.callback(os.close, lock)
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
                if os.path.samestat(os.fstat(lock), os.lstat(folder)):  # its last holder removes it
                    failure.pop_all()
                    return lock
        except (BlockingIOError, FileNotFoundError):
            time.sleep(_PAUSE)
        except OSError:
            with suppress(OSError):
                os.rmdir(folder)
            break
    return None
