"""The configuration keys that a doc's examples set, each with the keys that it is nested in."""

from collections.abc import Iterator
from typing import NamedTuple

from readu_hook.docs.model import Code, Doc, Span
from readu_hook.text.regex import regex

_ROW = regex(
    r"""(?m)^(?P<indent>[ \t]*+(?:- )?)(?:\[\[?(?P<table>[\w.-]++)\]\]? *$"""
    r"""|["']?(?P<key>[A-Za-z_][\w.-]*+)["']? *+(?P<sign>:(?![:/=])|=(?![=>]))|(?P<other>[^\s#/]))"""
)


class Setting(NamedTuple):
    span: Span  # of the key as written, which may be the end of the path only
    path: str  # with dots


def settings_in(doc: Doc) -> Iterator[Setting]:
    for code in doc.code:
        if not code.inline and code.start not in doc.hidden:
            yield from _settings(doc.text, code)


def _settings(text: str, code: Code) -> Iterator[Setting]:
    """Nesting is read from indentation, which serves YAML, JSON and object literals alike, or from tables."""
    table: list[str] = []
    trail: list[tuple[int, str]] = []
    for row in _ROW.finditer(text, text.rfind("\n", 0, code.start) + 1, code.end):
        depth = len(row["indent"])
        trail = [step for step in trail if step[0] < depth]
        if row["table"]:
            table = [row["table"]]
            yield Setting(row.span("table"), row["table"])
        elif row["key"]:
            outer = table if row["sign"] == "=" else [name for _, name in trail]
            yield Setting(row.span("key"), ".".join([*outer, row["key"]]))
            trail.append((depth, row["key"]))
