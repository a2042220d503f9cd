"""Names that stand alone: symbols, variables, keys and packages."""

from collections.abc import Iterator

from readu_hook.change.tree import Tree
from readu_hook.code.source import source_of
from readu_hook.code.vocabulary import Vocabulary
from readu_hook.data.kind import Kind
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span
from readu_hook.docs.stance import is_offered_as_sample
from readu_hook.proof.verdict import Verdict, fails
from readu_hook.rules.unknown.examples import is_examples_own, words_in_examples
from readu_hook.rules.unknown.likeness import (
    Lapse,
    has_same_stems,
    parts_of,
    ranked,
    respelled,
    same_style,
    shares_stems,
    telling_words,
)
from readu_hook.rules.unknown.naming import (
    Naming,
    Peers,
    defines,
    homes,
    in_some_spelling,
    is_about_this_repository,
    is_marked_as_name,
    matches_in,
    near_words,
    ships,
    uses,
)
from readu_hook.rules.unknown.prefixes import has_own_prefix, prefix_company
from readu_hook.text.regex import regex
from readu_hook.text.search import has_word
from readu_hook.text.spelling import is_distinctive

_WORD = regex(
    r"""(?x)
    (?: (?<![\w/\\%-]) | (?<=[\s`]-D) )  # `-D` defines a property or a macro
    (?! (?<=[ ]) [A-Za-z][a-z]*+ (?![\w-]) )  # most words are plain prose, and are not worth a look
    [A-Za-z][A-Za-z\d]*+ (?: [-_][A-Za-z\d]+ )*+
    (?!\w)
    """
)
_ITS_FILE = regex(
    r"""(?x) (?:\(\))?` [ ] (?:(?:function|method|class|struct|type)[ ])? (?:is[ ])? (?:defined[ ])?
    (?: in[ ] | \( ) \[?` ([\w.-]++/[\w./-]++) [`:]"""
)
_ONE_OF_MANY = regex(r"(?i)\b(?:an?|each|every|any|one|per) [`*]*+$")
_SHORTEST_LONE_WORD = 6  # letters; shorter words lie one typo apart by chance
_LONGEST = 80  # characters; more is a hash or a token
_FEWEST_SHARED = 3  # words; names that share fewer often differ by a word on purpose
_LONG = 4  # words; nobody else's name comes within a lapse of one so long


def namings(tree: Tree, doc: Doc, rows: list[Span]) -> Iterator[Naming]:
    for found in matches_in(doc, rows, _WORD):
        name, start = found[0], found.start()
        mention, code = Mention(doc, found.span(), name, Kind.VALUE), doc.code_at(start)
        is_called = _is_called(mention)
        if name[1:].islower() and name.isalpha():
            if code and code.inline and len(name) >= _SHORTEST_LONE_WORD and " " not in doc.at(code):
                yield Naming(mention, _exists, _lone_words, is_typo_or_nothing=True)
        elif is_distinctive(name) and len(name) <= _LONGEST and start not in doc.destinations:
            # In prose, hyphens and a single inner capital belong to ordinary words and to brands.
            is_joined = is_called or doc.text.endswith(".", 0, start)
            if code or "_" in name or ("-" not in name and (is_joined or len(parts_of(name)) > 2)):
                is_marked = is_called or name.isupper() or is_marked_as_name(mention)
                is_alone = not (is_marked or ("-" not in name and len(parts_of(name)) >= _LONG))
                yield Naming(mention, _exists, _companies, is_typo_or_nothing=is_alone)


def _exists(vocabulary: Vocabulary, mention: Mention) -> Verdict:
    name = mention.name
    spellings = vocabulary.spellings(name)
    # `TOOL_NO_COLOR` and `TOOL_NOCOLOR` are two variables, not two spellings.
    if all(it.isupper() and "_" in it for it in (name, *spellings)) and has_own_prefix(vocabulary.tree, name):
        return fails("no file of the code has it")
    if _miscased(vocabulary, mention):
        return fails("no file of the code parts its words that way")
    return in_some_spelling(vocabulary, mention)


def _miscased(vocabulary: Vocabulary, mention: Mention) -> list[str]:
    """As `setTimeStamp` for `setTimestamp`: no convention parts the words of a name anew."""
    name, spellings = mention.name, vocabulary.spellings(mention.name)
    if len(parts_of(name)) == 1 and not _is_called(mention):
        return []
    if any(parts_of(it) == parts_of(name) for it in spellings):
        return []
    alike = (
        it for it in spellings if same_style(name, it) and ((it + name).isalnum() or (it + name).islower())
    )
    return [it for it in alike if _word_count(it) > 1 and max(map(_word_count, (it, name))) >= _FEWEST_SHARED]


def _word_count(name: str) -> int:
    return sum(map(str.isalpha, parts_of(name)))


