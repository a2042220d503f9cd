"""The flags that a program derives from the fields of its records, so that no file spells them."""

from collections.abc import Iterator
from functools import lru_cache

from readu_hook.code.source import Source
from readu_hook.code.vocabulary import Vocabulary
from readu_hook.docs.flags import bare_flag
from readu_hook.docs.mention import Mention
from readu_hook.project.ownership import example_folder, is_helper
from readu_hook.rules.unknown.likeness import Lapse, parts_of
from readu_hook.rules.unknown.naming import Peers, near_words
from readu_hook.text.regex import regex
from readu_hook.text.spelling import squashed

_DERIVES = regex(
    r"""(?x) \b(?:help|arg):" | \#\[(?:argh|bpaf|options)\(               # kong, go-arg; argh, bpaf, gumdrop
    | \b(?:tyro|simple_parsing|draccus|HfArgumentParser|cli_parse_args|CliApp)\b
    | add_argument\( \s*+ (?: f["']--\{ | ["']--["'][ ]\+ )                # a loop over the fields
    """
)


def derived_flags(vocabulary: Vocabulary, mention: Mention) -> Iterator[Peers]:
    """Frameworks part a field's words as they please and may prefix them, so only letters can be wrong."""
    bare, names = bare_flag(mention.name), {}
    for word in () if vocabulary.spellings(bare) else near_words(vocabulary, bare, Lapse.NUMBER):
        for source in vocabulary.sources_with(word):
            if squashed(word) in _fields(source):
                names[("_" if "_" in bare else "-").join(parts_of(word))] = source.path
    yield Peers(names, Lapse.NUMBER)


@lru_cache(maxsize=32)
def _fields(source: Source) -> set[str]:
    if is_helper(source.path) or example_folder(source.path) or not _DERIVES.search(source.text):
        return set()
    from readu_hook.code.shapes.declared import declared_in, records_in

    return {squashed(slot.name) for record in records_in(declared_in(source)) for slot in record.slots}
