"""The members of a type: which ones a change took from it, and whether it may still have them."""

import re
from collections.abc import Iterable
from functools import lru_cache

from readu_hook.change.change import Change
from readu_hook.code.definition import Definition
from readu_hook.code.edits import CodeEdit
from readu_hook.code.keys import folded
from readu_hook.code.probes import Probe, homes_of
from readu_hook.code.source import Source, source_of
from readu_hook.code.syntax import type_spans
from readu_hook.text.regex import regex
from readu_hook.text.spelling import squashed, word_parts

_OWNER = regex(
    r"""(?x)
    \b(?: class | struct | interface | enum | trait | type
      | impl (?:<[^>\n]{0,200}+>)?
      | func[ ]\(\w+   # a Go method's receiver
    ) [ ] \*? ([A-Z]\w+)
    """
)
# The word that a row would define, if it were a definition.
_HEAD = regex(r"func \([^()]*\) (\w+)|\b(\w++)[?!]? *[(=;:,]")
_FIRST_WORD = regex(r"\s*(\w+)")
# A type with such a name holds the keys under what its other words spell: `ServerOptions` those of `server`.
_SETTINGS_TYPE = regex(r"(\w+?)(?:Options|Opts|Config|Configuration|Conf|Settings|Properties)")
# With any of these in its file, a type may have members that no definition shows.
_OPEN = regex(
    r"""(?mx) __getattr | setattr\( | \[\w+:[ ]string\] | Object\.(?:assign|definePropert)
    | \bflatten\b | \bDeref\b | macro_rules | method_missing | define_method | __call\b | __get\b
    | ^[ ]++(?:include|extend|prepend|use)[ ][A-Z]   # a mixin
    | ^\t(?!return) \*?[\w.]+ [ ]*(?:`.*)?$          # an embedded struct
    | ^(?:export[ ])?type[ ]\w+[ ]*= .* (?:&|Omit<|Pick<)"""
)
_PLAIN_BASES = frozenset(
    {"object", "Generic", "Protocol", "ABC", "Enum", "str", "int", "BaseModel", "TypedDict"}
)
_SUPPLIED = ("constructor", "initialize", "toString", "equals", "hashCode")  # by the language
_HEAD_LENGTH = 300  # characters; a definition names itself early, and a minified row has no end
_MAX_GENERATIONS = 3  # each costs a search of the tree


def section_of(owner: str) -> str:
    found = _SETTINGS_TYPE.fullmatch(owner)
    return folded(found[1]) if found else ""


def owners_in(source: Source) -> set[str]:
    return set(_OWNER.findall(source.rough))


def suspect_members(edit: CodeEdit) -> set[str]:
    """Without a parse, and folded."""
    if not (edit.old.language.nodes and edit.old.language.is_program):
        return set()
    kept = set(map(str.strip, edit.new.rows))
    removed = [row for row in edit.old.rows if row.strip() not in kept]
    is_go = edit.old.language.name == "go"
    return _heads(removed, is_go) - _heads(edit.added_rows, is_go) if removed else set()


def _heads(rows: Iterable[str], is_go: bool) -> set[str]:
    found = (
        (is_go and row.startswith("\t") and _FIRST_WORD.match(row)) or _HEAD.search(row[:_HEAD_LENGTH])
        for row in rows
    )
    return {folded(head[head.lastindex or 0]) for head in found if head}


def lost_members(edit: CodeEdit, names: set[str]) -> list[Definition]:
    """Those with these folded names, of types that stay in the file."""
    kept = {(found.owner, folded(found.name)) for found in edit.new.symbols}
    owners = {name for found in edit.new.symbols for name in (found.owner, found.name) if name}
    members = (found for found in edit.old.symbols if found.owner in owners and found.sure)
    return [it for it in members if folded(it.name) in names and (it.owner, folded(it.name)) not in kept]


