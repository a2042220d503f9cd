"""Which docs may have a link that the change affects. The others are never parsed."""

import re
from collections import Counter
from typing import NamedTuple
from unicodedata import normalize

from readu_hook import paths
from readu_hook.change.diff import FileChange
from readu_hook.docs.classify import MARKUP
from readu_hook.docs.linking.anchors import anchors_of, spots_of
from readu_hook.docs.linking.site_files import SHARED_ATTRIBUTES, SITE_CONFIG
from readu_hook.docs.linking.slugs import ALL_STYLES
from readu_hook.docs.model import Doc, Link
from readu_hook.proof.context import Context
from readu_hook.text.regex import regex
from readu_hook.text.search import Needles

_DIRECTIVE_TARGET = regex(r"^[ \t]*(?:\.\. +[\w-]+::|:name:) +(\S.*)", re.MULTILINE)
_URL_SAFE = regex(r"[\w.#~-]*", re.ASCII)
_ROUTING_SETTINGS = ("id", "slug", "aliases", "redirect_from", "permalink", "url", "page-aliases")


class _Signs(NamedTuple):
    """What an old link must spell for the change to have broken it."""

    names: set[str]  # in any letter case
    line_anchors: set[str]


def docs_within_reach(context: Context) -> list[Doc]:
    signs = context.shared(_signs)
    if signs is None:
        return context.after.docs(context.after.roles)
    reached = context.after.containing(signs.names, ignore_case=True)
    reached |= context.after.containing(signs.line_anchors)
    return context.after.docs(reached | {doc.path for doc in context.changed_docs})


def links_within_reach(context: Context, doc: Doc) -> list[Link]:
    """A long page has thousands, of which a small edit can have broken few."""
    needles, earlier = context.shared(_needles), context.earlier(doc)
    is_in_place = earlier and (earlier.path, earlier.settings) == (doc.path, doc.settings)
    if needles is None or earlier is None or not is_in_place or context.prover.watched:
        return doc.links
    kept = {link.target for link in earlier.links if link.kind == "url" and "{" not in link.target}
    return [
        link
        for link in doc.links
        if link.target not in kept
        # A page may lose an anchor with an include, of which there is no sign.
        or (earlier is not doc and link.target.startswith("#"))
        or (needles and needles.found_in(normalize("NFC", link.target.lower())))
    ]


def _signs(context: Context) -> _Signs | None:
    """None if any link may be affected."""
    names = {paths.stem(path) for path in context.change.removed_paths}
    line_anchors: set[str] = set()
    for file in context.change.files:
        if file.old_path is None:
            continue
        if _may_affect_any_link(context, file):
            return None
        if paths.ending(file.old_path) not in MARKUP:  # a rendered page shows no lines
            line_anchors.add(f"{paths.name(file.old_path)}#L")
        if _is_page(context, file.old_path):
            names |= _lost_anchors(context, file.old_path)
    return _Signs(_with_quoted(names), _with_quoted(line_anchors))


def _needles(context: Context) -> Needles | None:
    signs = context.shared(_signs)
    return signs and Needles(normalize("NFC", it.lower()) for it in signs.names | signs.line_anchors)


def _with_quoted(needles: set[str]) -> set[str]:
    return needles | {_quoted(needle) for needle in needles if not _URL_SAFE.fullmatch(needle)}


def _quoted(text: str) -> str:
    from urllib.parse import quote

    return quote(text, safe="#", errors="surrogateescape")


def _is_page(context: Context, path: str) -> bool:
    return paths.ending(path) in MARKUP or context.role_of(path) is not None


def _may_affect_any_link(context: Context, file: FileChange) -> bool:
    """Routes, index pages and symlinks are reached by links that do not spell their file's name."""
    path = file.old_path or ""
    if SITE_CONFIG.search(path) or SHARED_ATTRIBUTES.search(path) or (file.old and file.old.is_symlink):
        return True
    if not _is_page(context, path):
        return False
    old, new = context.before.doc(path), context.after.doc(path)
    if old is None or new is None:
        return old is not None
    return any(old.settings.get(key) != new.settings.get(key) for key in _ROUTING_SETTINGS)


def _lost_anchors(context: Context, path: str) -> set[str]:
    old, new = context.before.doc(path), context.after.doc(path)
    if old and new and old.markup == "markdown" and _spots(old) <= _spots(new):
        return set()
    lost = _anchor_names(old) - _anchor_names(new)
    # The page's own name catches links that spell an anchor in some way we do not know.
    return lost | {f"{paths.stem(path)}#", f"{paths.name(path)}#"} if lost else set()


def _spots(doc: Doc) -> Counter[tuple[object, ...]]:
    return Counter(spot[1:] for spot in spots_of(doc))


def _anchor_names(doc: Doc | None) -> set[str]:
    if doc is None:
        return set()
    names = set(anchors_of(doc, ALL_STYLES))
    if doc.markup == "markdown":
        return {f"#{name}" for name in names} | {anchor.name for anchor in doc.anchors}
    return names | {heading.text for heading in doc.headings} | set(_DIRECTIVE_TARGET.findall(doc.text))
