"""Which docs list some names. Only those that have them other than amid a sentence are parsed."""

from bisect import bisect_left
from collections.abc import Collection, Iterator
from functools import cached_property
from zlib import crc32

from readu_hook import paths
from readu_hook.change.git import to_bytes
from readu_hook.docs.classify import Role
from readu_hook.docs.editions import is_translation
from readu_hook.docs.library import Library
from readu_hook.docs.listings.names import key_of
from readu_hook.grouping import grouped
from readu_hook.system import cache
from readu_hook.text.regex import regex

_AMID_A_SENTENCE = regex(r"(?<=[a-z] )(?<! or )(?<! and )[a-z]++(?=[ \n](?!or |and )[a-z]|[.:]\s)")
_NAME = regex(r"[A-Za-z][\w\\-]*+")
_LONGER_NAMES = (
    regex(r"(?m)(?:^[ \t]*+[-*+#]++|\|) [*_\[]*+([A-Za-z]\w*+(?: \w++){1,3}+)(?! [a-z])"),  # for display
    regex(r"(?<![\w.-])-*+([a-z][\w-]*+(?:[./:][\w-]++)++)"),  # of several parts
    regex(r"(?<![\w/])(/\w[\w{}<>:./-]*+)"),  # a route
)
_BUNDLE = 64  # docs in one entry of the cache, so that an edit spoils only one of a few


def set_off_keys(text: str) -> set[str]:
    """Variables also as they are written, to be found by their prefix."""
    names = {
        *_NAME.findall(_AMID_A_SENTENCE.sub("", text)),
        *(it for form in _LONGER_NAMES for it in form.findall(text)),
    }
    return {*map(key_of, names), *(name for name in names if name.isupper() and "_" in name)}


class ListedNames:
    """A translation follows its original later, so only originals are held to the code."""

    def __init__(self, library: Library) -> None:
        self._library, tree = library, library.tree
        self._listings: dict[str, list[set[str]]] = {}
        docs = sorted(
            path for path, role in library.roles.items() if role is Role.CURRENT and not is_translation(path)
        )
        count = 1 << (len(docs) // _BUNDLE).bit_length()
        self._by_doc: dict[str, set[str]] = {}
        for bundle in grouped(docs, lambda path: crc32(to_bytes(path)) % count).values():

            def read(bundle: list[str] = bundle) -> list[str]:
                tree.preload(bundle)
                return [" ".join(set_off_keys(tree.text(path) or "")) for path in bundle]

            stored = cache.remembered(read, "listed", [tree.entries[path].oid for path in bundle])
            self._by_doc |= {path: set(keys.split()) for path, keys in zip(bundle, stored, strict=True)}
        self.anywhere: set[str] = set().union(*self._by_doc.values())

    def in_doc(self, path: str) -> set[str]:
        return self._by_doc.get(path, set())

    def outside(self, path: str, keys: Collection[str]) -> set[str]:
        """Those of the keys that another doc has."""
        wanted = set(keys)
        return {key for other, its in self._by_doc.items() if other != path for key in wanted & its}

    def variables_with(self, prefix: str) -> list[str]:
        return self._variables[
            bisect_left(self._variables, prefix) : bisect_left(self._variables, f"{prefix}~")
        ]

    @cached_property
    def _variables(self) -> list[str]:
        return sorted(name for name in self.anywhere if "_" in name)

    def docs_listing(self, keys: Collection[str], fewest: float, wanted: str = "") -> Iterator[str]:
        """Those in which one listing has so many of the keys, and the wanted one."""
        known = self.anywhere.intersection(keys)
        for path, set_off in (
            self._by_doc.items() if len(known) >= fewest and (not wanted or wanted in self.anywhere) else ()
        ):
            may_list = len(known & set_off) >= fewest and (not wanted or wanted in set_off)
            if may_list and any(
                len(known & listed) >= fewest and (not wanted or wanted in listed)
                for listed in self._listed(path)
            ):
                yield path

    def _listed(self, path: str) -> list[set[str]]:
        def read() -> list[set[str]]:
            from readu_hook.docs.listings.reading import listings_in

            doc = self._library.doc(path)
            return [set(listing.named) for listing in listings_in(doc)] if doc else []

        if path not in self._listings:
            oid = self._library.tree.entries[path].oid
            self._listings[path] = cache.remembered(read, "listings", oid, paths.name(path))
        return self._listings[path]
