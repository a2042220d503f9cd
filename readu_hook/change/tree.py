"""The files of a repository at one moment."""

import unicodedata
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cached_property
from itertools import islice
from typing import NamedTuple
from zlib import crc32

from readu_hook import paths
from readu_hook.change.git import to_bytes, to_text
from readu_hook.change.objects import MAX_FILE_BYTES, GitObject, Objects
from readu_hook.system import cache
from readu_hook.text.decoding import decode
from readu_hook.text.own_output import is_own_output

LIST_TREE = ("ls-tree", "-r", "-z", "--full-tree")
MISSING = "its content is missing from this clone; fetch it to have it checked"
_SYMLINK, _SUBMODULE = "120000", "160000"
_MAX_LINK_HOPS = 20
_STREAM_BATCH = 60
_BUNDLE = 24  # files


class Entry(NamedTuple):
    mode: str
    oid: str

    @property
    def is_file(self) -> bool:
        return self.mode not in (_SYMLINK, _SUBMODULE)

    @property
    def is_symlink(self) -> bool:
        return self.mode == _SYMLINK


class OutOfSightError(Exception):
    """The path leads into a submodule or out of the repository, so nothing can be said of it."""


def listed_entries(output: bytes) -> dict[str, Entry]:
    """From what `LIST_TREE` prints."""
    listing = to_text(output)
    # With a submodule's type as short as `blob`, all records have the same columns.
    records = f"\0{listing}".replace(f"\0{_SUBMODULE} commit", f"\0{_SUBMODULE} link").split("\0")[1:-1]
    tab = records[0].index("\t") if records else 0
    # The plain constructor is twice as fast, which counts at 100,000 files.
    return {record[tab + 1 :]: tuple.__new__(Entry, (record[:6], record[12:tab])) for record in records}


class Texts:
    """Decoded blobs by id, shared by the trees of one change. What readu itself wrote reads as empty."""

    def __init__(self, objects: Objects) -> None:
        self.objects = objects
        self.by_oid: dict[str, str | None] = {}
        self.problems: dict[str, str] = {}
        self.doubtful: dict[str, str] = {}  # the encodings that we are unsure of

    def load(self, oids: Iterable[str]) -> None:
        unread = [oid for oid in oids if oid not in self.by_oid]
        for oid, blob in zip(unread, self.objects.read_many(unread), strict=True):
            self.by_oid[oid] = self.decode(oid, blob)

    def load_bundle(self, oids: list[str]) -> None:
        def readable() -> dict[str, str]:
            self.load(oids)
            sure = (oid for oid in oids if oid not in self.doubtful)  # or a later run would not know
            return {oid: text for oid in sure if (text := self.by_oid[oid]) is not None}

        if not all(oid in self.by_oid for oid in oids):
            self.by_oid |= cache.remembered(readable, "texts", oids)

    def decode(self, oid: str, blob: GitObject | None) -> str | None:
        if blob is None:
            self.problems[oid] = MISSING
        elif blob.data is None:
            self.problems[oid] = f"it is larger than {MAX_FILE_BYTES >> 20} MiB; split or exclude it"
        elif decoded := decode(blob.data):
            if decoded.rivals:
                self.doubtful[oid] = decoded.encoding
            return "" if is_own_output(text := decoded.text) else text
        else:
            self.problems[oid] = "it is not text; save it as UTF-8 or exclude it"
        return None


