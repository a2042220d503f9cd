"""Families whose members stand anywhere in a file: those read by one call, or that have one prefix."""

import re
from collections.abc import Iterator

from readu_hook.code.families.declarations import spelling_traits
from readu_hook.code.families.model import Family, Member, Slot, families_of
from readu_hook.code.source import Source
from readu_hook.grouping import grouped
from readu_hook.text.lines import Lines, indent_of
from readu_hook.text.regex import regex

_VARIABLE = regex(r"(?<![\w-])(?P<name>[A-Z][A-Z\d]++(?:_[A-Z\d]++)++)(?!\w)")
_WORD_BEFORE = regex(r"(?<![a-z])[a-z]++(?=\(\Z)")
# Members belong together if they agree in the group `title`.
_FRAMES = {
    "string": (
        regex(r"(?m)^[ \t]*+(?P<title>\w++) ?\(\s*+(?P<name>[A-Z][A-Z\d_]++)(?=\s)"),  # CMake's
        # `getInput("name")`, `options[:name]`, `mode == "name"`
        regex(
            r"""(?x)(?<!\w)(?P<title>\w++)(?:[(\[]\s*+|\ ===?\ )
            (?:["'`]|:(?=\w++[\],)]))(?P<name>(?:--)?[A-Za-z][\w.-]*+)(?=["'`\],)]|\ [<\[])"""
        ),
        # A route, whatever its verb
        regex(
            r"""(?x)(?P<title>)[(,]\ ?["'`](?:[A-Z]++\ )?(?P<name>/\w[\w{}<>:*./-]*+)["'`]
            (?=,|\)\]?\n[ \t]*+(?:async\ )?(?:def|pub|fn|@))  # with a handler, or on one"""
        ),
    ),
    "name": (regex(r"(?<!\w)(?!this\b|self\b)(?P<title>[a-z]\w++)\??\.(?P<name>[A-Za-z]\w*+)(?![(.])"),),
    # A row of help that is written out by hand
    "flag": (
        regex(
            r"""(?xm)(?P<title>)(?:^|["'])[\ \t]*+(?:-\w[^"\n-]{0,20}+)?(?P<name>--[a-zA-Z][\w-]*+)
            (?:,\ -\w)?(?:[ =][^\s"]++)?(?:\ \ |\ \[|\\t|\t)\ *+\S"""
        ),
    ),
}
_SLOTS: tuple[Slot, ...] = ("string", "name", "flag")
_REACH = 12  # rows of comments before a member, or of arguments after it


def scattered_families(source: Source) -> Iterator[Family]:
    lines = Lines(source.text)
    for slot in _SLOTS:
        for frame in _FRAMES[slot]:
            for title, uses in grouped(frame.finditer(source.rough), lambda it: it["title"]).items():
                if len(uses) > 1:
                    families = families_of(source.path, title, slot, _members(lines, uses))
                    yield from (family._replace(is_scattered=True) for family in families)


def prefixed_in(source: Source, prefix: str) -> list[Member]:
    """Variables, macros and constants. Their form is a string, or the call that first has them."""
    uses = [use for use in _VARIABLE.finditer(source.rough) if use["name"].startswith(prefix)]
    firsts = {use["name"]: use.start() for use in reversed(uses)}
    before = {name: _WORD_BEFORE.findall(source.rough, max(0, at - 40), at) for name, at in firsts.items()}
    quoted = {use["name"] for use in uses if source.rough.endswith(("'", '"', "`", "env."), 0, use.start())}
    members = _members(Lines(source.text), uses)
    return [
        it._replace(traits=it.traits | {"quoted"} if it.name in quoted else it.traits | {*before[it.name]})
        for it in members
    ]


def _members(lines: Lines, uses: list[re.Match[str]]) -> list[Member]:
    firsts = {
        name: lines.number(its[0].start("name")) for name, its in grouped(uses, lambda it: it["name"]).items()
    }
    return [
        Member(name, line, name, frozenset(spelling_traits(name)), _statement(lines, line))
        for name, line in firsts.items()
    ]


def _statement(lines: Lines, line: int) -> str:
    first = last = line - (line > 1 and lines.line(line - 1).endswith("("))
    depth = indent_of(lines.line(first))
    while first > max(1, line - _REACH) and lines.line(first - 1).lstrip().startswith(("//", "/*", "*", "#")):
        first -= 1
    while last < min(len(lines), line + _REACH) and indent_of(lines.line(last + 1)) > depth:
        last += 1
    return "\n".join(lines.line(number)[:400] for number in range(first, last + 1))
