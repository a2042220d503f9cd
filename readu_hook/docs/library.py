"""The docs of one tree, parsed only when asked for."""

from collections.abc import Iterable
from functools import cached_property
from unicodedata import normalize

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.docs.classify import Classifier, Role
from readu_hook.docs.limits import exceeded
from readu_hook.docs.model import Doc
from readu_hook.docs.stored import parsed
from readu_hook.errors import is_bug
from readu_hook.text.search import Needles


class Library:
    def __init__(self, tree: Tree, classifier: Classifier, known: dict[tuple[str, str], Doc | str]) -> None:
        """`known` is shared between the trees of a change, so that an untouched doc is parsed once."""
        self.tree = tree
        self._classifier = classifier
        self._known = known

    @cached_property
    def roles(self) -> dict[str, Role]:
        """The docs to check. A symlinked one is checked once, where its text is."""
        found = {}
        for path, role in self._classifier.roles(self.tree.entries).items():
            real = self.tree.find(path) if self.tree.entries[path].is_symlink else path
            if real in self.tree.entries and self.tree.entries[real].is_file:
                found[real] = role if real == path else self._classifier.role(real) or role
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
        self.tree.preload_as_usual(self.roles)
        return {path: text for path in self.roles if (text := self.tree.text(path)) is not None}

    @cached_property
    def current_texts(self) -> dict[str, str]:
        return {path: text for path, text in self.texts.items() if self.roles[path] is Role.CURRENT}

    def doc(self, path: str | None) -> Doc | None:
        """Any readable file as a doc, checked or not: links lead to excluded docs too."""
        if path is None or (text := self.tree.text(path)) is None:
            return None
        oid = self.tree.blob_of(path) or ""
        if (path, oid) not in self._known:
            self._known[path, oid] = exceeded(text) or _parsed_or_problem(path, text, oid)
        found = self._known[path, oid]
        return found if isinstance(found, Doc) else None

    def problem(self, path: str) -> str | None:
        """Why a doc is skipped."""
        if self.tree.text(path) is None:
            return self.tree.problem(path)
        found = self._known.get((path, self.tree.blob_of(path) or ""))
        return found if isinstance(found, str) else None

    def docs(self, found: Iterable[str]) -> list[Doc]:
        wanted, entries = sorted(found), self.tree.entries
        self.tree.preload(path for path in wanted if path in entries and entries[path].is_file)
        return [doc for path in wanted if (doc := self.doc(path))]

    def containing(self, needles: Iterable[str], ignore_case: bool = False) -> set[str]:
        """The docs whose text has any of the needles."""
        spellings = {normalize(form, needle) for needle in needles for form in ("NFC", "NFD")}
        search = Needles(needle.lower() if ignore_case else needle for needle in spellings)
        if not search:
            return set()
        return {
            path
            for path, text in self.texts.items()
            if search.found_in(text.lower() if ignore_case else text)
        }

    def under(self, folder: str) -> list[str]:
        return [path for path in self.roles if paths.is_within(path, folder)]


def _parsed_or_problem(path: str, text: str, oid: str) -> Doc | str:
    try:
        return parsed(path, text, oid)
    except BaseException as error:
        if not is_bug(error):
            raise
        return f"its parser stopped on an internal error ({error!r})"
