"""Reads zip and tar archives in memory. Nothing is extracted, and links are not followed."""

import bz2
import gzip
import lzma
import stat
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from io import BytesIO
from typing import NamedTuple

from readu_hook.outside.errors import OutsideError

MAX_MEMBERS = 50_000
MAX_MEMBER_BYTES = 8 * 2**20
MAX_EXPANDED_BYTES = 256 * 2**20
_MAX_EXTENDED_HEADER = 16 * 2**10
_EXTENDED_HEADERS = (tarfile.XHDTYPE, tarfile.XGLTYPE, tarfile.SOLARIS_XHDTYPE, tarfile.GNUTYPE_LONGNAME)
_ZIP_ENTRY = b"PK\1\2"
_DAMAGE = (
    *(zipfile.BadZipFile, tarfile.TarError, zlib.error, lzma.LZMAError),
    *(OSError, EOFError, ValueError, RuntimeError, OverflowError, IndexError),
)


class _Member(NamedTuple):
    size: int
    read: Callable[[], bytes]


class Archive:
    def __init__(self, members: Mapping[str, _Member]) -> None:
        self._members = members
        self.names = sorted(members)  # of regular files

    def read(self, name: str) -> bytes:
        member = self._members.get(name)
        if member is None:
            raise OutsideError("the archive has no such file")
        if member.size > MAX_MEMBER_BYTES:
            raise OutsideError("the file is too large")
        with _reading():
            return member.read()


def open_archive(data: bytes) -> Archive:
    """It may take a second or two, so a coroutine calls it through `in_thread`."""
    with _reading():
        is_zip = data.startswith((b"PK\3\4", b"PK\5\6"))
        return Archive(_zip_members(data) if is_zip else _tar_members(_decompressed(data)))


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except _DAMAGE:
        raise OutsideError("the data is not a readable zip or tar archive") from None


def _check_caps(members: int = 0, expanded: int = 0) -> None:
    if members > MAX_MEMBERS:
        raise OutsideError("the archive has too many files")
    if expanded > MAX_EXPANDED_BYTES:
        raise OutsideError("the archive expands too far")


def _zip_members(data: bytes) -> dict[str, _Member]:
    _check_caps(members=data.count(_ZIP_ENTRY))
    archive = zipfile.ZipFile(BytesIO(data))
    files = [
        entry
        for entry in archive.infolist()
        if not entry.is_dir() and not stat.S_ISLNK(entry.external_attr >> 16)
    ]
    _check_caps(expanded=sum(entry.file_size for entry in files))

    def member(entry: zipfile.ZipInfo) -> _Member:
        def read() -> bytes:
            # zipfile bounds what it inflates for these methods only, and only if it is given a size.
            if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise OutsideError("the file is compressed in an unusual way")
            with archive.open(entry) as file:
                return file.read(entry.file_size)

        return _Member(entry.file_size, read)

    return {entry.filename: member(entry) for entry in files}


def _decompressed(data: bytes) -> bytes:
    most = MAX_EXPANDED_BYTES + 1
    if data.startswith(b"\x1f\x8b"):
        data = gzip.GzipFile(fileobj=BytesIO(data)).read(most)
    elif data.startswith(b"BZh"):
        data = bz2.BZ2File(BytesIO(data)).read(most)
    elif data.startswith(b"\xfd7zXZ"):
        data = lzma.LZMADecompressor(memlimit=2**27).decompress(data, most)
    _check_caps(expanded=len(data))
    return data


class _BoundedHeader(tarfile.TarInfo):
    def _proc_member(self, archive: tarfile.TarFile) -> object:
        """tarfile's hook for subclasses. Older Pythons parse an extended header in quadratic time."""
        if self.size < 0 or (self.type in _EXTENDED_HEADERS and self.size > _MAX_EXTENDED_HEADER):
            raise ValueError
        return super()._proc_member(archive)  # type: ignore[misc]


def _tar_members(data: bytes) -> dict[str, _Member]:
    def member(start: int, size: int) -> _Member:
        return _Member(size, lambda: data[start : start + size])

    members = {}
    with tarfile.open(fileobj=BytesIO(data), mode="r:", tarinfo=_BoundedHeader, errors="replace") as archive:
        for count, entry in enumerate(archive, 1):
            _check_caps(members=count)
            if entry.isfile() and not entry.issparse():
                members[entry.name.removeprefix("./")] = member(entry.offset_data, entry.size)
    return members
