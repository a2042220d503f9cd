"""What a file has of a name that no form of ours reads as its definition.

It may spell the name another way, as a field does its key, or just have the word, in any framework's form.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from readu_hook.code.definition import Definition
from readu_hook.code.literals import literals_in
from readu_hook.code.source import Source
from readu_hook.data.kind import Kind
from readu_hook.project.ownership import is_helper
from readu_hook.text.regex import regex
from readu_hook.text.spelling import is_distinctive, squashed, word_parts

_ACCESSOR = regex(r"^(?:get|set|is)(?=[A-Z][a-z])")
_BEANS = ("java", "kotlin", "groovy")  # a build script sets `maxSize` through `setMaxSize`
_FLAG = regex(r"(?<![\w-])--[a-z]\w*+(?:-\w++)*+(?![{$%])")
_WORD = regex(r"(?<![\w.-])[A-Za-z]\w*+(?:-\w++)*+")
_IMPORT = regex(r"\s*+(?:import|from|#\s*+include|use|using|require\w*+)\b|.*?\b(?:require|import)\(")
# A row that gives arguments to another program
PASSES_ON = regex(
    r"""(?xi) (?: \.args? | push | append | extend | exec\w{0,9} | spawn\w{0,9} | popen | run | \.command ) \(
    | \[ \s*+ ["'`]\w"""
)
_VARIABLE = regex(r"\b([a-z]\w*+) *+:?=[^=>]")
_STRING = regex(r""""(?<!\\")(?:[^"\\\n]|\\.)*+"|'(?<!\\')(?:[^'\\\n]|\\.)*+'""")


def is_import(row: str) -> bool:
    return bool(_IMPORT.match(row))


def is_declared(source: Source, found: Definition) -> bool:
    """Whether its row gives the string a name, opens a record under it, or compiles code for it."""
    row, name = "".join(source.rows[found.line - 1 : found.line]), re.escape(found.name)
    declares = rf"""(?x) [\w ]=[ ]? ["']{name}["']
        | ^\s* ["']{name}["'] [ ]?(?::|=>)[ ] [{{\[]
        | (?: \#\s*ifn?def[ ] | defined[ (] ) {name}\b"""
    return "." not in found.name and bool(re.search(declares, row))


def flags_in(code: str) -> set[str]:
    return set(_FLAG.findall(code))


def other_spellings(name: str) -> set[str]:
    """As a key, an option or a flag."""
    parts = word_parts(_ACCESSOR.sub("", name))
    if len(parts) < 2 or name.isupper():
        return set()
    return {*(_joined(parts, joint) for joint in ("", "-", "_")), f"--{_joined(parts, '-')}"} - {name}


def spelled_like(model: str, name: str) -> str:
    bare = model.lstrip("-")
    joint = next((joint for joint in "-_" if joint in bare), "")
    return model.removesuffix(bare) + _joined(word_parts(_ACCESSOR.sub("", name)), joint)


def origin_of(source: Source, name: str) -> Definition | None:
    """The member or the string that a key or a flag of this name would be made from."""
    return _origins(source).get(squashed(name))


def trace_of(source: Source, name: str) -> Definition | None:
    kind = Kind.FLAG if name.startswith("--") else Kind.ENTRY
    found = _words(source).get(name) or origin_of(source, name)
    if found is None or is_helper(source.path):
        return None
    return Definition(kind, name, source.path, found.line, sure=False)


def _joined(parts: list[str], joint: str) -> str:
    return joint.join(parts) if joint else "".join([*parts[:1], *map(str.title, parts[1:])])


@lru_cache(maxsize=16)
def _origins(source: Source) -> dict[str, Definition]:
    has_beans = source.language.name in _BEANS
    members = (
        found
        for found in source.symbols
        if (found.kind is Kind.VALUE and found.owner) or (has_beans and _ACCESSOR.match(found.name))
    )
    strings = (found for found in literals_in(source) if found.kind is Kind.ENTRY and not found.owner)
    return {squashed(_ACCESSOR.sub("", it.name)): it for it in reversed([*members, *strings])}


@lru_cache(maxsize=16)
def _words(source: Source) -> dict[str, Definition]:
    """The first place of each. Not what the file imports, says in a sentence or uses as a variable."""
    found: dict[str, Definition] = {}
    for word, line in _placed(source):
        found.setdefault(word, Definition(Kind.ENTRY, word, source.path, line, sure=False))
    imported = _WORD.findall(" ".join(filter(is_import, source.rows)).replace(".", " "))
    return {word: found[word] for word in found.keys() - {*imported, *_VARIABLE.findall(source.rough)}}


def _placed(source: Source) -> Iterator[tuple[str, int]]:
    for line, row in enumerate(source.rows if source.language.is_program else (), 1):
        plain = _without_sentences(row)
        flags = [] if PASSES_ON.search(row) else _FLAG.findall(plain)
        yield from ((word, line) for word in (*_WORD.findall(plain), *flags) if is_distinctive(word))


def _without_sentences(row: str) -> str:
    return _STRING.sub(lambda string: "" if " " in string[0] else string[0], row)
