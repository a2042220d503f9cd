"""The names that a file marks as deprecated."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from readu_hook import paths
from readu_hook.code.definition import Definition
from readu_hook.code.deprecated.marks import MARKS, SUCCESSOR, Mark
from readu_hook.code.keys import keys_in
from readu_hook.code.source import Source
from readu_hook.data.kind import Kind
from readu_hook.project.manifest import read_manifest
from readu_hook.project.parsing import line_of
from readu_hook.text.lines import Lines, indent_of
from readu_hook.text.regex import regex
from readu_hook.text.spelling import is_distinctive

_STRING = regex(r""""(?<!\\")(?:[^"\\]|\\.)*+"|'(?<!\\')(?:[^'\\\n]|\\.)*+'""")
_ATTRIBUTE = regex(
    r"""(?x)
    @[\w.]++ (?: \( (?:[^()]|\([^()]*+\))*+ \) )?   # an annotation or a decorator
    | \#? \[\[? [^\[\]]*+ \]\]?                     # Rust, C#, C++
    | [A-Z_]{0,60} DEPRECATED \w* (?:\(\))?         # a C macro
    """
)
_MODIFIERS = regex(r"(?!\s*(?:package|import)\b)[\w\s*&<>:,]*")
_PARTLY = regex(r"(?i)\b(?:passing|argument|parameter|subclass|instantiat|without|returning|overrid)")
_MAX_ROWS = 25  # between a mark and its definition: room for the rest of a doc comment
_MESSAGE_ROWS = 2  # after a mark, to which its message may wrap


class Deprecation(NamedTuple):
    definition: Definition
    line: int  # of the mark
    successor: str = ""


def deprecations_in(source: Source) -> list[Deprecation]:
    """A function counts only if all its overloads are deprecated."""
    found = [*_in_manifest(source), *_in_code(source)]
    marked = {it.definition for it in found}
    if any(it.kind is Kind.FUNCTION for it in marked):
        spared = {
            (it.owner, it.name) for it in source.symbols if it.kind is Kind.FUNCTION and it not in marked
        }
        overloaded = {it for it in marked.intersection(source.symbols) if (it.owner, it.name) in spared}
        found = [it for it in found if it.definition not in overloaded]
    return [*found, *_keys(source, found)]


def _in_manifest(source: Source) -> Iterator[Deprecation]:
    manifest = read_manifest(source.path, source.text)
    # If a manifest does not name its package, the folder does.
    if manifest and manifest.deprecation and (name := manifest.name or paths.name(manifest.folder)):
        line = line_of(source.text, *manifest.deprecation)
        said = source.text.split("\n")[line - 1]
        yield Deprecation(Definition(Kind.PACKAGE, name, source.path, line), line, _successor(said))


def _in_code(source: Source) -> Iterator[Deprecation]:
    language, lines = source.language, Lines(source.text)
    for mark in MARKS:
        text = source.rough if mark.target in ("message", "flag", "function") else source.text
        for found in re.finditer(mark.regex, text) if language.is_among(mark.languages) else ():
            line = lines.number(found.start())
            for definition in _targets(source, mark, found, line):
                last = (
                    definition.line
                    if mark.target == "next" and definition.line >= line
                    else line + _MESSAGE_ROWS
                )
                said = source.text[found.start() : lines.bounds(min(last, len(lines)))[1]]
                if mark.target != "enclosing" or not _PARTLY.search(said):
                    yield Deprecation(definition, line, _successor(said))


def _targets(source: Source, mark: Mark, found: re.Match[str], line: int) -> list[Definition]:
    if mark.target == "next":
        return _next(source, line)
    if mark.target == "enclosing":
        return _enclosing(source, line)
    if mark.target == "this flag":
        return _this_flag(source, line)
    if mark.target == "message":
        return _named(found[1], source.path, line)
    if mark.target == "flag":
        return [Definition(Kind.FLAG, f"--{found[1]}", source.path, line)]
    return [Definition(Kind.FUNCTION, found[1], source.path, line)]


def _next(source: Source, line: int) -> list[Definition]:
    following = (found for found in source.symbols if line <= found.line <= line + _MAX_ROWS)
    first = min(following, key=lambda found: found.line, default=None)
    if first is None:
        return []
    between = _ATTRIBUTE.sub("", _STRING.sub("", "\n".join(source.rows[line - 1 : first.line - 1])))
    return [first] if _MODIFIERS.fullmatch(between) else []


def _enclosing(source: Source, line: int) -> list[Definition]:
    """Only if the row is a statement of the body itself, with no way out before it."""
    rows = source.text.split("\n")
    depth = indent_of(rows[line - 1])
    if depth == 0 and source.path.endswith(".py"):
        return [Definition(Kind.MODULE, "", source.path, line)]
    for number in range(line - 1, 0, -1):
        row = rows[number - 1]
        if re.match(r"\s*return\b", source.rows[number - 1]):
            break
        if row.strip() and indent_of(row) < depth and not row.lstrip().startswith(")"):
            found = [it for it in source.symbols if it.line == number][:1]
            if found and found[0].name in ("__init__", "__new__", "constructor"):
                return [it for it in source.symbols if it.name == found[0].owner][:1]
            return found
    return []


def _this_flag(source: Source, line: int) -> list[Definition]:
    flags = [found for found in source.interface if found.kind is Kind.FLAG]
    if not source.rows[line - 1].strip():  # a doc comment, which clap takes for the help of the next field
        fields = _next(source, line) if source.path.endswith(".rs") else []
        return [found for found in flags if fields and line < found.line <= fields[0].line][:1]
    nearest = max((found.line for found in flags if found.line <= line), default=0)
    between = _STRING.sub("", "\n".join(source.rows[max(nearest - 1, 0) : line - 1]))
    depth = sum(map(between.count, "({")) - sum(map(between.count, ")}"))
    is_inside = line - nearest < _MAX_ROWS and (
        line == nearest or depth > 0 or (depth == 0 and between.rstrip().endswith(","))
    )
    return [found for found in flags if found.line == nearest and is_inside]


def _named(subject: str, path: str, line: int) -> list[Definition]:
    """What a message such as "the `a.b` option is deprecated" speaks of."""
    words = subject.split()
    written = max(words, key=lambda word: (not word.isalpha(), is_distinctive(word)))
    noun = " ".join(word for word in words if word != written).lower()
    name = written.strip("`'\"\\").removesuffix("()")
    *outer, last = re.split(r"\.|::|#", name)
    if (
        noun == "parameter"
        or not last
        or not (written != name or outer or is_distinctive(name) or name[0] == "-")
    ):
        return []
    if name.startswith("--") or noun == "flag":
        return [Definition(Kind.FLAG, f"--{name.lstrip('-')}", path, line)]
    if noun == "module":
        return [Definition(Kind.MODULE, name, path, line)]
    if name.isupper() and not outer:
        return [Definition(Kind.VARIABLE, name, path, line)]
    owner = outer[-1] if outer and outer[-1][:1].isupper() else ""
    if noun in ("setting", "option", "key") or not (
        owner or noun or written.endswith("()") or not name.islower()
    ):
        return [Definition(Kind.KEY, name, path, line)]
    owner = owner or (outer[0] if len(outer) == 1 else "")
    return [Definition(Kind.FUNCTION, last, path, line, owner)]


def _keys(source: Source, found: list[Deprecation]) -> Iterator[Deprecation]:
    """Those that metadata deprecates, and those that deprecated fields stand for."""
    by_member = {(it.definition.owner, it.definition.name): it for it in found}
    for key in keys_in(source):
        if key.state == "deprecated":
            yield Deprecation(key.definition, key.line, key.successor)
        elif (member := by_member.get(key.member)) and not key.member[1].startswith("set"):
            yield member._replace(definition=key.definition)
    by_line = {it.definition.line: it for it in found if it.definition.kind is Kind.VALUE}
    for tag in source.interface if by_line else ():
        if tag.kind is Kind.KEY and tag.sure and tag.line in by_line:
            yield by_line[tag.line]._replace(definition=tag)


def _successor(said: str) -> str:
    for found in SUCCESSOR.finditer(said):
        name = found["name"]
        is_code = found["quote"] or is_distinctive(name) or re.match(r"--|\w+[.:#]+\w", name)
        if is_code or re.match(r"\(| instead|\}", found["rest"]):
            return name
    return ""
