"""A doc is parsed once for each blob: what the parser found is kept in the cache."""

from typing import Any

from readu_hook import paths
from readu_hook.docs.markup import parse
from readu_hook.docs.model import Anchor, Code, Doc, Heading, Link
from readu_hook.system import cache

_RECORDS: dict[str, Any] = {"links": Link, "headings": Heading, "anchors": Anchor, "code": Code}
_PLAIN = ("markup", "comments", "past", "settings", "generates_anchors", "component_labels")


def parsed(path: str, text: str, oid: str) -> Doc:
    fields = cache.remembered(lambda: _fields_of(parse(path, text)), "doc", oid, paths.name(path))
    doc = Doc(path, text, fields["markup"])
    for name, value in fields.items():
        setattr(doc, name, list(map(_RECORDS[name]._make, value)) if name in _RECORDS else value)
    return doc


def _fields_of(doc: Doc) -> dict[str, Any]:
    records = {name: list(map(tuple, getattr(doc, name))) for name in _RECORDS}
    return records | {name: getattr(doc, name) for name in _PLAIN}
