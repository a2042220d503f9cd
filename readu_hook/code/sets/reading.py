"""The sets of names in one source file."""

import re
from collections.abc import Iterable, Iterator
from itertools import repeat
from typing import NamedTuple

from readu_hook.code.sets.forms import NAME, OUTER_NAME, RUNS, Form, SetKind
from readu_hook.code.sets.outline import Outline
from readu_hook.data.kind import Kind
from readu_hook.text.regex import regex
from readu_hook.text.spelling import squashed

_NAME = regex(NAME)
_OUTER_NAME = regex(OUTER_NAME, re.MULTILINE)
_RECEIVER = regex(r"\s*+(?:\w++ *:?= *)?(\w++)\.")
_FUNCTION = regex(r"\b(?:def|fn) ")
_PART = regex(r"_|[a-z](?=[A-Z])")  # the end of a word within a name
_SETTING_PREFIX = regex(r"[A-Z\d]+_|.+\.")
_PARAMETER = regex(r"(?<=/)[:{<*][^/]*")


class Member(NamedTuple):
    name: str
    line: int


class CodeSet(NamedTuple):
    kind: SetKind
    path: str
    owner: str  # the row that opens it, or what its members are called on
    members: dict[str, Member]  # by key, in the order of the code


def key_of(name: str) -> str:
    """What the spellings of a name share: `ToolName`, `tool_name` and `--tool-name` have one key."""
    if name.startswith("/"):
        name = _PARAMETER.sub("*", name).rstrip("/")
    return squashed(name).replace(" ", "")


def code_set(kind: SetKind, path: str, owner: str, members: Iterable[Member]) -> CodeSet:
    by_key: dict[str, Member] = {}
    for member in members:
        if key := key_of(member.name):
            by_key.setdefault(key, member)
    return CodeSet(kind, path, owner, by_key)


def names_at(outline: Outline, form: Form, starts: dict[int, int]) -> list[str]:
    """What the rows at these offsets have of a form: a cheap sign of whether to read the whole file."""
    if not starts:
        return []
    pattern = _pattern(form)
    matches = zip(starts, map(pattern.match, repeat(outline.source.text), starts.values()), strict=True)
    group = "name" if "name" in pattern.groupindex else "names"
    return sorted(found[group] for line, found in matches if found and _is_in_block(outline, form, line))


def sets_by_form(outline: Outline, forms: list[Form]) -> Iterator[CodeSet]:
    groups: dict[tuple[SetKind, int, str], list[Member]] = {}
    for form in forms:
        for found in _pattern(form).finditer(outline.source.rough):
            line = outline.lines.number(found.start())
            if _is_in_block(outline, form, line):
                place = (
                    form.kind,
                    outline.parent(line) if form.block else 0,
                    found.groupdict().get("owner") or "",
                )
                groups.setdefault(place, []).extend(_members(outline, found))
    for (kind, block, owner), members in groups.items():
        title = f"{outline.row(block).strip()} {owner}".strip()
        for spelling in _spellings(outline, kind, _in_order(members)):
            yield code_set(kind, outline.source.path, title, spelling)


def runs(outline: Outline) -> Iterator[CodeSet]:
    for pattern in RUNS:
        for found in regex(pattern).finditer(outline.source.rough):
            line, column = outline.lines.position(found.start("names"))
            lead = (
                outline.row(line)[max(0, column - 200) : column - 1].strip(" \t|")
                or outline.opener(line).strip()
            )
            if not lead.startswith(("case", "when")):
                yield code_set("value", outline.source.path, lead, _members(outline, found))


def interfaces(outline: Outline) -> Iterator[CodeSet]:
    """The flags of each parser, the routes of the file, and the settings that share a prefix."""
    source = outline.source
    groups: dict[tuple[SetKind, str], list[Member]] = {}
    for found in source.rough_interface:
        member = Member(found.name, found.line)
        if found.kind is Kind.FLAG:
            groups.setdefault(("flag", _parser_of(outline, found.line)), []).append(member)
        elif found.kind is Kind.ROUTE:
            groups.setdefault(("route", ""), []).append(member)
        elif found.kind in (Kind.VARIABLE, Kind.KEY) and (prefix := _SETTING_PREFIX.match(found.name)):
            groups.setdefault(("setting", prefix[0]), []).append(member)
    for (kind, owner), members in groups.items():
        yield code_set(kind, source.path, owner, _in_order(members))


def _pattern(form: Form) -> re.Pattern[str]:
    return regex(rf"(?m)^[ \t]*+{form.member}")


def _is_in_block(outline: Outline, form: Form, line: int) -> bool:
    return not form.block or bool(regex(form.block).search(outline.opener(line)))


def _in_order(members: list[Member]) -> list[Member]:
    return sorted(members, key=lambda member: member.line)


def _members(outline: Outline, found: re.Match[str]) -> list[Member]:
    if "name" in found.re.groupindex:
        return [Member(found["name"], outline.lines.number(found.start("name")))]
    names = _NAME.finditer(found.string, *found.span("names"))
    return [Member(name[0], outline.lines.number(name.start())) for name in names]


def _spellings(outline: Outline, kind: SetKind, members: list[Member]) -> Iterator[list[Member]]:
    """A doc may give a member's name in the code, its name outside, or a constant without its prefix."""
    if kind not in ("constant", "field"):
        yield members
        return
    outer = [member._replace(name=_outer_name(outline, kind, member)) for member in members]
    yield outer
    if kind == "constant":
        if [key_of(member.name) for member in outer] != [key_of(member.name) for member in members]:
            yield members
        ends = [part.end() for part in _PART.finditer(members[0].name)]
        common = [
            end for end in ends if all(it.name[:-1].startswith(members[0].name[:end]) for it in members)
        ]
        if common:
            yield [member._replace(name=member.name[common[-1] :]) for member in members]


def _outer_name(outline: Outline, kind: SetKind, member: Member) -> str:
    above, row = outline.row(member.line - 1), outline.row(member.line)
    attribute = above if above.lstrip().startswith(("#[", "@", "[")) else ""
    # A field's string is its default, and only a constant's is its name.
    found = _OUTER_NAME.search(f"{attribute}\n{'.' if kind == 'field' else ''}{row}")
    return found[1] if found else member.name


def _parser_of(outline: Outline, line: int) -> str:
    """The function that a flag decorates, else the function or type that holds it and what it is added to."""
    rows = (outline.row(line), outline.opener(line))
    if any(row.startswith("@") for row in rows):
        return next(
            (row for row in outline.rows[line : line + 200] if row.startswith(("def ", "async "))), ""
        )
    receiver = next((found[1] for row in rows if (found := _RECEIVER.match(row))), "")
    holder = outline.parent(line)
    while (outer := outline.parent(holder)) and not _FUNCTION.search(outline.row(holder)):
        holder = outer
    return receiver if _RECEIVER.match(outline.row(holder)) else f"{outline.row(holder).strip()} {receiver}"
