"""Flags that no code has. `invalid-usage` knows what each command takes, where it can read the parser."""

import re
from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import islice

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.programs.by_hand import read_by_hand
from readu_hook.code.source import Source, source_of
from readu_hook.code.vocabulary import Vocabulary
from readu_hook.data.kind import Kind
from readu_hook.docs.flags import bare_flag, flags_in, flags_named, program_of
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span
from readu_hook.grouping import grouped
from readu_hook.project.ownership import is_helper, project_names
from readu_hook.project.whose import Whose, whose_flag
from readu_hook.proof.verdict import Verdict, fails, holds, unknown
from readu_hook.rules.unknown.entries import home_of
from readu_hook.rules.unknown.likeness import Lapse, is_garbling, parts_of
from readu_hook.rules.unknown.naming import (
    Company,
    Naming,
    Peers,
    homes,
    in_some_spelling,
    matches_in,
    near_words,
)
from readu_hook.rules.unknown.shapes.flags import derived_flags
from readu_hook.text.regex import regex
from readu_hook.text.spelling import squashed

_PLAIN = regex(r"--[a-z][\w-]{2,}|-[a-z][a-z\d_-]{2,}")
# With one of these, a program takes a flag in any spelling.
_LENIENT_PARSERS = "yargs meow cac citty absl gflags thor SetNormalizeFunc SetGlobalNormalizationFunc"
_DOTTED = regex(r"(?<![\w-])--([a-z][\w-]*+(?:\.[a-z][\w-]*+)++)")
_SHORTEST_TYPO = 6  # letters; shorter words lie one typo apart by chance
_SHORTEST_FLAG = 4  # letters after one dash, for the same reason
_LONG = 3  # words; no other program has a flag within a lapse of one so long
_FIRST_USES = 20  # of a flag in a doc, which are enough to show whose it is


def namings(tree: Tree, doc: Doc, rows: list[Span]) -> Iterator[Naming]:
    for mention in (it for row in rows for it in flags_in(doc, row, project_names(tree))):
        is_typed, is_long = mention.statement is not None, mention.name.startswith("--")
        if _PLAIN.fullmatch(mention.name) and (is_long or not (is_typed or mention.group)):
            kin = _typed_flags if is_typed else _long_flags if is_long else _short_flags
            yield Naming(mention._replace(statement=None), _exists, partial(_companies, kin))
    for found in matches_in(doc, rows, _DOTTED):
        yield Naming(Mention(doc, found.span(1), found[1], Kind.FLAG), _dotted_exists, _group)


def _dotted_exists(vocabulary: Vocabulary, mention: Mention) -> Verdict:
    """The code may join the group and the rest."""
    return in_some_spelling(vocabulary, mention._replace(name=mention.name.rpartition(".")[2]))


def _group(vocabulary: Vocabulary, mention: Mention) -> Iterator[Peers]:
    """The flags of one group, such as `--web.listen` and `--web.root`, are declared together."""
    head = mention.name.rpartition(".")[0] + "."
    for source in (it for it in vocabulary.sources_with(head) if it.language.is_program):
        names = set(re.findall(rf"""["'](?:--)?({re.escape(head)}[\w-]++)["']""", source.rough))
        if len(names) > 1:
            whole, sign = (
                f"the flags in {source.path}",
                f"{source.path} has others that start with `--{head}`",
            )
            yield Peers(
                dict.fromkeys(names, source.path), Lapse.EXTRA_WORD, whole=whole, is_sure=True, sign=sign
            )


def _exists(vocabulary: Vocabulary, mention: Mention) -> Verdict:
    tree, bare = vocabulary.tree, bare_flag(mention.name)
    if (whose := _whose(tree, mention)) is Whose.ANOTHERS:
        return unknown(whose.value)
    if _spelt_otherwise(vocabulary, mention):
        return fails("no file of the code spells the flag that way")
    # Parsers make flags of fields and of bare strings, and negate them.
    if len(parts_of(bare)) > 1 and vocabulary.spellings(bare):
        return holds("the code has the name without its dashes")
    if mention.name.startswith("--no-") and vocabulary.matches(bare, rf"--(?:\[no-\])?{bare}\b"):
        return holds("the code has the flag that it negates")
    return fails("no file of the code has the flag")


@lru_cache(maxsize=1)
def _whose(tree: Tree, mention: Mention) -> Whose:
    """By this use, and by the programs that the page's examples give it to."""
    own = project_names(tree)
    given = (it for it in islice(flags_named(mention.doc, mention.name, own), _FIRST_USES) if it.owner)
    said = {whose_flag(tree, it) for it in (mention, *given) if own.isdisjoint(it.owner.split()[1:2])}
    return next((it for it in (Whose.ANOTHERS, Whose.UNSURE) if it in said), Whose.OURS)


def _spelt_otherwise(vocabulary: Vocabulary, mention: Mention) -> dict[str, str]:
    """`--dry-run` for `--dry_run` or `--dryRun`, where a parser has it as a string."""
    bare = bare_flag(mention.name)
    if not mention.name.startswith("--") or (bare.islower() and "_" not in bare):
        return {}
    kebabs = (it for it in vocabulary.spellings(bare) if "-" in it and it.islower())
    found = homes(vocabulary, kebabs, _has_flag)
    return {} if found and any(map(vocabulary.spellings, _LENIENT_PARSERS.split())) else found


