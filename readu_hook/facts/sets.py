"""The sets of names in one source file. Blocks are told by indentation, so that no grammar is needed."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property
from os.path import commonprefix
from typing import NamedTuple

from readu_hook.facts.model import Kind
from readu_hook.facts.patterns import find_patterns
from readu_hook.facts.sets_forms import FORMS, HIDDEN, HIDDEN_BY_NAME, NAME, OUTER_NAME, RUNS, Form, SetKind
from readu_hook.facts.source import Source
from readu_hook.regex import regex
from readu_hook.text import Lines

_NAME = regex(NAME)
_OUTER_NAME = regex(OUTER_NAME, re.MULTILINE)
_HIDDEN = regex(HIDDEN, re.MULTILINE)
_HIDDEN_BY_NAME = regex(HIDDEN_BY_NAME)
_INNER_NAME = regex(
    r"^_|(?i:(?:^|[-_/])(?:internal|debug|experimental|deprecated|unstable)(?:[-_/]|$))|^Debug"
)
_SENTINEL = regex(
    r"(?i:(?:^|_)(?:count|unknown|invalid|unspecified|undefined|last|num)$)|[a-z](?:Unknown|Invalid)$"
)
_PREAMBLE = ("//", "/*", "*", "#", "@")
_RECEIVER = regex(r"\s*(?:\w+ *:?= *)?(\w+)\.")
_PREFIX = regex(r".*(?:_|[a-z](?=[A-Z]))")
_PARAMETER = regex(r"(?<=/)[:{<*][^/]*")
_REACH = 12  # rows of comments before a member, or of arguments after it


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


def squashed(text: str) -> str:
    return text.lower().replace("_", "").replace("-", "")


def code_set(kind: SetKind, path: str, owner: str, members: Iterable[Member]) -> CodeSet:
    by_key: dict[str, Member] = {}
    for member in members:
        if key := key_of(member.name):
            by_key.setdefault(key, member)
    return CodeSet(kind, path, owner, by_key)


def forms_in(source: Source, rows: str) -> list[Form]:
    """The forms that may have a member in these rows."""
    labels = {source.language.name, "*"} if source.language.is_program else {source.language.name}
    return [
        form
        for form in FORMS
        if not labels.isdisjoint(form.languages.split()) and re.search(_in_rows(form), rows)
    ]


def _in_rows(form: Form) -> str:
    return rf"(?m)^[ \t]*+{form.member}"


class Outline:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.written = source.text.split("\n")

    def sets(self, forms: list[Form]) -> Iterator[CodeSet]:
        groups: dict[tuple[SetKind, int, str], list[Member]] = {}
        for form in forms:
            for found in re.finditer(_in_rows(form), self.source.rough):
                block = self.parent(self._lines.number(found.start())) if form.block else 0
                if not form.block or re.search(form.block, self.row(block)):
                    place = (form.kind, block, found.groupdict().get("owner") or "")
                    groups.setdefault(place, []).extend(self._members(found))
        for (kind, block, owner), members in groups.items():
            title = f"{self.row(block).strip()} {owner}".strip()
            for spelling in self._spellings(kind, sorted(members, key=lambda member: member.line)):
                yield code_set(kind, self.source.path, title, spelling)

    def runs(self) -> Iterator[CodeSet]:
        for pattern in RUNS:
            for found in re.finditer(pattern, self.source.rough):
                line, column = self._lines.position(found.start("names"))
                lead = self.row(line)[: column - 1].strip(" \t|") or self.row(self.parent(line)).strip()
                if not lead.startswith(("case", "when")):
                    yield code_set("value", self.source.path, lead, self._members(found))

    def interfaces(self) -> Iterator[CodeSet]:
        """The flags of each parser, the routes of the file, and the settings that share a prefix."""
        groups: dict[tuple[SetKind, str], list[Member]] = {}
        for found in find_patterns(self.source.path, self.source.language, self.source.rough):
            member = Member(found.name, found.line)
            if found.kind is Kind.FLAG:
                groups.setdefault(("flag", self._parser_of(found.line)), []).append(member)
            elif found.kind is Kind.ROUTE:
                groups.setdefault(("route", ""), []).append(member)
            elif found.kind in (Kind.VARIABLE, Kind.KEY) and (
                prefix := re.match(r"[A-Z\d]+_|.+\.", found.name)
            ):
                groups.setdefault(("setting", prefix[0]), []).append(member)
        for (kind, owner), members in groups.items():
            yield code_set(kind, self.source.path, owner, sorted(members, key=lambda member: member.line))

    def is_hidden(self, kind: SetKind, member: Member) -> bool:
        if _INNER_NAME.search(member.name) or member.name.lstrip("-") in self._hidden_by_name:
            return True
        if kind == "constant":
            is_unexported = (
                self.source.language.name == "go" and self.row(member.line).split()[0] == member.name
            )
            if _SENTINEL.search(member.name) or (is_unexported and member.name[0].islower()):
                return True
        return bool(_HIDDEN.search(self.statement(member.line)))

    def statement(self, line: int) -> str:
        """A member's row as written, with the comments and attributes above it and the arguments below."""
        first = last = line
        depth = self._depth(line)
        if self.row(line - 1).rstrip().endswith("(") and self.row(line).strip()[:1] in "\"'":
            if re.search(r"(?i)(?:argument|option|parser|command)\($", self.row(line - 1).rstrip()):
                first, depth = line - 1, self._depth(line - 1)
        while first > max(1, line - _REACH) and self.written[first - 2].lstrip().startswith(_PREAMBLE):
            first -= 1
        while last < min(len(self.written), line + _REACH) and (
            self._depth(last + 1) > depth
            or self.row(last + 1).lstrip().startswith((".", "Short:", "Hidden:"))
        ):
            last += 1
        return "\n".join(self.written[first - 1 : last])

    def row(self, line: int) -> str:
        return self.source.rows[line - 1] if 0 < line <= len(self.source.rows) else ""

    def parent(self, line: int) -> int:
        """The row that opens the block; 0 at the top of the file."""
        opener = self._parents[line]
        return opener - 1 if self.row(opener).strip() == "{" else opener

    def _members(self, found: re.Match[str]) -> list[Member]:
        if "name" in found.re.groupindex:
            return [Member(found["name"], self._lines.number(found.start("name")))]
        names = _NAME.finditer(found.string, *found.span("names"))
        return [Member(name[0], self._lines.number(name.start())) for name in names]

    def _spellings(self, kind: SetKind, members: list[Member]) -> Iterator[list[Member]]:
        """A doc may give a member's name in the code, its name outside, or a constant without its prefix."""
        if kind not in ("constant", "field"):
            yield members
            return
        outer = [member._replace(name=self._outer_name(kind, member)) for member in members]
        yield outer
        if kind == "constant":
            if outer != members:
                yield members
            if prefix := _PREFIX.match(commonprefix([member.name for member in members])):
                yield [member._replace(name=member.name[prefix.end() :]) for member in members]

    def _outer_name(self, kind: SetKind, member: Member) -> str:
        above, row = self.row(member.line - 1), self.row(member.line)
        attribute = above if above.lstrip().startswith(("#[", "@", "[")) else ""
        # A field's string is its default, and only a constant's is its name.
        found = _OUTER_NAME.search(f"{attribute}\n{'.' if kind == 'field' else ''}{row}")
        return found[1] if found else member.name

    def _parser_of(self, line: int) -> str:
        receivers = (_RECEIVER.match(self.row(at)) for at in (line, self.parent(line)))
        receiver = next((found[1] for found in receivers if found), "")
        if self.row(line).startswith("@"):
            below = (row for row in self.source.rows[line : line + 200] if row.startswith(("def ", "async ")))
            return next(below, "")
        while (outer := self.parent(line)) and not re.search(r"\b(?:def|fn) ", self.row(line)):
            line = outer
        return (
            f"{self.row(line).strip()} {receiver}"
            if re.search(r"[{(:]$", self.row(line).rstrip()) and not _RECEIVER.match(self.row(line))
            else receiver
        )

    def _depth(self, line: int) -> int:
        """The arms of a switch are within it, though some styles do not indent them."""
        row = self.row(line)
        content = row.lstrip()
        arm = 2 if content.startswith("when ") else content.startswith(("case ", "default:"))
        return (len(row) - len(content)) * 3 + arm if content else -1

    @cached_property
    def _parents(self) -> list[int]:
        parents, trail = [0], [(-1, 0)]
        for line, row in enumerate(self.source.rows, 1):
            depth = -1 if row.startswith(("#if", "#e", "public:")) else self._depth(line)
            while depth >= 0 and trail[-1][0] >= depth:
                trail.pop()
            parents.append(trail[-1][1])
            if depth >= 0:
                trail.append((depth, line))
        return parents

    @cached_property
    def _lines(self) -> Lines:
        return Lines(self.source.rough)

    @cached_property
    def _hidden_by_name(self) -> set[str]:
        return {"".join(groups) for groups in _HIDDEN_BY_NAME.findall(self.source.rough)}
