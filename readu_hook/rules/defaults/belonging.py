"""Which of the settings of one name a claim is about."""

import re

from readu_hook import paths
from readu_hook.code.defaults.reading import Setting, key_of
from readu_hook.docs.classify import DOC_FOLDER
from readu_hook.project.ownership import example_folder, is_helper
from readu_hook.rules.defaults.claims import Claim
from readu_hook.text.spelling import word_parts

_EMPTY_WORDS = frozenset(
    "option options opts config configuration setting settings params parameters default defaults properties "  # noqa: SIM905
    "self this src lib main index docs doc readme md the of and class struct const func def return".split()
)


def names_of(claim: Claim) -> list[str]:
    """`server.port` may be a key of that name, or the field `port` of a server; so may `SERVER_PORT`."""
    return list(dict.fromkeys([claim.name, _split(claim.name)[1]]))


def _split(name: str) -> tuple[str, str]:
    """Into what holds the setting, and its own name."""
    if name.isupper() and "." not in name and name.count("_") > 1:
        return name.partition("_")[::2]
    holders, _, own = name.rpartition(".")
    return holders.rpartition(".")[2], own


def may_be_about(claim: Claim, setting: Setting, project: frozenset[str]) -> bool:
    if key_of(setting.name) != key_of(claim.name):
        place = " ".join((setting.path, setting.surroundings, *project))
        # A constant in capitals is a setting in its own right.
        is_another = claim.name.isupper() and setting.name.isupper() and "DEFAULT" not in setting.name
        if is_another or not _words(_split(claim.name)[0]) <= _words(place):
            return False
    folder = example_folder(setting.path)
    if folder is not None and not paths.is_within(claim.doc.path, folder):
        return _names_program(claim, paths.name(folder))
    if is_helper(setting.path) and not paths.is_within(claim.doc.path, paths.parent(setting.path) or "/"):
        return folder is not None or paths.name(setting.path) in claim.doc.text
    return True


def is_at_home(claim: Claim, setting: Setting) -> bool:
    """A README below the root speaks of its own folder."""
    folder = paths.parent(claim.doc.path)
    inner_docs = DOC_FOLDER.search(claim.doc.path)
    if inner_docs:
        folder = claim.doc.path[: inner_docs.start()]
    return folder.startswith(".") or paths.is_within(setting.path, folder)


def closeness(claim: Claim, setting: Setting) -> int:
    """How many words the places of the two share: file names, headings and enclosing blocks."""
    headings = " ".join(heading.text for heading in claim.doc.headings_over(claim.span[0]))
    ours = _words(f"{paths.without_ending(claim.doc.path)} {headings} {claim.name}")
    theirs = _words(f"{paths.without_ending(setting.path)} {setting.surroundings}")
    folder = example_folder(setting.path)
    return len(ours & theirs - _words(setting.name)) + bool(
        folder and _names_program(claim, paths.name(folder))
    )


def _names_program(claim: Claim, program: str) -> bool:
    """Whether the claim stands in help that names the program."""
    code = claim.doc.code_at(claim.span[0])
    block = claim.doc.at(code) if code and not code.inline else ""
    return bool(re.search(rf"(?i)usage: +(?:\S*[/-])?{re.escape(program)}\s", block))


def _words(text: str) -> set[str]:
    return {word.removesuffix("s") for word in word_parts(text) if word not in _EMPTY_WORDS}
