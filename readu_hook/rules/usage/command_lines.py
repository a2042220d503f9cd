"""Claims that a command of the project has the subcommands and flags that a doc gives it."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING

from readu_hook.change.tree import Tree
from readu_hook.docs.commands import Command, Word, commands_in
from readu_hook.docs.model import Code, Doc
from readu_hook.rules.usage.claim import Claim
from readu_hook.rules.usage.launch import Launch, launch_of
from readu_hook.text.regex import regex

if TYPE_CHECKING:
    from readu_hook.rules.usage.walk import Walk

_PROSE = regex(r"is|are|was|has|have|will|can|does|the|an|not|with|requires|supports|uses|failed|now|already")
_STARTS_ITEM = regex(r"\s*(?:[-*+|]|\d+\.) +[`*]*(?:-[\w-]+`+(?:,| or| /) +`+)?")


def claims(tree: Tree, doc: Doc, code: Code) -> Iterator[Claim]:
    if code.inline and doc.text.startswith("-", code.start):
        yield from _listed(tree, doc, code)
        return
    for command in commands_in(doc, code):
        launch = launch_of(tree, doc, command)
        words = _typed(doc, command, launch.words) if launch else ()
        if launch and words and (walk := _walk(tree, doc, launch, (command.words[0].start, words[-1].end))):
            yield from walk.through(words, _title(doc, code.start))


def _walk(tree: Tree, doc: Doc, launch: Launch, whole: tuple[int, int]) -> "Walk | None":
    from readu_hook.code.programs.program import program_at
    from readu_hook.rules.usage.walk import Walk

    program = program_at(tree, launch.entry, launch.name)
    return Walk(program, launch.name, doc, whole) if program else None


def _typed(doc: Doc, command: Command, words: tuple[Word, ...]) -> tuple[Word, ...]:
    """The words up to where the shell, or a description in pasted help, takes over."""
    start = command.words[0].start
    if start > command.code.start and doc.text[start - 1] in "'\"":
        return ()  # a message that quotes the program's name
    first = [word.text for word in words[:2]]
    if any(map(_PROSE.fullmatch, first)) or re.match(r"version v?\d", " ".join(first)):
        return ()
    for place, word in enumerate(words):
        gap = doc.text[word.start - 3 : word.start]
        is_described = gap == "   " and doc.lines.number(word.start) == doc.lines.number(words[place - 1].end)
        if is_described or re.match(r"--$|-$|[\d&]?>|<(?!\w)|&$|\(|//|[\u2013\u2014]", word.text):
            return words[:place]
        if re.search(r"\$\(|`|\{\{", word.text):
            return words[: place + 1]
    return words


def _title(doc: Doc, offset: int) -> str:
    """The last word of the section's heading, which in a reference is the subcommand."""
    headings = doc.headings_over(offset)
    return "".join(re.findall(r"[\w-]+", headings[-1].text)[-1:]) if headings else ""


def _listed(tree: Tree, doc: Doc, code: Code) -> Iterator[Claim]:
    """A flag that starts an item or a row, in the section of a subcommand."""
    row_start = doc.lines.bounds_at(code.start)[0]
    flag = re.match(r"--?[a-zA-Z][\w-]*(?![\w.*-])", doc.at(code))
    title = _title(doc, code.start)
    if not (flag and title and _STARTS_ITEM.fullmatch(doc.text, row_start, code.start)):
        return
    section = bisect_right(doc.headings, code.start, key=lambda heading: heading.start) - 1
    launch = _launch_in(tree, doc, section, title)
    if launch and (walk := _walk(tree, doc, launch, (code.start, code.end))):
        yield from walk.listed(title, Word(code.start, code.start + flag.end(), flag[0]))


@lru_cache(maxsize=2)
def _launch_in(tree: Tree, doc: Doc, section: int, subcommand: str) -> Launch | None:
    edges = [*(heading.start for heading in doc.headings[section : section + 2]), len(doc.text)]
    first, end = (bisect_left(doc.code, edge, key=lambda code: code.start) for edge in edges[:2])
    for code in doc.code[first:end]:
        for command in commands_in(doc, code) if subcommand in doc.at(code) else ():
            launch = launch_of(tree, doc, command)
            if launch and launch.words and launch.words[0].text == subcommand:
                return launch
    return None
