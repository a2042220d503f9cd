"""The docs of one tree, parsed only when asked for."""

from collections.abc import Callable, Iterable
from functools import cached_property

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.docs.classify import Role
from readu_hook.docs.markup import parse
from readu_hook.docs.model import Doc
from readu_hook.search import Needles


class Library:
    def __init__(
        self, tree: Tree, role_of: Callable[[str], Role | None], parsed: dict[tuple[str, str], Doc]
    ) -> None:
        """`parsed` is shared between the trees of a change, so that an untouched doc is parsed once."""
        self.tree = tree
        self._role_of = role_of
        self._parsed = parsed

    @cached_property
    def roles(self) -> dict[str, Role]:
        """The docs to check. A symlinked one is checked once, where its text is."""
        found = {}
        for path, entry in self.tree.entries.items():
            if role := self._role_of(path):
                real = self.tree.find(path) if entry.is_symlink else path
                if real in self.tree.entries and self.tree.entries[real].is_file:
                    found[real] = self._role_of(real) or role
        return found

    @cached_property
    def aliases(self) -> dict[str, list[str]]:
        """The symlinks that lead to each file."""
        found: dict[str, list[str]] = {}
        for path, entry in self.tree.entries.items():
            if entry.is_symlink and (real := self.tree.find(path)):
                found.setdefault(real, []).append(path)
        return found

    @cached_property
    def texts(self) -> dict[str, str]:
        self.tree.preload(self.roles)
        return {path: text for path in self.roles if (text := self.tree.text(path)) is not None}

    def doc(self, path: str | None) -> Doc | None:
        """Any readable file as a doc, checked or not: links lead to excluded docs too."""
        if path is None or (text := self.tree.text(path)) is None:
            return None
        key = (path, text)
        if key not in self._parsed:
            self._parsed[key] = parse(path, text)
        return self._parsed[key]

    def docs(self, found: Iterable[str]) -> list[Doc]:
        return [doc for path in sorted(found) if (doc := self.doc(path))]

    def containing(self, needles: Iterable[str], ignore_case: bool = False) -> set[str]:
        """The docs whose text has any of the needles."""
        search = Needles(needle.lower() if ignore_case else needle for needle in needles)
        if not search:
            return set()
        return {
            path
            for path, text in self.texts.items()
            if search.found_in(text.lower() if ignore_case else text)
        }

    def under(self, folder: str) -> list[str]:
        return [path for path in self.roles if paths.is_within(path, folder)]
