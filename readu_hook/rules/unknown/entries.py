"""The company of a name that heads an entry of a list, a table or a run of sections."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache

from readu_hook.code.source import Source, source_of
from readu_hook.code.vocabulary import Vocabulary
from readu_hook.docs.flags import bare_flag
from readu_hook.docs.listings.model import Listing
from readu_hook.docs.listings.names import key_of
from readu_hook.docs.listings.reading import listings_in
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span
from readu_hook.project.ownership import example_folder, is_helper
from readu_hook.rules.unknown.likeness import Lapse, parts_of, respelled, same_style, telling_words
from readu_hook.rules.unknown.naming import Peers, is_marked_as_name, uses
from readu_hook.text.regex import regex
from readu_hook.text.spelling import is_distinctive

# The other shapes are examples, whose names may be anybody's, or gather names from several sources.
_SHAPES = {"list": "list", "table": "table", "sections": "page"}
_LAST_NAME = regex(r"(?<![\w-])[\w-]++(?=[^\w-]*+$)")
_NAME = regex(r"[\w-]++")
_LEAD = 20  # characters before a name, which is enough for a bullet and a keyword
_FEWEST = 3  # telling names that one file has; fewer meet there by chance
_MOST_MISSING = 0.1  # of the other entries; a list with more that the code lacks has other sources
_REACH = 20  # entries on either side that are its company; a catalogue may have thousands
_MOST_ASKED = 12  # entries whose files are looked up; the nearest ones tell enough


def fellow_entries(vocabulary: Vocabulary, mention: Mention) -> Iterator[Peers]:
    name = bare_flag(mention.name)
    if not (is_marked_as_name(mention) and is_distinctive(name)):
        return
    for listing, index in _entries(mention.doc).get(mention.doc.lines.number(mention.span[0]), ()):
        others = _other_names(listing, index, mention.span)
        missing = sum(not vocabulary.spellings(it) for it in others)
        if not any(is_distinctive(it) and same_style(name, it) for it in others):
            continue
        if _lacks_their_prefix(name, others):
            continue
        if missing > _MOST_MISSING * len(others) or not (home := home_of(vocabulary, name, others)):
            continue
        if vocabulary.has_within(name) or ("." in name and vocabulary.spellings(name.rpartition(".")[2])):
            return  # the code may give it a prefix, or leave its owner unwritten
        declared = (
            bare_flag(it.name) for it in source_of(home, vocabulary.tree.text(home) or "").definitions
        )
        unlisted = (
            it
            for it in declared
            if key_of(it) not in listing.named and len(parts_of(it)) >= len(parts_of(name))
        )
        names = {respelled(it, name): home for it in unlisted}
        whole, sign = f"the names in {home}", f"the {_SHAPES[listing.shape]}'s other entries are in {home}"
        yield Peers(names, Lapse.KINDRED_WORD, whole=whole, is_sure=True, sign=sign)


@lru_cache(maxsize=1)
def _entries(doc: Doc) -> dict[int, list[tuple[Listing, int]]]:
    """Each entry's list and its place there, by the line of its name."""
    found: dict[int, list[tuple[Listing, int]]] = {}
    for listing in (it for it in listings_in(doc) if it.shape in _SHAPES):
        for index, entry in enumerate(listing.entries):
            if entry.names:
                found.setdefault(doc.lines.number(entry.names[0][0]), []).append((listing, index))
    return found


def _other_names(listing: Listing, index: int, span: Span) -> list[str]:
    """What stands where this name does in the other entries, the nearest first."""
    doc, names = listing.doc, listing.entries[index].names
    near = listing.entries[max(index - _REACH, 0) : index + _REACH + 1]
    others = sorted((it.names[0] for it in near if it.names), key=lambda it: abs(it[0] - span[0]))
    code = doc.code_at(span[0])
    is_first = not code or " " not in doc.text[code.start : span[0]]
    lead = doc.text[names[0][0] : span[0]]
    if any(it[1] == span[1] for it in names) and is_first:
        found = [_LAST_NAME.search(doc.at(it)) for it in others]
    elif doc.code_at(names[0][0]) == code and 0 < len(lead) <= _LEAD and "(" not in lead:
        # After a keyword, as in `def stop()`
        found = [
            _NAME.match(doc.text, it[0] + len(lead)) for it in others if doc.text.startswith(lead, it[0])
        ]
    else:
        return []
    return [*dict.fromkeys(bare_flag(it[0]) for it in found if it and it[0] != doc.at(span))]


def _lacks_their_prefix(name: str, others: list[str]) -> bool:
    """A list of the project's variables often has some of its libraries' too."""
    [(prefix, count)] = Counter(it.partition("_")[0] for it in others).most_common(1)
    return name.isupper() and count > len(others) / 2 and not name.startswith(prefix)


def home_of(vocabulary: Vocabulary, name: str, others: list[str]) -> str:
    """The file of the product that has most of the telling ones, if it has enough."""
    telling = [it for it in others if is_distinctive(it)][:_MOST_ASKED]
    counts = Counter(path for it in telling for path in _files_with(vocabulary, it))
    # Two will do where the name is built like one of them.
    fewest = _FEWEST - any(telling_words(name) & telling_words(it) for it in telling)
    path = min(counts, key=lambda it: (-counts[it], it), default="")
    return path if counts[path] >= max(fewest, len(telling) / 2) else ""


def _files_with(vocabulary: Vocabulary, name: str) -> set[str]:
    return {
        source.path
        for word in vocabulary.spellings(name)
        for source in vocabulary.sources_with(word)
        if not (example_folder(source.path) or is_helper(source.path)) and _declares(source, word)
    }


def _declares(source: Source, word: str) -> bool:
    """A file that only uses the names may have them from a library, which has more."""
    if any(f"{quote}--{word}{quote}" in source.rough for quote in "\"'"):
        return source.language.is_program
    return uses(source, word) and any(bare_flag(it.name) == word for it in source.definitions)
