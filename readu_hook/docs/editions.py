"""Editions of one doc, known by their paths: its translations, and its twins in another markup."""

import re

from readu_hook import paths
from readu_hook.text.regex import regex

_LANGUAGES = (
    "ar|az|bg|bn|ca|cn|cs|da|de|el|en|es|fa|fi|fr|he|hi|hu|id|it|ja|jp|ko|kr|nl|no|pl|pt|ro|ru|sv|th|tr"
    "|tw|uk|ur|vi|zh"
)
_TAG = rf"(?:{_LANGUAGES})(?:[_-][a-z]{{2,4}})?"
_OWN_NAME = r"[^\x00-\x7f]+"  # a language's name in its own script
_LANGUAGE = regex(
    rf"""(?xi)
    (?<![^/]) i18n/[\w-]+/docusaurus-plugin-content-(?=docs/)
    | (?<=docs/) current/                          # where Docusaurus keeps the translated pages
    | (?<![^/]) (?: i18n/ | translations?/ | locales?/ )? {_TAG}/
    | [._-] (?: {_TAG} | {_OWN_NAME} ) (?=\.\w+$)  # README.de.md
    """
)
_SIGNS = frozenset([*_LANGUAGES.split("|"), "i18n"])
_SEPARATORS = str.maketrans("/._-", "    ")
_ENGLISH = regex(r"(?<![a-z])en(?![a-z])|^current/", re.IGNORECASE)


def work_of(path: str) -> str:
    """What the paths of all the editions of a doc have in common."""
    work = paths.without_ending(_LANGUAGE.sub("", path)).lower()
    # The translations of the front page are often kept in a folder, out of the way.
    is_put_away = re.fullmatch(r"[^/]+/readme", work) and _LANGUAGE.search(paths.name(path))
    return "readme" if is_put_away and re.match(r"docs?/|i18n/|translat|readme|\.github/", work) else work


def is_translation(path: str) -> bool:
    # Most paths have no tag at all, and the pattern takes longer to compile than a small check to run.
    parts = path.lower().translate(_SEPARATORS).split()
    language = _LANGUAGE.search(path) if not (path.isascii() and _SIGNS.isdisjoint(parts)) else None
    return language is not None and not _ENGLISH.search(language[0])
