"""The signs that a place in a doc and a place in the code speak of one setting."""

import re
from functools import lru_cache

from readu_hook import paths
from readu_hook.code.defaults.preset import key_of
from readu_hook.code.definition import Definition
from readu_hook.data.kind import Kind
from readu_hook.docs.classify import DOC_FOLDER
from readu_hook.docs.mention import Mention
from readu_hook.project.ownership import example_folder, is_helper
from readu_hook.text.spelling import word_parts

_EMPTY_WORDS = frozenset(
    "option options opts config configuration setting settings params parameters default defaults properties "  # noqa: SIM905
    "self this src lib main index docs doc readme md the of and class struct const func def return".split()
)


def names_of(name: str) -> list[str]:
    """`server.port` may be a key of that name, or the field `port` of a server; so may `APP_SERVER_PORT`."""
    return list(dict.fromkeys([name, _split(name)[1]]))


def _split(name: str) -> tuple[str, str]:
    """Into what holds the setting, and its own name."""
    if name.isupper() and "." not in name and name.count("_") > 1:
        return name.partition("_")[::2]
    return name.rpartition(".")[::2]


def may_mean(mention: Mention, found: Definition, project: frozenset[str]) -> bool:
    if not has_whole_name(mention, found):
        holders = _split(mention.name)[0]
        # Code rarely spells out a whole path. A data file does.
        needed = holders if found.kind is Kind.KEY else holders.rpartition(".")[2]
        # A constant in capitals is a setting in its own right.
        is_another = mention.name.isupper() and found.name.isupper() and "DEFAULT" not in found.name
        if is_another or not _words(needed) <= _words(" ".join((found.path, found.owner, *project))):
            return False
    folder = example_folder(found.path)
    if folder == paths.parent(found.path) and DOC_FOLDER.search(found.path):
        return False  # the site's own configuration
    if folder is not None and not paths.is_within(mention.doc.path, folder):
        return _names_program(mention, paths.name(folder))
    if is_helper(found.path) and not paths.is_within(mention.doc.path, paths.parent(found.path) or "/"):
        return folder is not None or paths.name(found.path) in mention.doc.text
    return True


def has_whole_name(mention: Mention, found: Definition) -> bool:
    return key_of(mention.name) in (
        key_of(found.name),
        key_of(found.dotted) if found.kind is Kind.KEY else "",
    )


def is_at_home(mention: Mention, found: Definition) -> bool:
    """A README below the root speaks of its own folder."""
    path = mention.doc.path
    inner_docs = DOC_FOLDER.search(path)
    folder = path[: inner_docs.start()] if inner_docs else paths.parent(path)
    return folder.startswith(".") or paths.is_within(found.path, folder)


def shared_words(mention: Mention, found: Definition) -> int:
    """Of the places of the two: file names, headings and enclosing blocks."""
    ours, theirs = _words_over(mention), _words(f"{paths.without_ending(found.path)} {found.owner}")
    folder = example_folder(found.path)
    is_its_help = bool(folder and _names_program(mention, paths.name(folder)))
    return len(ours & theirs - _words(found.name)) + is_its_help


def is_named_for(mention: Mention, path: str) -> bool:
    """Whether the file's name is in the headings, in the doc's own name, or in what holds the setting."""
    own = _words(_split(mention.name)[1])
    return bool(_words_over(mention) & _words(paths.without_ending(paths.name(path))) - own)


def _words_over(mention: Mention) -> frozenset[str]:
    headings = " ".join(heading.text for heading in mention.doc.headings_over(mention.span[0]))
    return _words(f"{paths.without_ending(mention.doc.path)} {headings} {mention.name}")


def nearness(mention: Mention, found: Definition) -> tuple[int, ...]:
    """The stronger signs come first."""
    is_key = found.kind is Kind.KEY
    return (
        is_at_home(mention, found),
        has_whole_name(mention, found),
        found.kind is mention.kind is Kind.FLAG or (mention.name.isupper() and found.name == mention.name),
        shared_words(mention, found),
        not is_key or key_of(found.dotted) == key_of(mention.name),
    )


def _names_program(mention: Mention, program: str) -> bool:
    """Whether it stands in help that names the program."""
    code = mention.doc.code_at(mention.span[0])
    block = mention.doc.at(code) if code and not code.inline else ""
    return bool(re.search(rf"(?i)usage: +(?:\S*[/-])?{re.escape(program)}\s", block))


@lru_cache(maxsize=4096)
def _words(text: str) -> frozenset[str]:
    return frozenset(word.removesuffix("s") for word in word_parts(text) if word not in _EMPTY_WORDS)
