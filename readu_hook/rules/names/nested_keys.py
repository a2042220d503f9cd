"""Nested configuration keys and their prefixes, which the code never spells out in full."""

import re
from collections.abc import Collection, Iterator

from readu_hook.change.change import Change
from readu_hook.code.edits import CodeEdit
from readu_hook.code.keys import PREFIX, Key, folded, keys_in, prefixes_of
from readu_hook.code.source import Source
from readu_hook.code.survival import Probe, alive
from readu_hook.docs.keys import settings_in
from readu_hook.docs.model import Doc, Span
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import line_gone, line_now
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.rules.names.search import docs_that_may_nest
from readu_hook.text.regex import regex

_DOTTED = regex(r"(?<![\w./-])(?:-D|--)?+([A-Za-z_][\w-]*+(?:\.[\w-]++)++)(?![(/])")


def key_uses(context: Context, keys: Collection[str]) -> Iterator[tuple[Doc, Span, str]]:
    """The uses of these keys and of keys under them, each with its whole path."""
    for doc in context.after.docs(docs_that_may_nest(context, keys)):
        written = (
            (found.span(1), found[1])
            for found in _DOTTED.finditer(doc.text)
            if found.start() not in doc.hidden and found.start() not in doc.destinations
            if (code := doc.code_at(found.start())) is None or code.inline or found[0][0] == "-"
        )
        for span, path in (*written, *settings_in(doc)):
            key = next((prefix for prefix in prefixes_of(path) if prefix in keys), None)
            # In a nested example, the row that holds the key's last part speaks for the rows under it.
            if key and len(path) - len(key) < span[1] - span[0]:
                yield doc, span, path


def lost_keys(context: Context, edits: list[CodeEdit]) -> Iterator[Finding]:
    sides = [(keys_in(edit.old), keys_in(edit.new), edit) for edit in edits]
    # A schema that is gone, or that we cannot read, takes no key with it.
    sides = [side for side in sides if side[1] or (side[0] and not side[2].old.path.endswith(".json"))]
    old, new = [key for side in sides for key in side[0]], [key for side in sides for key in side[1]]
    had, has = _working(old), _working(new)
    was_retired = {key.name for key in old if key.state == "retired"}
    retired = {key.name: key for key in new if key.state == "retired" and key.name not in was_retired}
    # An entry of the metadata may only have added words to a key that a class defines.
    lost = {name: key for name, key in had.items() if name not in has and "metadata" not in key.path}
    lost = {name: key for name, key in lost.items() if not _is_hidden(name, had, has, edits)} | retired
    uses = list(key_uses(context, [name for name in lost if "." in name and name not in has]))
    probes = {path: _probe(path) for _, _, path in uses}
    near = next(iter(lost.values())).path if lost else ""
    living = alive(context.change, probes.values(), near)
    for doc, span, path in uses:
        name = next(prefix for prefix in prefixes_of(path) if prefix in lost and prefix not in has)
        if probes[path] not in living:
            successor = _successor(name, lost, [key for key in has if key not in had])
            yield _finding(
                context.change, doc, span, path, lost[name]._replace(name=name, successor=successor)
            )


def _working(keys: list[Key]) -> dict[str, Key]:
    """With their prefixes. What a class says of a key counts for more than the metadata."""
    found: dict[str, Key] = {}
    for key in sorted(keys, key=lambda key: "metadata" in key.path):
        for prefix in prefixes_of(key.name) if key.state != "retired" else ():
            found.setdefault(prefix, key)
    return found


def _is_hidden(name: str, had: dict[str, Key], has: dict[str, Key], edits: list[CodeEdit]) -> bool:
    """Whether the key may now come from a type in another file: that of its parent, or a base class."""
    parent = next((prefix for prefix in prefixes_of(name) if prefix in has), "")
    if parent and not any(
        other.startswith(f"{parent}.") and has[other].path == has[parent].path for other in has
    ):
        return has[parent].name == parent
    owner = had[name].member[0]
    header = rf"\bclass {owner}\b[^{{]{{0,500}}\bextends\b"
    return any(re.search(header, edit.new.rough) for edit in edits if owner)


def _probe(path: str) -> Probe:
    literal = re.compile(rf"""["'{{]{re.escape(path)}(?![\w-])""")

    def is_alive_in(source: Source) -> bool:
        if source.language.is_program and literal.search(source.text) and literal.search(source.rough):
            return True
        prefix = PREFIX.search(source.text) if "@Config" in source.text else None
        if prefix and not path.startswith(prefix[1]):
            return False
        keys = [key for key in keys_in(source) if key.state != "retired"]
        names = {key.name for key in keys}
        # A key with nothing under it may be of a type that we cannot see into.
        leaves = {key.name for key in keys if key.member[0]} - {name.rpartition(".")[0] for name in names}
        return any(path in prefixes_of(name) for name in names) or not leaves.isdisjoint(prefixes_of(path))

    return Probe(path.partition(".")[0], is_alive_in)


def _successor(name: str, lost: dict[str, Key], gained: list[str]) -> str:
    """What the metadata says of the key or of one under it; else the one new key that ends the same."""
    under = [other for other in lost if name in prefixes_of(other)]
    for other in under:
        rest, said = other[len(name) :], lost[other].successor
        if said and said.endswith(rest):
            return said.removesuffix(rest)
    for other in under:
        rest, leaf = other[len(name) :], folded(other.rpartition(".")[2])
        alike = [key for key in gained if folded(key.rpartition(".")[2]) == leaf and key.endswith(rest)]
        if len(alike) == 1:
            return alike[0].removesuffix(rest)
    return ""


def respelled_key(doc: Doc, span: Span, path: str, old: str, new: str) -> Rewrite | None:
    """In a nested example, only if the rows above can stay as they are."""
    outer = path[: len(path) - (span[1] - span[0])]
    whole = new + path[len(old) :]
    return Rewrite(((span, whole[len(outer) :]),), safe=False) if new and whole.startswith(outer) else None


def _finding(change: Change, doc: Doc, span: Span, path: str, key: Key) -> Finding:
    is_listed = key.state == "retired"
    evidence = (
        line_now(change.after, key.path, key.line, "now retires")
        if is_listed
        else line_gone(change, key.path, key.line)
    )
    message = f"`{key.name}` was removed" + (f"; did you mean `{key.successor}`?" if key.successor else "")
    return Finding(
        doc, span, "warning", message, evidence, respelled_key(doc, span, path, key.name, key.successor)
    )
