"""Reads and writes docs in the working tree, and nowhere else."""

import os

from readu_hook.change.git import Git
from readu_hook.repair.draft import CANNOT_HOLD, UnfixableError
from readu_hook.repair.plan import FileRepair
from readu_hook.system.files import WriteError, is_behind_link, replace_file
from readu_hook.text.decoding import Decoded, decode


class WorktreeDocs:
    """A doc that has a `working-tree-encoding` is given and taken in UTF-8, as git's patches have it."""

    def __init__(self, git: Git) -> None:
        self._git = git
        self._seen: dict[str, bytes] = {}
        self._converted: dict[str, Decoded] = {}

    def read(self, path: str) -> bytes:
        if path not in self._seen:
            self._seen[path] = self._on_disk(path)
            if converted := self._in_declared_encoding(path):
                self._converted[path] = converted
        return self._converted[path].raw.encode() if path in self._converted else self._seen[path]

    def write(self, repair: FileRepair) -> None:
        def require_unchanged() -> None:
            # Another run may have made the same repair meanwhile.
            if self._on_disk(repair.path) not in (self._seen[repair.path], content):
                raise UnfixableError("the file was edited while readu ran")

        converted = self._converted.get(repair.path)
        try:
            content = converted.encode(repair.new.decode()) if converted else repair.new
            require_unchanged()  # also first, so that not even a draft is written behind a new link
            replace_file(self._git.disk_path(repair.path), content, require_unchanged)
        except UnicodeEncodeError:
            raise UnfixableError(CANNOT_HOLD) from None
        except WriteError as error:
            raise UnfixableError(f"the file cannot be written {error.reason}") from None

    def _on_disk(self, path: str) -> bytes:
        on_disk = self._git.disk_path(path)
        # Docs are checked where their text is, so any link on the way was made since, and may lead anywhere.
        if is_behind_link(on_disk):
            raise UnfixableError("the file is behind a symbolic link")
        if not os.path.isfile(on_disk):
            raise UnfixableError("the file is not in the working tree")
        try:
            with open(on_disk, "rb") as file:
                return file.read()
        except OSError as error:
            raise UnfixableError(f"the file cannot be read ({error.strerror})") from None

    def _in_declared_encoding(self, path: str) -> Decoded | None:
        declared = self._git.ask("check-attr", "working-tree-encoding", "--", path).rpartition(": ")[2]
        if declared.lower() in ("", "unspecified", "unset", "utf-8", "utf8"):
            return None
        try:
            decoded = decode(self._seen[path], declared)
        except LookupError:  # a name that git knows and Python does not
            return None
        is_exact = decoded and not decoded.is_guess and decoded.encode(decoded.raw) == self._seen[path]
        return decoded if is_exact else None