def _companies(kin: Company, vocabulary: Vocabulary, mention: Mention) -> Iterator[Peers]:
    """Where the flag may be another program's, only a slip in one of ours tells."""
    name = bare_flag(mention.name)
    if mention.name.startswith("--"):
        yield from _typos(vocabulary, mention)
        near = near_words(vocabulary, name, Lapse.ORDER) if len(parts_of(name)) >= _LONG else ()
        yield Peers(homes(vocabulary, near, _may_declare), Lapse.ORDER)
    if _whose(vocabulary.tree, mention) is Whose.OURS:
        yield Peers(_spelt_otherwise(vocabulary, mention), Lapse.SPACING)
        yield from kin(vocabulary, mention)


def _typos(vocabulary: Vocabulary, mention: Mention) -> Iterator[Peers]:
    """It is enough that the code has the flag, in whatever form it is defined."""
    name = bare_flag(mention.name)
    near = near_words(vocabulary, name, Lapse.ANY_LETTER).items()
    slips = (it for it, lapse in near if lapse in (Lapse.TYPO, Lapse.ANY_LETTER) or is_garbling(name, it))
    fit = (it for it in slips if len(it) >= _SHORTEST_TYPO)
    yield Peers(homes(vocabulary, fit, _may_declare), Lapse.ANY_LETTER, needs_non_word=True)


def _typed_flags(vocabulary: Vocabulary, mention: Mention) -> Iterator[Peers]:
    """The program's flags stand in its code, if the others that the doc gives it do."""
    tree, bare, program = vocabulary.tree, bare_flag(mention.name), program_of(mention)
    others = _flags_by_program(tree, mention.doc).get(program, set()) - {bare}
    if vocabulary.spellings(bare) or vocabulary.has_within(bare):
        return
    yield from derived_flags(vocabulary, mention)
    if all(map(vocabulary.spellings, others)) and (home := home_of(vocabulary, bare, sorted(others))):
        flags = (
            bare_flag(it.name)
            for it in source_of(home, tree.text(home) or "").interface
            if it.kind is Kind.FLAG
        )
        whole, sign = f"the flags of `{program}`", f"the others that the page gives `{program}` are in {home}"
        yield Peers(dict.fromkeys(flags, home), Lapse.KINDRED_WORD, whole=whole, is_sure=True, sign=sign)
    elif program in project_names(tree) and len(parts_of(bare)) > 1:
        yield Peers({}, Lapse.TYPO, whole=f"the flags of `{program}`")  # a library or a plugin may add it


@lru_cache(maxsize=1)
def _flags_by_program(tree: Tree, doc: Doc) -> dict[str, set[str]]:
    flags = (it for it in flags_in(doc, (0, len(doc.text)), project_names(tree)) if it.name.startswith("--"))
    return {
        program: {bare_flag(it.name) for it in given} for program, given in grouped(flags, program_of).items()
    }


def _has_flag(source: Source, word: str) -> bool:
    return source.language.is_program and bool(re.search(rf"--(?:no-)?{word}(?![\w-])", source.rough))


def _may_declare(source: Source, word: str) -> bool:
    """Many parsers are given the name without its dashes, as an argument."""
    is_given = source.language.is_program and re.search(rf"""[(,] ?["']{word}["'],""", source.rough)
    return bool(is_given) or _has_flag(source, word)


def _long_flags(vocabulary: Vocabulary, mention: Mention) -> Iterator[Peers]:
    bare, names = bare_flag(mention.name), {}
    for word, lapse in near_words(vocabulary, bare, Lapse.EXTRA_WORD).items():
        if parts_of(word)[0] == "no" or (
            lapse > Lapse.NUMBER and min(len(parts_of(word)), len(parts_of(bare))) < 2
        ):
            continue
        for source in (it for it in vocabulary.sources_with(word) if _serves(it.path, mention.doc)):
            flags = {squashed(it.name): it.name for it in source.interface if it.kind is Kind.FLAG}
            if squashed(word) in flags:
                if re.search(rf"""["'`]{bare}["'`]|\b{bare} *:""", source.rough):
                    return  # the same parser may take it in a form that we cannot read
                names[bare_flag(flags[squashed(word)])] = source.path
    yield Peers(names, Lapse.EXTRA_WORD)
    yield from derived_flags(vocabulary, mention)


def _short_flags(vocabulary: Vocabulary, mention: Mention) -> Iterator[Peers]:
    """Hand-written parsers take several letters after one dash."""
    name, names = mention.name, {}
    for word in near_words(vocabulary, name[1:], Lapse.ANY_LETTER):
        for source in vocabulary.sources_with(f'"-{word}"') if len(word) >= _SHORTEST_FLAG else ():
            program = read_by_hand(source)
            if program and all(f"-{letter}" in program.flags for letter in name[1:]):
                return  # they may be bundled
            if program and _serves(source.path, mention.doc):
                names[word] = source.path
    yield Peers(names if len(names) == 1 else {}, Lapse.ANY_LETTER)


def _serves(path: str, doc: Doc) -> bool:
    """A helper's flags are meant only where the doc names it."""
    folder = paths.parent(path)
    is_named = paths.name(path) in doc.text or ("/" in folder and folder in doc.text)
    return not is_helper(path) or is_named or (bool(folder) and paths.is_within(doc.path, folder))
