"""The company of a name by its first words: the project's name, or those of a family of its settings."""

from collections import Counter
from collections.abc import Iterator

from readu_hook.change.tree import Tree
from readu_hook.code.source import Source
from readu_hook.code.vocabulary import Vocabulary
from readu_hook.docs.mention import Mention
from readu_hook.docs.shell.launchers import is_well_known
from readu_hook.project.ownership import example_folder, is_helper, project_names
from readu_hook.project.whose import own_names
from readu_hook.rules.unknown.likeness import Lapse, parts_of, same_style
from readu_hook.rules.unknown.naming import Peers, homes, near_words, ships, uses
from readu_hook.text.regex import regex

_GIVEN = regex(r"=\S{0,200}+ (?:\w++=\S*+ ){0,5}+([\w-]++)(?!\S)")  # the program that a variable is set for
_FEWEST = 3  # names with one prefix in one file, which make a family
_MOST_ASKED = 30  # names of a family whose files are looked up
# Code reads a few of these platforms' variables, and its docs name others.
_PLATFORMS = """aws azure google gcp gcloud github gitlab ci otel xdg http https ssl tls lc ld dyld cuda k8s
    kubernetes java jvm maven gradle rust cgo err sig o"""


def has_own_prefix(tree: Tree, name: str) -> bool:
    parts = parts_of(name) if "_" in name else ()
    return any("".join(parts[:length]) in own_names(tree) for length in range(1, len(parts)))


def prefix_company(vocabulary: Vocabulary, mention: Mention) -> Iterator[Peers]:
    """In an example, a plain name with the project's prefix is often the reader's volume or database."""
    name, code = mention.name, mention.doc.code_at(mention.span[0])
    is_set_off, is_called = bool(code and code.inline), mention.doc.text.startswith("(", mention.span[1])
    if has_own_prefix(vocabulary.tree, name):
        if name.isupper() or is_set_off or is_called:
            is_meant = is_set_off or _is_given_to_our_program(vocabulary.tree, mention)
            yield _under_own_prefix(vocabulary, name, is_meant)
    elif name.isupper() and name.count("_") > 1 and (is_set_off or not code):
        yield from _in_family(vocabulary, name)


def _is_given_to_our_program(tree: Tree, mention: Mention) -> bool:
    given = _GIVEN.match(mention.doc.text, mention.span[1])
    return bool(given and given[1] in project_names(tree))


def _under_own_prefix(vocabulary: Vocabulary, name: str, is_meant: bool) -> Peers:
    near = near_words(vocabulary, name, Lapse.OTHER_WORD).items()
    close = (
        real
        for real, lapse in near
        if same_style(name, real) and has_own_prefix(vocabulary.tree, real)
        if len(set(parts_of(name)) & set(parts_of(real)))
        > (lapse >= Lapse.ORDER) + (lapse is Lapse.OTHER_WORD)
    )
    peers = Peers(homes(vocabulary, close, ships), Lapse.OTHER_WORD)
    if not name.isupper():
        return peers
    prefix = name[: name.index("_") + 1]
    home = _home(vocabulary, prefix)
    sign = f"{home} has others that start with `{prefix}`" if home else ""
    return peers._replace(
        whole="the variables that the code reads", is_sure=bool(home) and is_meant, sign=sign
    )


def _in_family(vocabulary: Vocabulary, name: str) -> Iterator[Peers]:
    """A prefix that is not the project's name may be anybody's, so the second word must be shared too."""
    first, second, _ = name.split("_", 2)
    if first.lower() in _PLATFORMS.split() or is_well_known(first.lower()):
        return
    if home := _home(vocabulary, f"{first}_"):
        kin = vocabulary.starting_with(f"{first}_{second}_")[:_MOST_ASKED]
        if names := homes(vocabulary, kin, lambda source, word: source.path == home and uses(source, word)):
            whole, sign = f"the names in {home}", f"{home} has others that start with `{first}_{second}_`"
            yield Peers(names, Lapse.OTHER_WORD, whole=whole, is_sure=True, sign=sign)


def _home(vocabulary: Vocabulary, prefix: str) -> str:
    """The file of the product that has most names with the prefix, if it has enough."""
    family = vocabulary.starting_with(prefix)
    sources = filter(_is_product, vocabulary.sources_with(prefix) if len(family) >= _FEWEST else ())
    counts = Counter(it.path for it in sources for word in sorted(family)[:_MOST_ASKED] if uses(it, word))
    return next((path for path, count in counts.most_common(1) if count >= _FEWEST), "")


def _is_product(source: Source) -> bool:
    return source.language.is_program and not (example_folder(source.path) or is_helper(source.path))
