"""Every key of a YAML, JSON, TOML or HCL file, each under the dotted path of the keys above it."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from readu_hook.code.definition import Definition
from readu_hook.code.nodes import of_kinds, parts, span_of
from readu_hook.data.kind import Kind
from readu_hook.text.lines import Lines
from readu_hook.text.regex import regex

if TYPE_CHECKING:
    from ast_grep_py import SgNode

_HOLDERS = {
    "yaml": ("block_mapping_pair", "flow_pair"),
    "json": ("pair",),
    "hcl": ("block", "attribute", "object_elem"),
}
_MAX_ROW = 20_000  # characters; such a file is minified, and the parser counts columns anew for each node
_MAX_PATH = 1000  # characters; no doc spells a longer path, and deep nesting must not cost its square
_ANCHOR = regex(r"^&\S+\s*")
_TOML_STEP = r"""[\w-]++|"[^"\n]*+"|'[^'\n]*+'"""
_TOML_KEY = rf"(?:{_TOML_STEP})(?:[ \t]*+\.[ \t]*+(?:{_TOML_STEP})){{0,20}}+"
_TOML_TABLE = regex(rf"\[\[?[ \t]*+({_TOML_KEY})[ \t]*+\]\]?")
_TOML_TOKEN = regex(
    rf"""
      (?P<key>{_TOML_KEY}) [ \t]*+ =
    | "{{3}} (?:[^"\\]|\\.|"(?!""))*+ "{{0,5}}
    | '{{3}} (?:[^']|'(?!''))*+ '{{0,5}}
    | " (?:[^"\\\n]|\\.)*+ "?
    | ' [^'\n]*+ '?
    | (?P<comment>\#[^\n]*+)
    | [\w.+:-]++
    | [^ \t\r]
    """,
    re.VERBOSE | re.DOTALL,
)


class _Holder(NamedTuple):
    """A key and all that it holds."""

    steps: list[str]
    line: int
    start: int
    end: int
    value_start: int


def parsed_keys(path: str, text: str, root: "SgNode", grammar: str) -> Iterator[Definition]:
    if max(map(len, text.split("\n"))) <= _MAX_ROW:
        yield from _nested(path, text, map(_holder_of, of_kinds(root, _HOLDERS[grammar])))


def toml_keys(path: str, text: str) -> Iterator[Definition]:
    """`tomllib` tells no lines, and the parser has no grammar for TOML."""
    return _nested(path, text, sorted(_toml_holders(text), key=lambda holder: holder.start))


def _nested(path: str, text: str, holders: Iterable[_Holder]) -> Iterator[Definition]:
    around: list[tuple[int, str]] = []
    last = _Holder([], 0, len(text) + 1, 0, 0)
    for holder, following in pairwise([*holders, last]):
        while around and around[-1][0] <= holder.start:
            around.pop()
        owner = around[-1][1] if around else ""
        holds_keys = following.start < holder.end
        value = "" if holds_keys else _ANCHOR.sub("", text[holder.value_start : holder.end].strip())
        for index, step in enumerate(holder.steps, 1):
            own_value = value if index == len(holder.steps) else ""
            yield Definition(Kind.KEY, step, path, holder.line, owner, value=own_value)
            owner = f"{owner}.{step}"[:_MAX_PATH] if owner else step
        around.append((holder.end, owner))


def _holder_of(node: "SgNode") -> _Holder:
    inner, place = parts(node), node.range()
    if node.kind() == "block":
        names, value = [part for part in inner if part.kind() in ("identifier", "string_lit")], None
    else:
        names, value = inner[:1], inner[1] if inner[1:] else None
    steps = [name.text().strip("\"'") for name in names]
    start, end = span_of(value) if value else (place.end.index, place.end.index)
    return _Holder(steps, place.start.line + 1, place.start.index, end, start)


def _toml_holders(text: str) -> Iterator[_Holder]:
    lines, at, depth, reached = Lines(text), 0, 0, 0
    table: _Holder | None = None
    unclosed: list[tuple[int, _Holder]] = []  # keys whose value goes on, each with its depth in brackets

    def opened(key: str, start: int, end: int) -> _Holder:
        steps = [step.strip("\"'") for step in regex(_TOML_STEP).findall(key)]
        return _Holder(steps, lines.number(start), start, end, end)

    while token := _TOML_TOKEN.search(text, at):
        at, mark = token.end(), token[0]
        if not unclosed and (header := _TOML_TABLE.match(text, token.start())):
            yield from [table] if table else ()
            table, at, depth = opened(header[1], *header.span()), header.end(), 0
        elif token["key"]:
            unclosed.append((depth, opened(token["key"], *token.span())))
        elif mark in ("\n", ",", "}") and unclosed and unclosed[-1][0] >= depth:
            yield unclosed.pop()[1]._replace(end=reached)
            table = table and table._replace(end=reached)
        depth += (mark in ("[", "{") and bool(unclosed)) - (mark in ("]", "}"))
        reached = reached if token["comment"] or mark == "\n" else at
    yield from (holder._replace(end=reached) for _, holder in unclosed)
    yield from [table._replace(end=reached)] if table else ()
