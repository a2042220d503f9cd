"""Writes a link to a new destination in the manner of the old one. Each spelling is tried before use."""

import re
from collections.abc import Iterator
from urllib.parse import quote, unquote

from readu_hook import paths
from readu_hook.docs.linking.anchors import Spot
from readu_hook.docs.linking.resolver import Arrival
from readu_hook.docs.model import Doc, Link, Span
from readu_hook.docs.sites.base import is_route
from readu_hook.proof.context import Context

_INDEX_PAGES = ("index", "readme", "_index")


def written_parts(doc: Doc, link: Link) -> tuple[str, str, str]:
    """The path, the query with its `?`, and the fragment with its `#`."""
    written = doc.text[link.start : link.end]
    if link.kind in ("label", "name") or (link.kind == "xref" and not re.search(r"#|\.adoc$", written)):
        return "", "", written
    parts = re.fullmatch(r"([^?#]*)([^#]*)(.*)", written, re.DOTALL)
    assert parts
    return (parts[1], parts[2], parts[3]) if link.kind in ("url", "xref") else (written, "", "")


def spell_path(context: Context, doc: Doc, link: Link, old: str, new: str) -> str | None:
    """The path part of a link that leads to `new`, for one that led to `old`."""
    written = written_parts(doc, link)[0]
    site = context.links_after.sites.of(doc)
    usual = _spellings(doc, written, old, new, encoded=link.kind == "url")
    for spelling in (*site.spellings(doc, link, new), *usual):
        landing = context.links_after.follow(doc, link._replace(target=spelling))
        if landing.arrival is Arrival.FOUND and landing.path == context.change.after.find(new):
            return spelling
    return None


def spell_anchor(context: Context, doc: Doc, link: Link, page: Doc, spot: Spot) -> str | None:
    """The fragment part of a link that leads to `spot`."""
    written = written_parts(doc, link)[2]
    if link.kind in ("label", "name"):
        return spot[1]
    anchors = context.links_after.anchors(page, link, context.links_after.sites.of(doc))
    name = anchors.name_of.get(spot)
    if name is None:
        return None
    return "#" * written.startswith("#") + (quote(name) if "%" in written else name)


def spell_place(context: Context, doc: Doc, link: Link, old: str, page: Doc, spot: Spot) -> str | None:
    """A whole link to a spot of another page, for one that led to `old`."""
    path, anchor = (
        spell_path(context, doc, link, old, page.path),
        spell_anchor(context, doc, link, page, spot),
    )
    return f"{path}{written_parts(doc, link)[1]}#{anchor.removeprefix('#')}" if path and anchor else None


def caption_update(doc: Doc, link: Link, old: str, new: str, spelled: str) -> list[tuple[Span, str]]:
    """A caption that repeats the path, or the end of it, goes stale with it."""
    caption = doc.at(link.caption).strip("`*< \n")
    if caption and f"/{old}".endswith(f"/{caption}"):
        base = old.removesuffix(caption)
        shown = paths.name(new) if "/" not in caption else new.removeprefix(base)
    else:
        shown = spelled if caption and caption == written_parts(doc, link)[0] else caption
    start = doc.text.index(caption, link.caption[0])
    # An autolink is its own caption.
    return [((start, start + len(caption)), shown)] if shown != caption and start != link.start else []


def _spellings(doc: Doc, written: str, old: str, new: str, encoded: bool) -> Iterator[str]:
    def encode(path: str) -> str:
        unsafe = r"[^\w./~+@,=-]" if "%" not in written else r"[^a-zA-Z\d_./~+@,=-]"
        return (
            re.sub(unsafe, lambda char: quote(char[0], errors="surrogateescape"), path) if encoded else path
        )

    segments = written.removesuffix("/").split("/")
    pairs = [pair for pair in zip(_forms(old), _forms(new), strict=True) if all(pair)]
    # First the form that the link has: with or without its ending, or as a folder.
    pairs.sort(key=lambda pair: paths.name(pair[0]) != unquote(segments[-1]))
    for old_form, new_form in pairs:
        slash = "/" * (written.endswith("/") and is_route(new_form))
        kept, base = list(segments), old_form.split("/")
        while kept and base and unquote(kept[-1]) == base[-1]:
            del kept[-1], base[-1]
        if kept != segments and paths.is_within(new_form, "/".join(base)):
            yield "/".join([*kept, encode(paths.relative(new_form, "/".join(base)))]) + slash
        if "://" not in written and not written.startswith("{"):
            relative = encode(paths.relative(new_form, paths.parent(doc.path))) + slash
            if written.startswith("/"):
                yield f"/{encode(new_form)}{slash}"
            yield f"./{relative}" if written.startswith("./") and not relative.startswith(".") else relative


def _forms(path: str) -> tuple[str, ...]:
    route = paths.without_ending(path)
    folder = paths.parent(path) if paths.stem(path).lower() in _INDEX_PAGES else route
    return path, folder, route, f"{route}.html"
