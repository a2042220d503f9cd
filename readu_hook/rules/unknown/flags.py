"""Flags in prose and in option lists. Those inside a command are `invalid-usage`'s."""

import re
from collections.abc import Iterator
from functools import lru_cache

from readu_hook import paths
from readu_hook.code.source import Source
from readu_hook.data.kind import Kind
from readu_hook.docs.commands import command_at
from readu_hook.docs.model import Doc
from readu_hook.docs.stance import sentence_around
from readu_hook.project.ownership import is_helper
from readu_hook.rules.names.programs import is_foreign
from readu_hook.rules.unknown.likeness import Slip, is_one_edit, parts_of, ranked
from readu_hook.rules.unknown.scene import Guess, Mention, Scene
from readu_hook.text.regex import regex
from readu_hook.text.search import has_word
from readu_hook.text.spelling import squashed

_FLAG = regex(r"(?<![\w<!)\]}-])--?(?=[\w-]{3})[a-z][a-z\d]*+(?:[-_][a-z\d]+)*+(?![\w.]\w|\w)")
_LIST_LEAD = regex(r"[ \t│|*]*(?:-\w+(?: [A-Z<]\S*)?,? +)?")


def mentions(scene: Scene, doc: Doc) -> Iterator[Mention]:
    for found in scene.find(doc, _FLAG):
        start, is_long = found.start(), found[0].startswith("--")
        code = doc.code_at(start)
        if code is None:
            is_claim = is_long and start not in doc.destinations
        elif code.inline:
            is_claim = bool(_LIST_LEAD.fullmatch(doc.text, code.start, start))
        else:
            line_start, line_end = doc.lines.bounds_at(start)
            is_described = "  " in doc.text[found.end() : line_end].rstrip(" \\")
            is_claim = is_long and is_described and bool(_LIST_LEAD.fullmatch(doc.text, line_start, start))
        if is_claim:
            yield Mention(doc, found.span(), _judge if is_long else _judge_short)


def _judge(scene: Scene, mention: Mention) -> Guess | None:
    bare, vocabulary = mention.name.removeprefix("--"), scene.vocabulary
    plain = bare.removeprefix("no-")
    # Parsers make flags of fields and of bare strings, and negate them.
    if len(parts_of(plain)) > 1 and vocabulary.spellings(plain):
        return None
    if _is_anothers(scene, mention) or (
        plain != bare and vocabulary.matches(plain, rf"--(?:\[no-\])?{plain}\b")
    ):
        return None
    if guess := _misspelt(scene, plain):
        return guess._replace(name=mention.name.replace(plain, guess.name))
    for slip, word in ranked(bare, vocabulary.around(bare), Slip.EXTRA_WORD)[:20]:
        real = "--" + "-".join(parts_of(word))
        if slip > Slip.NUMBER and min(len(parts_of(word)), len(parts_of(plain))) < 2:
            continue
        if parts_of(word)[0] == "no" and plain == bare:
            continue
        for source in vocabulary.sources_with(word):
            flags = {found.name for found in source.interface if found.kind is Kind.FLAG}
            if flags & {real, f"--{word}"} and _serves(source, mention.doc):
                takes = rf"""["'`]{plain}["'`]|\b{plain} *:"""
                is_taken = any(squashed(flag) == squashed(plain) for flag in flags) or re.search(
                    takes, source.rough
                )
                return None if is_taken else Guess(real if real in flags else f"--{word}", source.path)
    return None


def _misspelt(scene: Scene, bare: str) -> Guess | None:
    """For a plain typo it is enough that the code has the flag, in whatever form it is defined."""
    for slip, real in ranked(bare, scene.vocabulary.around(bare), Slip.TYPO):
        if len(real) >= 6 and scene.is_misspelt(bare, real, slip):
            for source in scene.vocabulary.sources_with(f"-{real}"):
                if source.language.is_program and re.search(rf"--(?:no-)?{real}(?![\w-])", source.rough):
                    return Guess(real, source.path)
    return None


def _judge_short(scene: Scene, mention: Mention) -> Guess | None:
    """Hand-written parsers take several letters after one dash."""
    name = mention.name
    if _is_anothers(scene, mention) or scene.vocabulary.matches(
        name[1:], rf"""\(\s*(?:&[\w.]+, *)?"{name[1:]}","""
    ):
        return None
    near: dict[str, str] = {}
    for source in scene.vocabulary.sources_with('"-'):
        flags = set(re.findall(r'(?:== *|case |cmp\([^()\n]*)"(-[a-z][\w-]*)"', source.text))
        if all(f"-{letter}" in flags for letter in name[1:]):
            return None  # they may be bundled
        if _serves(source, mention.doc):
            near |= {flag: source.path for flag in flags if len(flag) > 4 and is_one_edit(name, flag)}
    return Guess(*near.popitem()) if len(near) == 1 else None


def _serves(source: Source, doc: Doc) -> bool:
    """A helper's flags are meant only where the doc names it."""
    folder = paths.parent(source.path)
    is_named = paths.name(source.path) in doc.text or ("/" in folder and folder in doc.text)
    return not is_helper(source.path) or is_named or (bool(folder) and paths.is_within(doc.path, folder))


def _is_anothers(scene: Scene, mention: Mention) -> bool:
    """Whether the paragraph or its heading names a well-known tool, or an example gives it the flag."""
    doc, start = mention.doc, mention.span[0]
    first = max(doc.text.rfind("\n\n", max(start - 300, 0), start), start - 300, 0)
    passage = f"{doc.text[first:start]} {sentence_around(doc, *mention.span)}"
    passage += "".join(f" {heading.text}" for heading in doc.headings_over(start)[-1:])
    names = {word.lower() for word in re.findall(r"(?<![\w-])\w+", passage)} - {"make", "black"}
    if any(is_foreign(scene.tree, name) for name in names) or has_word(passage, "Node"):
        return True
    return not _programs_given(doc, mention.name) <= scene.own_names


@lru_cache(maxsize=64)
def _programs_given(doc: Doc, flag: str) -> set[str]:
    uses = re.finditer(rf"{re.escape(flag)}(?![\w-])", doc.text)
    commands = (command_at(doc, use.start()) for use in uses)
    return {
        squashed(command.program)
        for command in commands
        if command and re.match(r"\w", command.program) and not command.words[0].text.startswith(".")
    }