def member_probe(change: Change, lost: Definition, as_key: bool) -> Probe | None:
    """Whether the type or a base has it; for a key, also any type that is named for the same section.

    None if the type may have members that no definition shows.
    """
    home = _home_of(change, lost.owner, lost.path)
    lineage = _lineage(change, lost.owner, home, _MAX_GENERATIONS) if home else None
    if home is None or lineage is None or _is_implicit(change, lost, home):
        return None
    name, section = folded(lost.name), section_of(lost.owner) if as_key else ""
    joined = rf"\b(?:{lost.owner}|{section or lost.owner})(?:\.prototype)?(?:\.|::){re.escape(lost.name)}\b"
    words = word_parts(lost.name)
    quoted = rf"""["']{"[-_]?".join(words)}["']""" if len(words) > 1 else "(?!)"
    owners = [word.lower() for word in (*lineage, section) if word]

    def is_in(source: Source) -> bool:
        text = source.text.lower()
        # A key that any code still reads by its name only lost the field that held its value.
        if (
            as_key
            and source.language.is_program
            and re.search(quoted, text)
            and re.search(quoted, source.rough.lower())
        ):
            return True
        if not source.language.is_program or not any(word in text for word in owners):
            return False
        if re.search(joined, source.text) and re.search(joined, source.rough):
            return True
        return name in squashed(text) and any(
            folded(found.name) == name
            and (found.owner in lineage or (section and section in folded(found.owner)))
            for found in source.symbols
        )

    return Probe(max(words, key=len)[1:] or lost.name, is_in)


def _is_implicit(change: Change, lost: Definition, home: Source) -> bool:
    """A language, a trait, a string in a table or a form that we do not read may go on supplying it."""
    if not folded(lost.name) or lost.name.startswith("__") or lost.name in (lost.owner, *_SUPPLIED):
        return True
    if lost.path.endswith(".rs"):
        above = source_of(lost.path, change.before.text(lost.path) or "").rows[: lost.line]
        if " for " in next((row for row in reversed(above) if row[:1].strip()), ""):
            return True
    spelled = "[-_]?".join(word_parts(lost.name))
    if re.search(rf"""(?i)["']{spelled}["',]|\brecord {lost.owner}\b""", home.rough):
        return True
    own_use = rf"(?:(?<![\w.>])|(?<=self\.)|(?<=this\.)|(?<=this->)){re.escape(lost.name)}\b"
    return any(re.search(own_use, home.rough[start:end]) for start, end in _bodies(home).get(lost.owner, ()))


@lru_cache(maxsize=8)
def _bodies(source: Source) -> dict[str, list[tuple[int, int]]]:
    return type_spans(source.root, source.language) if source.root and source.language.nodes else {}


def _lineage(change: Change, owner: str, home: Source, generations: int) -> set[str] | None:
    """The type and its bases; None if one of them is another project's, or open to any member."""
    rest = r"(.{0,300})" if home.language.name == "ruby" else r"([^{;]{0,1000}?)(?:\{|:$)"
    header = re.search(rf"\b(?:class|interface|struct|trait) {owner}\b{rest}", home.rough, re.MULTILINE)
    written = re.sub(r"<[^<>]*>|\[[^\]]{0,500}+\]", "", header[1] if header else "")
    bases = set(re.findall(r"\b\w+\b(?!\.|::)", written)) - {"extends", "implements", "public", *_PLAIN_BASES}
    if _OPEN.search(home.rough) or (bases and not generations):
        return None
    lineage = {owner}
    for base in sorted(bases):
        source = _home_of(change, base, home.path)
        inherited = _lineage(change, base, source, generations - 1) if source else None
        if inherited is None:
            return None
        lineage |= inherited
    return lineage


@lru_cache(maxsize=64)
def _home_of(change: Change, name: str, near: str) -> Source | None:
    header = re.compile(rf"\b(?:class|interface|struct|trait|enum|type|object|module|impl) {name}\b(?!;)")
    nearest = source_of(near, change.after.text(near) or "")
    if header.search(nearest.rough) or any(found.owner == name for found in nearest.symbols):
        return nearest
    probe = Probe(f" {name}", lambda source: source.language.is_program and bool(header.search(source.rough)))
    return homes_of(change, [probe], near).get(probe)
