"""Names that stand alone: symbols, variables, keys and packages."""

from collections.abc import Iterator

from readu_hook.change.tree import Tree
from readu_hook.code.source import Source
from readu_hook.code.vocabulary import Vocabulary
from readu_hook.data.kind import Kind
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span
from readu_hook.project.ownership import example_folder
from readu_hook.project.whose import own_names
from readu_hook.proof.verdict import Verdict, fails
from readu_hook.rules.unknown.examples import is_examples_own, words_in_examples
from readu_hook.rules.unknown.likeness import Lapse, parts_of, ranked, respelled, same_style, telling_words
from readu_hook.rules.unknown.naming import (
    Naming,
    Peers,
    defines,
    homes,
    in_some_spelling,
    matches_in,
    near_words,
    uses,
)
from readu_hook.text.regex import regex
from readu_hook.text.spelling import is_distinctive

_WORD = regex(
    r"""(?x)
    (?: (?<![\w/\\%-]) | (?<=[\s`]-D) )  # `-D` defines a property or a macro
    [A-Za-z][A-Za-z\d]*+ (?: [-_][A-Za-z\d]+ )*+
    (?!\w)
    """
)
_ONE_OF_MANY = regex(r"(?i)\b(?:an?|each|every|any|one|per) [`*]*+$")
_SHORTEST_LONE_WORD = 6  # letters; shorter words lie one typo apart by chance
_LONGEST = 80  # characters; more is a hash or a token
_FEWEST_SHARED = 3  # words; names that share fewer often differ by a word on purpose


def namings(tree: Tree, doc: Doc, rows: list[Span]) -> Iterator[Naming]:
    for found in matches_in(doc, rows, _WORD):
        name, (start, end) = found[0], found.span()
        lead = doc.text[start - 1 : start]
        if name[1:].islower() and name.isalpha():
            if lead == "`" and doc.text.startswith(("`", "("), end) and len(name) >= _SHORTEST_LONE_WORD:
                mention = Mention(doc, found.span(), name, Kind.VALUE)
                yield Naming(mention, in_some_spelling, _lone_words, is_typo_or_nothing=True)
        elif is_distinctive(name) and len(name) <= _LONGEST and start not in doc.destinations:
            # In prose, hyphens and a single inner capital belong to ordinary words and to brands.
            is_joined = lead == "." or doc.text.startswith("(", end)
            if (
                doc.code_at(start)
                or "_" in name
                or ("-" not in name and (is_joined or len(parts_of(name)) > 2))
            ):
                mention = Mention(doc, found.span(), name, Kind.VALUE)
                is_alone = not (_is_prefixed(tree, mention) or _is_set_off(mention))
                yield Naming(mention, _exists, _companies, is_typo_or_nothing=is_alone)


def _exists(vocabulary: Vocabulary, mention: Mention) -> Verdict:
    name = mention.name
    spellings = vocabulary.spellings(name)
    # `TOOL_NO_COLOR` and `TOOL_NOCOLOR` are two variables, not two spellings.
    if all(it.isupper() and "_" in it for it in (name, *spellings)) and _has_prefix(vocabulary.tree, name):
        return fails("no code has the variable")
    return in_some_spelling(vocabulary, mention)


def _companies(vocabulary: Vocabulary, mention: Mention) -> Iterator[Peers]:
    tree, doc, name = vocabulary.tree, mention.doc, mention.name
    typos = homes(vocabulary, near_words(vocabulary, name, Lapse.TYPO), uses)
    yield Peers({respelled(real, name): path for real, path in typos.items()}, Lapse.TYPO)
    shown = (real for _, real in ranked(name, words_in_examples(doc), Lapse.TYPO))
    yield Peers({real: doc.path for real in shown if is_examples_own(doc, real)}, Lapse.TYPO)
    is_prefixed = _is_prefixed(tree, mention)
    if is_prefixed or _is_set_off(mention):
        reach = Lapse.OTHER_WORD if is_prefixed else Lapse.EXTRA_WORD
        near = near_words(vocabulary, name, reach).items()
        close = (real for real, lapse in near if _is_close(tree, mention, real, lapse))
        whole = "the variables that the code reads" if is_prefixed and name.isupper() else ""
        yield Peers(homes(vocabulary, close, _ships), reach, whole=whole)


def _lone_words(vocabulary: Vocabulary, mention: Mention) -> Iterator[Peers]:
    """One letter for another is how the names of tools are coined, so only the other typos count."""
    name = mention.name
    if name not in words_in_examples(mention.doc):
        near = near_words(vocabulary, name, Lapse.TYPO)
        typos = (it for it in near if len(it) != len(name) or sorted(it) == sorted(name))
        fit = (it for it in typos if len(it) >= _SHORTEST_LONE_WORD and same_style(name, it))
        yield Peers(homes(vocabulary, fit, defines), Lapse.TYPO)


def _is_set_off(mention: Mention) -> bool:
    code = mention.doc.code_at(mention.span[0])
    return bool(code and code.inline) and "-" not in mention.name


def _is_prefixed(tree: Tree, mention: Mention) -> bool:
    """In an example, a plain name with the project's prefix is often the reader's volume or database."""
    is_claimed = (
        mention.name.isupper() or _is_set_off(mention) or mention.doc.text.startswith("(", mention.span[1])
    )
    return is_claimed and _has_prefix(tree, mention.name)


def _has_prefix(tree: Tree, name: str) -> bool:
    parts = parts_of(name) if "_" in name else ()
    return any("".join(parts[:length]) in own_names(tree) for length in range(1, len(parts)))


def _is_close(tree: Tree, mention: Mention, real: str, lapse: Lapse) -> bool:
    """The words that two names share are all the company that they have, so a further lapse needs more."""
    name, (start, _) = mention.name, mention.span
    if not same_style(name, real) or (lapse is Lapse.NUMBER and _is_grammar(name, real, mention.doc, start)):
        return False
    shared = len(set(parts_of(name)) & set(parts_of(real)))
    if _has_prefix(tree, name):
        return _has_prefix(tree, real) and shared >= 1 + (lapse >= Lapse.ORDER) + (lapse is Lapse.OTHER_WORD)
    if lapse is Lapse.EXTRA_WORD:  # an option and its setter differ by a word too
        ours, theirs = telling_words(name), telling_words(real)
        return len(ours & theirs) >= _FEWEST_SHARED and ours != theirs
    return shared >= 2 + (lapse >= Lapse.ORDER)


def _is_grammar(name: str, real: str, doc: Doc, start: int) -> bool:
    """Prose puts a type in the plural, and speaks of one entry of a collection."""
    if len(name) > len(real):
        return name[0].isupper() and not name.isupper()
    return bool(_ONE_OF_MANY.search(doc.text, max(start - len("every **`"), 0), start))


def _ships(source: Source, word: str) -> bool:
    """Examples name things much as the reader does."""
    return not example_folder(source.path) and defines(source, word)
