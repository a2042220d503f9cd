"""The flags that a doc names: in commands, spans, prose, lists of options and pasted help.

A mention's name is the flag as written. Its owner is the program that the doc gives it to, then the words
that may be subcommands, parted by spaces; it is empty where the doc does not say.
`own` has the project's names.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import lru_cache

from readu_hook import paths
from readu_hook.data.kind import Kind
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Code, Doc, Span
from readu_hook.docs.shell.commands import Command, Word, command_at, commands_in
from readu_hook.docs.shell.launchers import Invocation, invocation_of
from readu_hook.text.regex import regex

SUBCOMMAND = regex(r"[a-z][a-z\d-]+")

_FLAG = regex(r"(?<![\w<!)\]}-])--?[A-Za-z]\w*+(?:-\w++)*+(?!\.\w)")
_FLAG_WORD = regex(r"\[?(--?[a-zA-Z][\w-]*)(?:\]|\[?=.*)?")
_STARTS_HELP_ROW = regex(r"[\s\[│|*]*+(?:-\w++(?: [\w<]\S*+)?,? ++)?")
_STARTS_ITEM = regex(r"\s*+(?:[-*+|]|\d++\.) ++[`*]*+(?:-[\w-]++`++(?:,| or| /) ++`++)?")
_USAGE = regex(r"(?i)usage:\s++(\S++)((?: [a-z][a-z\d-]++(?!\S))*+)")
_MOST_WORDS = 12  # among which subcommands are looked for; no program nests them deeper
_REACH = 300  # characters of a row before a flag, which is more than a command takes


def flags_in(doc: Doc, span: Span, own: frozenset[str]) -> Iterator[Mention]:
    for found in _FLAG.finditer(doc.text, *span):
        if mention := _mention(doc, found.span(), own):
            yield mention


def flags_named(doc: Doc, flag: str, own: frozenset[str]) -> Iterator[Mention]:
    """With one dash or two. Only the lines that have the name are read."""
    bare = flag.lstrip("-")
    for found in doc.matches(rf"(?<![\w-])--?{re.escape(bare)}(?![\w-])", bare):
        if mention := _mention(doc, found.span(), own):
            yield mention


def flag_in(doc: Doc, word: Word) -> Word | None:
    """The flag that a word of a command is, without its value or a synopsis's brackets."""
    found = _FLAG_WORD.fullmatch(word.text)
    if not found or doc.text[word.start - 1] in "\"'":
        return None
    return Word(word.start + found.start(1), word.start + found.end(1), found[1])


def bare_flag(name: str) -> str:
    """Without its dashes and its negation."""
    return re.sub(r"^-(?:-(?:no-)?)?", "", name)


def program_of(mention: Mention) -> str:
    return mention.owner.partition(" ")[0]


def typed_in(doc: Doc, offset: int) -> Command | None:
    """The command that holds the offset, unless it is a row of pasted help."""
    command = command_at(doc, offset)
    first = command.words[0].text if command else ""
    return command if re.match(r"[\w./]", first) and first.lower() != "usage:" else None


def section_command(doc: Doc, offset: int, own: frozenset[str]) -> Invocation | None:
    """In the section of a subcommand, the first command that shows it."""
    return _section_command(doc, bisect_right(doc.headings, offset, key=lambda it: it.start) - 1, own)


def section_title(doc: Doc, offset: int) -> str:
    """The last word of the heading, which in a reference is the subcommand."""
    return "".join(re.findall(r"[\w-]+", "".join(it.text for it in doc.headings_over(offset)[-1:]))[-1:])


def _mention(doc: Doc, span: Span, own: frozenset[str]) -> Mention | None:
    start = span[0]
    if start in doc.destinations:
        return None
    mention, code = Mention(doc, span, doc.at(span), Kind.FLAG), doc.code_at(start)
    if code is None:
        return mention if mention.name.startswith("--") else None
    if command := typed_in(doc, start):
        whole = command.words[0].start, command.words[-1].end
        return mention._replace(owner=_given_to(command, start, own), statement=whole)
    lead = doc.text[max(doc.lines.bounds_at(start)[0], start - _REACH) : start]
    if code.inline:
        shown = _STARTS_ITEM.fullmatch(lead) and section_command(doc, start, own)
        return mention._replace(owner=f"{shown.program} {shown.arguments[0].text}" if shown else "")
    # Elsewhere in a block, a flag is some child process's.
    if not (_STARTS_HELP_ROW.fullmatch(lead) or _USAGE.search(lead)):
        return None
    usages = _usages(doc, code)
    place = bisect_right(usages, start, key=lambda usage: usage[0])
    return mention._replace(owner=usages[place - 1][1] if place else "", group=code[:2])


def _given_to(command: Command, offset: int, own: frozenset[str]) -> str:
    invocation = invocation_of(command, own)
    if offset < invocation.target.end:
        return command.program  # the launcher keeps it
    words = command.words[invocation.first : invocation.first + _MOST_WORDS]
    return " ".join((invocation.program, *_subcommands([word for word in words if word.end <= offset])))


def _subcommands(words: Sequence[Word]) -> Iterator[str]:
    may_be_value = False
    for word in words:
        is_flag = word.text.startswith("-")
        if not (is_flag or may_be_value):
            if not SUBCOMMAND.fullmatch(word.text):
                return
            yield word.text
        may_be_value = is_flag and "=" not in word.text


@lru_cache(maxsize=2)
def _usages(doc: Doc, code: Code) -> list[tuple[int, str]]:
    return [(it.start(), paths.name(it[1]) + it[2]) for it in _USAGE.finditer(doc.text, code.start, code.end)]


@lru_cache(maxsize=2)
def _section_command(doc: Doc, section: int, own: frozenset[str]) -> Invocation | None:
    if section < 0 or not (title := section_title(doc, doc.headings[section].start)):
        return None
    edges = [*(heading.start for heading in doc.headings[section : section + 2]), len(doc.text)]
    first, end = (bisect_left(doc.code, edge, key=lambda code: code.start) for edge in edges[:2])
    commands = (it for code in doc.code[first:end] if title in doc.at(code) for it in commands_in(doc, code))
    shown = (invocation_of(command, own) for command in commands)
    found = [it for it in shown if it.arguments and it.arguments[0].text == title]
    return min(found, key=lambda it: it.program not in own, default=None)