def _companies(vocabulary: Vocabulary, mention: Mention) -> Iterator[Peers]:
    tree, doc, name = vocabulary.tree, mention.doc, mention.name
    has = uses if doc.code_at(mention.span[0]) else ships  # in prose it may be a brand
    miscased = _miscased(vocabulary, mention)
    if doc.text.endswith((".", "->"), 0, mention.span[0]) and not _is_set_off(mention):
        miscased = [it for it in miscased if has_word(doc.text, it)]  # the receiver may be anybody's
    yield Peers(homes(vocabulary, miscased, has), Lapse.NUMBER)
    typos = homes(vocabulary, near_words(vocabulary, name, Lapse.TYPO), uses)
    yield Peers({respelled(real, name): path for real, path in typos.items()}, Lapse.TYPO)
    shown = (real for _, real in ranked(name, words_in_examples(doc), Lapse.TYPO))
    yield Peers({real: doc.path for real in shown if is_examples_own(doc, real)}, Lapse.TYPO)
    yield from _in_named_file(vocabulary, mention)
    yield from prefix_company(vocabulary, mention)
    is_long = len(parts_of(name)) >= _LONG and "-" not in name
    if not (_is_set_off(mention) or _is_called(mention) or is_long):
        return
    near = near_words(vocabulary, name, Lapse.KINDRED_WORD).items()
    close = [real for real, lapse in near if _is_close(mention, real, lapse)]
    if _is_set_off(mention) and not has_own_prefix(tree, name):
        close += _completion(vocabulary, name)
    yield Peers(homes(vocabulary, close, ships), Lapse.KINDRED_WORD, is_weak=not is_long)


def _in_named_file(vocabulary: Vocabulary, mention: Mention) -> Iterator[Peers]:
    """Text for contributors says where a thing is: "`retry_all` in `src/net.rs`"."""
    doc, said = mention.doc, _ITS_FILE.match(mention.doc.text, mention.span[1])
    text = vocabulary.tree.text(said[1]) if said and is_about_this_repository(doc.path) else None
    if said and text and (source := source_of(said[1], text)).language.is_program and "-" not in mention.name:
        names = {it.name: it.path for it in source.definitions if same_style(mention.name, it.name)}
        whole, is_sure = f"the names in {said[1]}", not is_offered_as_sample(mention)
        yield Peers(names, Lapse.NUMBER, whole=whole, is_sure=is_sure)


def _lone_words(vocabulary: Vocabulary, mention: Mention) -> Iterator[Peers]:
    """One letter for another is how the names of tools are coined, so the doc must have the real word."""
    name, doc = mention.name, mention.doc
    yield Peers(homes(vocabulary, _miscased(vocabulary, mention), uses), Lapse.NUMBER)
    if name not in words_in_examples(doc):
        near = near_words(vocabulary, name, Lapse.TYPO)
        fit = [it for it in near if len(it) >= _SHORTEST_LONE_WORD and same_style(name, it)]
        files = vocabulary.tree.by_name if doc.text.endswith("`.", 0, mention.span[0]) else {}
        yield Peers({it: files[f".{it}"][0] for it in fit if f".{it}" in files}, Lapse.TYPO)
        typos = [it for it in fit if len(it) != len(name) or sorted(it) == sorted(name)]
        yield Peers(homes(vocabulary, typos, defines), Lapse.TYPO)
        yield Peers(homes(vocabulary, (it for it in fit if has_word(doc.text, it)), uses), Lapse.TYPO)


def _is_called(mention: Mention) -> bool:
    return mention.doc.text.startswith("(", mention.span[1])


def _is_set_off(mention: Mention) -> bool:
    """In a span, and not as the prose about an example names its parts."""
    is_a_part = mention.name in words_in_examples(mention.doc) and not _is_called(mention)
    return is_marked_as_name(mention) and not is_a_part


def _is_close(mention: Mention, real: str, lapse: Lapse) -> bool:
    """The words that two names share are all the company that they have, so a further lapse needs more."""
    name, doc = mention.name, mention.doc
    if not same_style(name, real) or (
        lapse is Lapse.NUMBER and _is_grammar(name, real, doc, mention.span[0])
    ):
        return False
    shared, is_set_off = len(set(parts_of(name)) & set(parts_of(real))), _is_set_off(mention)
    if lapse is Lapse.EXTRA_WORD:  # an option and its setter differ by a word too
        ours, theirs = telling_words(name), telling_words(real)
        if is_set_off and _is_called(mention) and ours == theirs:
            return len(ours) > 1
        return is_set_off and len(ours & theirs) >= _FEWEST_SHARED and ours != theirs
    if is_set_off and shared > 1 and shares_stems(name, real):
        return True
    if len(parts_of(name)) >= _LONG or (is_set_off and shared >= 2 + (lapse >= Lapse.ORDER)):
        return lapse is not Lapse.KINDRED_WORD or has_same_stems(name, real)
    # A page that has the real name speaks of it.
    is_near = lapse is Lapse.LETTER or (is_set_off and has_same_stems(name, real))
    return is_near and shared > 0 and has_word(doc.text, real)


def _completion(vocabulary: Vocabulary, name: str) -> list[str]:
    """The one name that has a word more at its end. Where several have, the doc may mean their group."""
    longer = vocabulary.starting_with(f"{name}_" if "_" in name else name)
    is_cut_short = len(longer) == 1 and parts_of(longer[0])[:-1] == parts_of(name) and telling_words(name)
    return longer if is_cut_short and name[0].islower() else []


def _is_grammar(name: str, real: str, doc: Doc, start: int) -> bool:
    """Prose puts a type in the plural, and speaks of one entry of a collection."""
    if len(name) > len(real):
        return name[0].isupper() and not name.isupper()
    return bool(_ONE_OF_MANY.search(doc.text, max(start - len("every **`"), 0), start))
