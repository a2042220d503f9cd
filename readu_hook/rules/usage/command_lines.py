"""The subcommands and flags that a doc gives to the project's programs."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from readu_hook.change.tree import Tree
from readu_hook.docs.flags import flags_in, section_command, section_title
from readu_hook.docs.model import Code, Doc, Span
from readu_hook.docs.shell.commands import Word, commands_in
from readu_hook.docs.shell.launchers import Invocation, invocation_of
from readu_hook.project.ownership import project_names
from readu_hook.rules.usage.launch import launch_of
from readu_hook.rules.usage.uses import TriedUse
from readu_hook.text.regex import regex

if TYPE_CHECKING:
    from readu_hook.rules.usage.walk import Walk

_PROSE = regex(r"is|are|was|has|have|will|can|does|the|an|not|with|requires|supports|uses|failed|now|already")
_NOT_TYPED = regex(r"--$|-$|[\d&]?>|<(?!\w)|&$|\(|//|[\u2013\u2014]")


def uses(tree: Tree, doc: Doc, code: Code) -> Iterator[TriedUse]:
    own = project_names(tree)
    if code.inline and doc.text.startswith("-", code.start):
        flag = next(flags_in(doc, code[:2], own), None)
        shown = flag and flag.owner and section_command(doc, code.start, own)
        if flag and shown and (walk := _walk(tree, doc, shown, code[:2])):
            yield from walk.listed(shown.arguments[0].text, Word(*flag.span, flag.name))
        return
    for command in commands_in(doc, code):
        invocation = invocation_of(command, own)
        words = _typed(doc, invocation)
        if words and (walk := _walk(tree, doc, invocation, (command.words[0].start, words[-1].end))):
            yield from walk.through(words, section_title(doc, code.start))


def _walk(tree: Tree, doc: Doc, invocation: Invocation, whole: Span) -> "Walk | None":
    if (launch := launch_of(tree, doc, invocation)) is None:
        return None
    from readu_hook.code.programs.program import program_at
    from readu_hook.rules.usage.walk import Walk

    program = program_at(tree, launch.entry, launch.name)
    return Walk(program, launch.name, doc, whole) if program else None


def _typed(doc: Doc, invocation: Invocation) -> tuple[Word, ...]:
    """The words up to where the shell, or a description in pasted help, takes over."""
    command, words = invocation.command, invocation.arguments
    start = command.words[0].start
    if start > command.code.start and doc.text[start - 1] in "'\"":
        return ()  # a message that quotes the program's name
    if invocation.way == "go":
        words = tuple(word for word in words if not word.text.endswith(".go"))
    first = [word.text for word in words[:2]]
    if any(map(_PROSE.fullmatch, first)) or re.match(r"version v?\d", " ".join(first)):
        return ()
    for place, word in enumerate(words):
        gap = doc.text[word.start - 3 : word.start]
        is_described = gap == "   " and doc.lines.number(word.start) == doc.lines.number(words[place - 1].end)
        if is_described or _NOT_TYPED.match(word.text):
            return words[:place]
        if re.search(r"\$\(|`|\{\{", word.text):
            return words[: place + 1]
    return words
