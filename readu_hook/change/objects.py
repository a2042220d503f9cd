"""Reads git objects through one long-lived `git cat-file --batch`."""

import subprocess
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from readu_hook.change.git import Git, to_bytes

MAX_FILE_BYTES = 8 * 1024 * 1024
_BATCH = 60  # so many ids fit the smallest pipe, so writing them never waits for our own reading


class GitObject(NamedTuple):
    oid: str
    data: bytes | None  # None if it is larger than MAX_FILE_BYTES


class Commit(NamedTuple):
    oid: str
    parents: tuple[str, ...]


class Objects:
    def __init__(self, git: Git) -> None:
        self._git = git
        self._process: subprocess.Popen[bytes] | None = None

    def read(self, name: str) -> GitObject | None:
        """None if the clone lacks the object."""
        return None if "\n" in name else self._read_batch([name])[0]

    def read_many(self, oids: Sequence[str]) -> Iterator[GitObject | None]:
        for start in range(0, len(oids), _BATCH):
            yield from self._read_batch(oids[start : start + _BATCH])

    def commit(self, revision: str) -> Commit | None:
        named = self.read(revision)
        found = named and self.read(f"{named.oid}^{{commit}}")
        if not found or found.data is None:
            return None
        # The object itself names its parents even where a shallow clone hides them.
        header = found.data.partition(b"\n\n")[0].split(b"\n")
        return Commit(found.oid, tuple(line[7:].decode() for line in header if line.startswith(b"parent ")))

    def close(self) -> None:
        if self._process:
            with suppress(OSError):
                self._process.communicate()
            self._process = None

    def _read_batch(self, names: Sequence[str]) -> list[GitObject | None]:
        found: list[GitObject | None] = []
        while len(found) < len(names):
            try:
                found.extend(self._exchange(names[len(found) :]))
            except (EOFError, BrokenPipeError):
                # Git dies on an object that a partial clone may not fetch; carry on after it.
                self.close()
                found.append(None)
        return found

    def _exchange(self, names: Sequence[str]) -> Iterator[GitObject | None]:
        self._process = self._process or self._git.start("cat-file", "--batch", stderr=subprocess.DEVNULL)
        requests, answers = self._process.stdin, self._process.stdout
        assert requests and answers
        requests.write(to_bytes("".join(f"{name}\n" for name in names)))
        requests.flush()
        for _ in names:
            header = answers.readline().split()
            if not header:
                raise EOFError
            if not header[-1].isdigit():
                yield None
                continue
            size = int(header[-1])
            data = answers.read(size) if size <= MAX_FILE_BYTES else None
            for done in range(0, size if data is None else 0, MAX_FILE_BYTES):
                answers.read(min(MAX_FILE_BYTES, size - done))
            if not answers.read(1):
                raise EOFError
            yield GitObject(header[0].decode(), data)
