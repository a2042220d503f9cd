"""The members of a type: which ones a change took from it, and whether it may still have them."""

import re
from collections.abc import Iterable

from readu_hook.change.change import Change
from readu_hook.code.definition import Definition
from readu_hook.code.edits import CodeEdit
from readu_hook.code.keys import folded
from readu_hook.code.source import Source
from readu_hook.code.survival import Probe, alive
from readu_hook.data.kind import Kind
from readu_hook.text.regex import regex
from readu_hook.text.spelling import word_parts

_OWNER = regex(
    r"\b(?:class|struct|interface|enum|trait|type|impl(?:<[^>\n]{0,200}+>)?|func \(\w+) \*?([A-Z]\w+)"
)
# The word that a row would define, if it were a definition.
_HEAD = regex(r"func \([^()]*\) (\w+)|\b(\w++)[?!]? *[(=;:,]")
_FIRST_WORD = regex(r"\s*(\w+)")
# A type with such a name holds the keys under what its other words spell: `ServerOptions` those of `server`.
_SETTINGS_TYPE = regex(r"(\w+?)(?:Options|Opts|Config|Configuration|Conf|Settings|Properties)")
# With any of these in its file, a type may have members that no definition shows.
_OPEN = regex(
    r"__getattr|setattr\(|\[\w+: string\]|Object\.(?:assign|definePropert)|\bflatten\b|\bDeref\b|macro_rules"
    r"|(?m:^\t(?!return)\*?[\w.]+ *(?:`.*)?$)|(?m:^(?:export )?type \w+ *=.*(?:&|Omit<|Pick<))"
)
_PLAIN_BASES = frozenset(
    {"object", "Generic", "Protocol", "ABC", "Enum", "str", "int", "BaseModel", "TypedDict"}
)
_MAX_GENERATIONS = 3


def section_of(owner: str) -> str:
    found = _SETTINGS_TYPE.fullmatch(owner)
    return folded(found[1]) if found else ""


def owners_in(source: Source) -> set[str]:
    return set(_OWNER.findall(source.rough))


def suspect_members(edit: CodeEdit) -> set[str]:
    """Without a parse, and folded."""
    if not (edit.old.language.grammar and edit.old.language.is_program):
        return set()
    kept = set(map(str.strip, edit.new.rows))
    removed = [row for row in edit.old.rows if row.strip() not in kept]
    is_go = edit.old.language.name == "go"
    return _heads(removed, is_go) - _heads(edit.added_rows, is_go) if removed else set()


def _heads(rows: Iterable[str], is_go: bool) -> set[str]:
    found = (
        (is_go and row.startswith("\t") and _FIRST_WORD.match(row)) or _HEAD.search(row[:300]) for row in rows
    )
    return {folded(head[head.lastindex or 0]) for head in found if head}


def lost_members(edit: CodeEdit) -> list[Definition]:
    """Of types that stay in the file, and that show all their members."""
    kept = {(found.owner, folded(found.name)) for found in edit.new.symbols}
    owners = {owner for owner, _ in kept} | {
        found.name for found in edit.new.symbols if found.kind is Kind.TYPE
    }
    lost = [
        found
        for found in edit.old.symbols
        if found.owner
        and found.sure
        and found.owner in owners
        and (found.owner, folded(found.name)) not in kept
    ]
    return [found for found in lost if folded(found.name) and not _is_implicit(found, edit)]


def _is_implicit(lost: Definition, edit: CodeEdit) -> bool:
    """A language, a trait or a string in a table may go on supplying the member."""
    if lost.name.startswith("__") or lost.name in (
        lost.owner,
        "constructor",
        "toString",
        "equals",
        "hashCode",
    ):
        return True
    above = "\n".join(edit.old.rows[: lost.line])
    if lost.path.endswith(".rs") and " for " in "".join(re.findall(r"(?m)^\S.*", above)[-1:]):
        return True
    spelled = "[-_]?".join(word_parts(lost.name))
    return bool(re.search(rf"""(?i)["']{spelled}["',]|\brecord {lost.owner}\b""", edit.new.rough))


def may_still_have(change: Change, lost: Definition, home: Source, as_key: bool) -> bool:
    """From another file, from a base type, or, as a key, from any type that is named for the same section."""
    name, section = folded(lost.name), section_of(lost.owner) if as_key else ""
    lineage = _lineage(change, lost.owner, home, _MAX_GENERATIONS)
    if lineage is None:
        return True
    joined = rf"\b(?:{lost.owner}|{section or lost.owner})(?:\.prototype)?(?:\.|::){lost.name}\b"

    def is_alive_in(source: Source) -> bool:
        text = source.text.lower()
        if not source.language.is_program or not any(
            word.lower() in text for word in (*lineage, section) if word
        ):
            return False
        if re.search(joined, source.text) and re.search(joined, source.rough):
            return True
        return name in re.sub("[-_]", "", text) and any(
            folded(found.name) == name
            and (found.owner in lineage or (section and section in folded(found.owner)))
            for found in source.symbols
        )

    return bool(
        alive(change, [Probe(max(word_parts(lost.name), key=len)[1:] or lost.name, is_alive_in)], lost.path)
    )


def _lineage(change: Change, owner: str, home: Source, generations: int) -> set[str] | None:
    """The type and its bases; None if one of them is another project's, or open to any member."""
    header = re.search(
        rf"\b(?:class|interface|struct|trait) {owner}\b([^{{;]{{0,1000}}?)(?:\{{|:$)", home.rough, re.M
    )
    written = re.sub(r"<[^<>]*>|\[[^\]]{0,500}+\]", "", header[1] if header else "")
    bases = set(re.findall(r"\b\w+\b(?!\.)", written)) - {"extends", "implements", "public", *_PLAIN_BASES}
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


def _home_of(change: Change, name: str, near: str) -> Source | None:
    homes: list[Source] = []

    def is_home(source: Source) -> bool:
        if re.search(rf"\b(?:class|interface|struct|trait) {name}\b(?!;)", source.rough):
            homes.append(source)
        return bool(homes)

    alive(change, [Probe(f" {name}", is_home)], near)
    return homes[0] if homes else None
