"""Which docs may have a link that the change affects. The others are never parsed."""

import re

from readu_hook import paths
from readu_hook.change.diff import FileChange
from readu_hook.docs.classify import MARKUP
from readu_hook.docs.linking.anchors import anchors_of
from readu_hook.docs.linking.site_files import SHARED_ATTRIBUTES, SITE_CONFIG
from readu_hook.docs.linking.slugs import ALL_STYLES
from readu_hook.docs.model import Doc
from readu_hook.proof.context import Context
from readu_hook.text.regex import regex

_DIRECTIVE_TARGET = regex(r"^[ \t]*(?:\.\. +[\w-]+::|:name:) +(\S.*)", re.MULTILINE)
_URL_SAFE = regex(r"[\w.#~-]*", re.ASCII)
_ROUTING_SETTINGS = ("id", "slug", "aliases", "redirect_from", "permalink", "url", "page-aliases")


def docs_within_reach(context: Context) -> list[Doc]:
    change = context.change
    needles: set[str] = set()
    line_anchors: set[str] = set()
    for file in change.files:
        if file.old_path is None:
            continue
        if _may_affect_any_link(context, file):
            return context.after.docs(context.after.roles)
        line_anchors.add(f"{paths.name(file.old_path)}#L")
        if _is_page(context, file.old_path):
            needles |= _lost_anchors(context, file.old_path)
    needles |= {paths.stem(path) for path in change.removed_paths}
    reached = context.after.containing(_with_quoted(needles), ignore_case=True)
    reached |= context.after.containing(_with_quoted(line_anchors))
    return context.after.docs(reached | {doc.path for doc in context.changed_docs})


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
    lost = _anchor_names(context.before.doc(path)) - _anchor_names(context.after.doc(path))
    # The page's own name catches links that spell an anchor in some way we do not know.
    return lost | {f"{paths.stem(path)}#", f"{paths.name(path)}#"} if lost else set()


def _anchor_names(doc: Doc | None) -> set[str]:
    if doc is None:
        return set()
    names = set(anchors_of(doc, ALL_STYLES))
    if doc.markup == "markdown":
        return {f"#{name}" for name in names} | {anchor.name for anchor in doc.anchors}
    return names | {heading.text for heading in doc.headings} | set(_DIRECTIVE_TARGET.findall(doc.text))
