"""Rules out files without reading them: on a large tree, `git grep` is many times as fast as we are."""

from collections.abc import Collection, Container

from readu_hook.change.git import Git, GitError, to_bytes, to_text

_FEWEST_FILES = 2000  # in a smaller tree, reading them all takes no longer
_MOST_NEEDLES = 30  # git tries one after the other
_MOST_SEARCHES = 8  # after these, what callers have read and kept is the quicker
_WIDE_MARKS = (b"\xff\xfe", b"\xfe\xff")  # text in UTF-16 does not have a needle's bytes


class Sieve:
    """For the files that a change leaves alone, which are the same in both trees."""

    def __init__(self, git: Git, head: str | None, size: int, changed: Collection[str]) -> None:
        self._git, self._head, self._size, self._changed = git, head, size, changed
        self._searches = 0
        self._edited: set[str] | None = None

    def without(self, needles: Collection[str], ignore_case: bool = False) -> Container[str]:
        """Files that surely have none of the needles; no file, if asking is not worth it or fails."""
        is_plain = all(needle and needle.isascii() and needle.isprintable() for needle in needles)
        if self._size < _FEWEST_FILES or not is_plain or not 0 < len(needles) <= _MOST_NEEDLES:
            return ()
        if self._searches == _MOST_SEARCHES:
            return ()
        self._searches += 1
        try:
            return self._search(needles, ignore_case).difference(self._changed)
        except GitError:  # a partial clone lacks a blob
            return ()

    def _search(self, needles: Collection[str], ignore_case: bool) -> set[str]:
        """Files on disk need no unpacking, so they are searched where they are as git has them."""
        edited = self._edited_files()
        on_disk = self._git.has_worktree and len(edited) < self._size / 10
        command = ["grep", "--files-without-match", "-z", "--fixed-strings", "-f", "-"]
        # Each of these overrides a setting that a user may have.
        command += ["--full-name", "--no-color", "--no-recurse-submodules", "--no-textconv", "--text"]
        command += ["--ignore-case"] * ignore_case
        command += [] if on_disk else [self._head, "--", ":/"] if self._head else ["--cached"]
        listed = self._git.run(*command, stdin=b"\n".join([*map(to_bytes, needles), *_WIDE_MARKS]))
        found = to_text(listed).split("\0")
        return set(found) - edited if on_disk else {it.removeprefix(f"{self._head}:") for it in found}

    def _edited_files(self) -> set[str]:
        if self._edited is None:
            command = ("diff-index", self._head) if self._head else ("diff-files",)
            options = ("--name-only", "-z", "--no-renames", "--ignore-submodules", "--")
            listed = self._git.run(*command, *options) if self._git.has_worktree else b""
            self._edited = set(to_text(listed).split("\0"))
        return self._edited
