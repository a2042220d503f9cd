"""Work that depends only on its key, kept on disk between runs. A cache that fails is only a miss."""

import marshal
import os
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from importlib.machinery import PathFinder
from typing import Any, TypeVar

T = TypeVar("T")

_FORMAT = "work-v1"
_SHELVES = 64
_SHELF_BYTES = 4 << 20
_BLOCK_BYTES = 4096  # what the smallest file takes on disk
_CACHED_CODE = (
    "",
    "change",
    "code",
    "code/programs",
    "docs",
    "docs/listings",
    "docs/markup",
    "project",
    "system",
    "text",
)


class Store:
    """Keys and values are what `marshal` takes: plain data, so that reading an entry runs no code."""

    def __init__(self, folder: str) -> None:
        self._folder = os.path.join(folder, _FORMAT)
        self._written: set[str] = set()

    def get(self, *key: object) -> Any:
        path, label = self._place(key)
        with suppress(OSError, ValueError, EOFError, TypeError), open(path, "rb") as file:
            checksum, data = file.read(4), file.read()
            if checksum == _checksum(data):
                found_label, value = marshal.loads(data)
                return value if found_label == label else None
        return None

    def put(self, value: Any, *key: object) -> None:
        path, label = self._place(key)
        data, draft = marshal.dumps((label, value)), f"{path}.{os.urandom(4).hex()}"
        if len(data) > _SHELF_BYTES // 2:
            return
        with suppress(OSError):
            if (shelf := os.path.dirname(path)) not in self._written:
                os.makedirs(self._folder, mode=0o700, exist_ok=True)
                os.makedirs(shelf, exist_ok=True)
                self._written.add(shelf)
            with open(draft, "xb") as file:
                file.write(_checksum(data) + data)
            os.replace(draft, path)

    def close(self) -> None:
        for shelf in self._written:
            with suppress(OSError):
                _trim(shelf)

    def _place(self, key: tuple[object, ...]) -> tuple[str, str]:
        label = ascii((_code_version(), key))
        number = zlib.crc32(label.encode())
        return os.path.join(self._folder, f"{number % _SHELVES:02}", f"{number:08x}"), label


# For the whole process, so that no parser need be handed it.
_store: Store | None = None


@contextmanager
def kept_in(folder: str | None) -> Iterator[None]:
    """With no folder, nothing is read or kept."""
    global _store
    outer, _store = _store, Store(folder) if folder else None
    try:
        yield
    finally:
        if _store:
            _store.close()
        _store = outer


def remembered(work: Callable[[], T], *key: object) -> T:
    """`work` gives plain data; a None is not kept."""
    value: T | None = _store.get(*key) if _store else None
    if value is None:
        value = work()
        if _store and value is not None:
            _store.put(value, *key)
    return value


def _checksum(data: bytes) -> bytes:
    return zlib.crc32(data).to_bytes(4)


def _trim(shelf: str) -> None:
    """The oldest entries go first, and with them what a killed run left half written."""
    files = [(entry.stat(), entry.path) for entry in os.scandir(shelf)]
    total = 0
    for status, path in sorted(files, key=lambda file: -file[0].st_mtime_ns):
        total += max(status.st_size, _BLOCK_BYTES)
        if total > _SHELF_BYTES:
            os.unlink(path)


@cache
def _code_version() -> int:
    """Two installs from git may share a version number, so this goes by the files of the cached code."""
    package, marks = os.path.dirname(os.path.dirname(__file__)), [sys.version]
    for folder in _CACHED_CODE:
        with suppress(OSError):
            files = (entry for entry in os.scandir(os.path.join(package, folder)) if entry.is_file())
            marks += sorted(f"{file.name} {file.stat().st_size} {file.stat().st_mtime_ns}" for file in files)
    parsers = (PathFinder.find_spec(name) for name in ("pyromark", "ast_grep_py"))
    marks += [str(os.path.getmtime(parser.origin)) for parser in parsers if parser and parser.origin]
    return zlib.crc32(ascii(marks).encode())
