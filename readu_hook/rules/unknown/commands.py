"""Misspelt subcommands. `invalid-usage` knows them all, where it can read the parser."""

from collections.abc import Iterator

from readu_hook.change.tree import Tree
from readu_hook.code.vocabulary import Vocabulary
from readu_hook.data.kind import Kind
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span
from readu_hook.docs.shell.commands import command_at
from readu_hook.project.ownership import project_names
from readu_hook.rules.unknown.likeness import Lapse
from readu_hook.rules.unknown.naming import Naming, Peers, homes, in_some_spelling, matches_in, near_words
from readu_hook.text.regex import regex

_START = regex(r"(?m)(?:^[ \t]*+|(?<=`)|(?<=\$ ))([\w-]++) (?=([a-z]{4,}+)(?![^\s`]))")


def namings(tree: Tree, doc: Doc, rows: list[Span]) -> Iterator[Naming]:
    for found in matches_in(doc, rows, _START):
        command = command_at(doc, found.start(1)) if found[1] in project_names(tree) else None
        if command and command.words[0].start == found.start(1):
            mention = Mention(doc, found.span(2), found[2], Kind.COMMAND, found[1])
            yield Naming(mention, in_some_spelling, _companies, is_typo_or_nothing=True)


def _companies(vocabulary: Vocabulary, mention: Mention) -> Iterator[Peers]:
    """An operand may be any word, so the neighbour must be one that the code compares or registers."""
    near = near_words(vocabulary, mention.name, Lapse.TYPO)
    quoted = homes(vocabulary, near, lambda it, word: any(f"{q}{word}{q}" in it.rough for q in "\"'"))
    yield Peers(quoted, Lapse.TYPO)
