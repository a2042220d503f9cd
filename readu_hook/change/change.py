"""A change: the tree before, the tree after, and what became of each path."""

from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from readu_hook import paths
from readu_hook.change.diff import FileChange, changed_files
from readu_hook.change.git import Git
from readu_hook.change.hunks import Hunk, read_hunks
from readu_hook.change.objects import Objects
from readu_hook.change.pairing import paired_anew
from readu_hook.change.tree import LIST_TREE, MISSING, Texts, Tree, listed_entries
from readu_hook.data.result import Notice, Subject
from readu_hook.grouping import grouped

if TYPE_CHECKING:
    from readu_hook.change.sieve import Sieve

_FRONTS = ("__init__", "index", "_index", "mod", "readme")  # the file that stands for its folder
_SPLIT = 0.1  # of a file's rows; so few may turn up in other new files as imports or boilerplate


class Move(NamedTuple):
    path: str
    certain: bool


class Change:
    """From the commit `subject.base` (None: nothing) to the commit `subject.head` (None: git's index)."""

    def __init__(
        self, git: Git, objects: Objects, subject: Subject, files: list[FileChange] | None = None
    ) -> None:
        self.git = git
        self.objects = objects
        self.subject = subject
        self._texts = Texts(objects)
        if files is None:
            base = subject.base or empty_tree(git)
            with git.meanwhile(*LIST_TREE, base) as listing:
                files = changed_files(git, objects, base, subject.head)
                self.before = Tree(listed_entries(listing()), self._texts)
            files = paired_anew(files, self.before)
        self.files = files
        self.notices: list[Notice] = []
        self.merged: list[Change] = []  # the same change from the other parents of a merge in progress
        self.is_hook_fallback = False
        self._hunks: dict[FileChange, list[Hunk]] = {}
        self._moves: dict[str, Move | None] = {}

    @cached_property
    def before(self) -> Tree:
        return self.tree_at(self.subject.base)

    def tree_at(self, commit: str | None) -> Tree:
        return Tree(listed_entries(self.git.run(*LIST_TREE, commit)) if commit else {}, self._texts)

    @cached_property
    def after(self) -> Tree:
        entries = dict(self.before.entries)
        for path in self.by_old_path:
            del entries[path]
        entries.update((path, file.new) for path, file in self.by_new_path.items() if file.new)
        return Tree(entries, self._texts)

    @cached_property
    def sieve(self) -> "Sieve":
        from readu_hook.change.sieve import Sieve

        return Sieve(
            self.git, self.subject.head, len(self.after.entries), {*self.by_old_path, *self.by_new_path}
        )

    @cached_property
    def by_old_path(self) -> dict[str, FileChange]:
        return {file.old_path: file for file in self.files if file.old_path}

    @cached_property
    def by_new_path(self) -> dict[str, FileChange]:
        return {file.new_path: file for file in self.files if file.new_path}

    @cached_property
    def removed_paths(self) -> set[str]:
        """The files and folders that were there before and are not now."""
        files = {path for path in self.by_old_path if path not in self.after.entries}
        files -= self.after.folders if files else set()
        folders = {folder for path in files for folder in paths.ancestors(path)}
        return files | (folders - self.after.folders if files else set())

    def missing_blobs(self) -> set[str]:
        """Those that were asked for so far, and that this clone lacks."""
        return {oid for oid, problem in self._texts.problems.items() if problem == MISSING}

    def origin(self, path: str) -> str | None:
        """The path that a file had before the change; None if it is new."""
        file = self.by_new_path.get(path)
        return file.old_path if file else path

    def content(self, path: str) -> bytes:
        """A file's bytes after the change."""
        blob = self.objects.read(self.after.entries[path].oid)
        return (blob and blob.data) or b""

    def hunks(self, file: FileChange) -> list[Hunk]:
        if file not in self._hunks:
            self._hunks[file] = self._compared(file.old.oid, file.new.oid) if file.old and file.new else []
        return self._hunks[file]

    def _compared(self, *oids: str) -> list[Hunk]:
        """By text and not by bytes, so that line ends and encodings make no difference."""
        self._texts.load(oids)
        texts = [text.encode() for oid in oids if (text := self._texts.by_oid[oid]) is not None]
        if len(texts) < len(oids) or texts == [blob and blob.data for blob in self.objects.read_many(oids)]:
            return read_hunks(self.git, *oids)
        from readu_hook.change.scratch import scratch_git, store

        with scratch_git(self.git) as scratch:
            return read_hunks(scratch, *store(scratch, texts))

    def move_of(self, path: str) -> Move | None:
        """Where a removed file or folder went."""
        file = self.by_old_path.get(path)
        if file is None:
            if path not in self._moves:
                self._moves[path] = self._folder_move(path)
            return self._moves[path]
        if file.new_path:
            if path not in self._moves:
                self._moves[path] = self._rename(path, file.new_path, file.is_guess)
            return self._moves[path]
        # Rewritten too much for git to call it a rename.
        for alike in (paths.name, paths.without_ending):
            twins = [
                new for new in self._added_by_stem.get(paths.stem(path), []) if alike(new) == alike(path)
            ]
            if len(twins) == 1 and paths.stem(path) != "__init__":
                return Move(twins[0], certain=False)
        return None

    def _rename(self, old: str, new: str, is_guess: bool) -> Move:
        """Of a file that was split up, git names only the largest part."""
        parts = self._written_by_folder[paths.parent(new)]
        if paths.parent(new) == paths.without_ending(old) and len(parts) > 1:
            front = next((it for it in parts if paths.stem(it).lower() in _FRONTS), None)
            if front != new:
                return Move(front or new, certain=False)
        return Move(new, certain=not is_guess and not self._is_shared_out(old, new))

    def _is_shared_out(self, old: str, new: str) -> bool:
        if self.before.entries[old].oid == self.after.entries[new].oid:
            return False
        had = _rows(self.before, old)
        lost = had - _rows(self.after, new)
        return len(lost) > _SPLIT * len(had) and len(lost & self._added_rows) > _SPLIT * len(had)

    @cached_property
    def _added_rows(self) -> set[str]:
        added = [path for path, file in self.by_new_path.items() if not file.old]
        self.after.preload(added)
        return {row for path in added for row in _rows(self.after, path)}

    @cached_property
    def _written_by_folder(self) -> dict[str, list[str]]:
        return grouped(self.by_new_path, paths.parent)

    @cached_property
    def _added_by_stem(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for path, file in self.by_new_path.items():
            if not file.old:
                found.setdefault(paths.stem(path), []).append(path)
        return found

    @cached_property
    def _departures(self) -> dict[str, list[FileChange]]:
        """The files that were below each removed folder."""
        found: dict[str, list[FileChange]] = {}
        for path, file in self.by_old_path.items():
            for folder in self.removed_paths.intersection(paths.ancestors(path)):
                found.setdefault(folder, []).append(file)
        return found

    def files_from(self, folder: str) -> list[FileChange]:
        return self._departures.get(folder, [])

    def _folder_move(self, folder: str) -> Move | None:
        inside = self.files_from(folder)
        homes: dict[str, list[FileChange]] = {}
        for file in inside:
            inner = (file.old_path or "")[len(folder) :]
            if file.new_path and file.new_path.endswith(inner):
                homes.setdefault(file.new_path.removesuffix(inner), []).append(file)
        home = max(homes, key=lambda home: len(homes[home]), default=None)
        if home is None or len(homes[home]) < 0.5 * len(inside):
            return None
        return Move(home, certain=sum(not file.is_guess for file in homes[home]) >= 0.8 * len(inside))


def _rows(tree: Tree, path: str) -> set[str]:
    return set(map(str.strip, (tree.text(path) or "").split("\n"))) - {""}


def empty_tree(git: Git) -> str:
    return git.run("hash-object", "-t", "tree", "--stdin").decode().strip()