class Tree:
    def __init__(self, entries: dict[str, Entry], texts: Texts) -> None:
        self.entries = entries
        self._texts = texts
        self._ignore_files: dict[str, Callable[[str], bool]] = {}

    @cached_property
    def folders(self) -> set[str]:
        found = {""}
        for folder in {path.rpartition("/")[0] for path in self.entries}:
            while folder not in found:
                found.add(folder)
                folder = paths.parent(folder)
        return found

    @cached_property
    def by_name(self) -> dict[str, list[str]]:
        """The paths of the files that have each name."""
        found: dict[str, list[str]] = {}
        for path in self.entries:
            found.setdefault(paths.name(path), []).append(path)
        return found

    def named(self, names: tuple[str, ...]) -> list[str]:
        """For a few names, this is quicker than `by_name`."""
        return [path for path in self.entries if path.endswith(names) and paths.name(path) in names]

    def __contains__(self, path: str) -> bool:
        return path in self.entries or path in self.folders

    def text(self, path: str) -> str | None:
        """A file's text; None if there is no such file or it cannot be read (`problem` says why)."""
        oid = self.blob_of(path)
        return self._blob_text(oid) if oid else None

    def blob_of(self, path: str) -> str | None:
        entry = self.entries.get(path)
        if entry and entry.is_symlink:
            entry = self.entries.get(self.find(path) or "")
        return entry.oid if entry and entry.is_file else None

    def problem(self, path: str) -> str | None:
        entry = self.entries.get(path)
        return self._texts.problems.get(entry.oid) if entry else None

    def doubtful_encoding(self, path: str) -> str | None:
        """Of a file that has been read."""
        return self._texts.doubtful.get(self.entries[path].oid)

    def preload(self, files: Iterable[str]) -> None:
        """Read many files in few round trips."""
        self._texts.load(self.entries[path].oid for path in files)

    def preload_as_usual(self, files: Collection[str]) -> None:
        """For files that every run reads. They are cached in bundles, so that an edit spoils only one."""
        count = 1 << (len(files) // _BUNDLE).bit_length()
        bundles: dict[int, list[str]] = {}
        for path in sorted(files):
            bundles.setdefault(crc32(to_bytes(path)) % count, []).append(self.entries[path].oid)
        for oids in bundles.values():
            self._texts.load_bundle(oids)

    def stream(self, files: Iterable[str]) -> Iterator[tuple[str, str]]:
        """The readable ones among many files, without keeping them in memory."""
        remaining = iter(files)
        while batch := list(islice(remaining, _STREAM_BATCH)):
            oids = [self.entries[path].oid for path in batch]
            for path, oid, blob in zip(batch, oids, self._texts.objects.read_many(oids), strict=True):
                if (text := self._texts.decode(oid, blob)) is not None:
                    yield path, text

    def resolve(self, path: str) -> str | None:
        """The file or folder that a path leads to through symlinks; None if there is none."""
        for _ in range(_MAX_LINK_HOPS):
            if paths.escapes(path):
                raise OutOfSightError
            path = self.as_stored(path)
            reached = next(step for step in (path, *paths.ancestors(path)) if step in self)
            entry = self.entries.get(reached)
            if entry and entry.is_symlink:
                target = self._blob_text(entry.oid)
                if target is None or target.startswith("/"):
                    raise OutOfSightError
                path = paths.join(paths.parent(reached), target + path[len(reached) :])
            elif reached == path:
                return path
            elif entry and entry.mode == _SUBMODULE:
                raise OutOfSightError
            else:
                return None
        return None

    def find(self, path: str) -> str | None:
        """Like `resolve`, for callers to whom a path out of sight is as good as none."""
        try:
            return self.resolve(path)
        except OutOfSightError:
            return None

    def ignores(self, path: str) -> bool:
        """Whether a .gitignore covers the path, which suggests that a build or the user makes it."""
        for folder in paths.ancestors(path):
            inner = paths.relative(path, folder)
            if any(map(self._ignore_file(folder), (inner, f"{inner}/"))):
                return True
        return False

    def _ignore_file(self, folder: str) -> Callable[[str], bool]:
        if folder not in self._ignore_files:
            lines = (self.text(paths.join(folder, ".gitignore")) or "").split("\n")
            # Git passes over these malformed lines; the matcher would refuse the whole file.
            usable = [line for line in lines if line.strip("! ") and not line.rstrip().endswith("\\")]
            self._ignore_files[folder] = paths.matcher(usable)
        return self._ignore_files[folder]

    def as_stored(self, path: str) -> str:
        """macOS decomposes accented names; the same name either way is the same file."""
        if path.isascii() or path in self:
            return path
        forms = (unicodedata.normalize("NFC", path), unicodedata.normalize("NFD", path))
        return next((form for form in forms if form in self), path)

    def _blob_text(self, oid: str) -> str | None:
        if oid not in self._texts.by_oid:
            self._texts.by_oid[oid] = self._texts.decode(oid, self._texts.objects.read(oid))
        return self._texts.by_oid[oid]
