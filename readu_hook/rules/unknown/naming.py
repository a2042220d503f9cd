"""The three questions about a name in new text: does it exist, is it ours by its company, what was meant."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple

from readu_hook.code.source import Source
from readu_hook.code.vocabulary import Vocabulary
from readu_hook.docs.classify import AGENT_INSTRUCTIONS, is_for_contributors, is_own_instructions
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span
from readu_hook.project.ownership import example_folder
from readu_hook.proof.verdict import Verdict, fails, holds
from readu_hook.rules.unknown.likeness import Lapse, ranked
from readu_hook.text.search import has_word

_MOST_NEIGHBOURS = 20  # that are looked up in the code; the likeliest come first


class Peers(NamedTuple):
    """The project's names among which this one would stand."""

    names: Mapping[str, str]  # each with a file that has it
    reach: Lapse  # how far from one of them a lapse may lie; the surer the company, the further
    namesakes: Mapping[str, str] = {}  # the same name in other places, the likeliest first
    whole: str = ""  # if no name can lie outside them, what they are: "the members of `Oven`"
    is_sure: bool = False  # that it would be one of them, so that its absence is enough for a warning
    sign: str = ""  # a clause for the evidence: what shows that it would be one of them
    needs_non_word: bool = False  # nothing else says that the name is ours, so the lapse must make no word
    is_weak: bool = False  # only its words tie it to them, which another doc's use of it outweighs


Company = Callable[[Vocabulary, Mention], Iterable[Peers]]  # the surest first


class Naming(NamedTuple):
    mention: Mention
    exists: Callable[[Vocabulary, Mention], Verdict]
    companies: Company
    is_word: bool = True  # so any file that has it settles the matter
    is_typo_or_nothing: bool = False  # it has no company but the project's words


def matches_in(doc: Doc, rows: list[Span], pattern: re.Pattern[str]) -> Iterator[re.Match[str]]:
    return (found for row in rows for found in pattern.finditer(doc.text, *row))


def in_some_spelling(vocabulary: Vocabulary, mention: Mention) -> Verdict:
    spellings = vocabulary.spellings(mention.name)
    if spellings:
        return holds(f"the code has it as `{min(spellings)}`")
    return fails("no file of the code has it in any spelling")


def near_words(vocabulary: Vocabulary, name: str, reach: Lapse) -> dict[str, Lapse]:
    """Only a word of the code can be a neighbour, so only the files that have these need a parse."""
    return {word: lapse for lapse, word in ranked(name, vocabulary.around(name), reach)[:_MOST_NEIGHBOURS]}


def homes(vocabulary: Vocabulary, words: Iterable[str], has: Callable[[Source, str], bool]) -> dict[str, str]:
    """Those of the words that a file of the project's own has in that way, each with the first such file."""
    found = (
        (word, next((it for it in vocabulary.sources_with(word) if has(it, word)), None)) for word in words
    )
    return {word: source.path for word, source in found if source}


def uses(source: Source, word: str) -> bool:
    return has_word(source.rough, word)


def defines(source: Source, word: str) -> bool:
    return any(found.name == word for found in source.definitions)


def ships(source: Source, word: str) -> bool:
    """Examples name things much as the reader does."""
    return not example_folder(source.path) and defines(source, word)


def is_marked_as_name(mention: Mention) -> bool:
    """It stands in a span, or is all that a heading says."""
    doc, start = mention.doc, mention.span[0]
    if code := doc.code_at(start):
        return code.inline
    return doc.at(doc.lines.bounds_at(start)).strip("#=*() ") == mention.written and "-" not in mention.name


def is_about_this_repository(path: str) -> bool:
    """A skill or a prompt may be shipped for other projects, whose folders look like ours."""
    return is_own_instructions(path) if AGENT_INSTRUCTIONS.search(path) else is_for_contributors(path)
