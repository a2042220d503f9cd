"""Tells docs from other files, by path alone."""

import re
from collections.abc import Iterable, Iterator
from enum import Enum
from functools import lru_cache

from readu_hook import paths
from readu_hook.data.config import Config
from readu_hook.text.regex import regex

MARKDOWN = frozenset({".md", ".mdx", ".markdown", ".mdown", ".mkd", ".mdc"})
RST = frozenset({".rst", ".rest"})
ASCIIDOC = frozenset({".adoc", ".asciidoc"})
MARKUP = MARKDOWN | RST | ASCIIDOC
_MAY_BE_DOC = MARKUP | {".txt", ".text", ""}


class _Folders:
    """Finds a folder of one of these names in a path. Files are many and folders few, so answers are kept."""

    def __init__(self, names: str) -> None:
        pattern = regex(rf"(?:^|/)(?:{names})/", re.IGNORECASE | re.VERBOSE)
        self._search = lru_cache(maxsize=4096)(lambda folder: pattern.search(folder))

    def search(self, path: str) -> re.Match[str] | None:
        return self._search(path[: path.rfind("/") + 1])


DOC_FOLDER = _Folders("docs?|documentation|manual|guides?|wiki|website|site")
VENDORED = _Folders(
    r"_?vendor(?:ed)?|third[-_]?party|3rd[-_]?party|node_modules|bower_components|site-packages|\.?venv|pods"
)
_FIXTURES = _Folders(r"test[-_]?data|_*(?:test[-_]?)?fixtures?_*|_*snapshots_*|goldens?|corpus")
_PINNED_PACKAGES = _Folders("requirements|constraints")
_TESTS = _Folders(r"_*tests?_*|testsuite|e2e|\w+[-_]tests?|(?-i:[a-z]+Test|[\w.]+\.Tests(?:\.\w+)?)")
# Their links are meant for the place where the text ends up.
_TEMPLATE_FOLDERS = _Folders(r"_?templates?|archetypes|skeleton|scaffolds?")
_FORGE_TEMPLATES = regex(r"(?:issue|pull_request|merge_request|discussion)_templates?\b", re.IGNORECASE)

_LANGUAGE_TAG = r"(?:[._-][a-z]{2}(?:[_-][a-z]{2,4})?)?"
_WELL_KNOWN = regex(
    rf"""(?xi)
    (?: readme | install(?:ation|ing)? | build(?:ing)? | usage | using | contributing | hacking
      | develop(?:ing|ment) | faq | howto | tutorial | quickstart | security | support | testing | releasing )
    {_LANGUAGE_TAG}
    """
)
_NOT_PROSE = regex(
    r"requirements|constraints|cmakelists|robots|licen[sc]e|copying|notice|wordlist|spelling|^runtime|^version",
    re.IGNORECASE,
)
AGENT_INSTRUCTIONS = regex(
    r"""(?x)
    (?:^|/)
    (?: (?:AGENTS?|CLAUDE|GEMINI|SKILL) (?:\.local)? \.md$
      | \.(?:cursor|windsurf|cline)rules$
      | \.(?:claude|cursor|agents)/
      | \.github/ (?: copilot-instructions | instructions/ | prompts/ | agents/ ) )
    """
)

_FOR_ANY_PROJECT = regex(r"(?i)skill|prompts/|commands/|[^.]agents/|template|example|starter|plugins?/")
_FOR_CONTRIBUTORS = regex(r"contribut|develop|hacking|releasing|maintain|architecture", re.IGNORECASE)

_PAST = r"""
    change[-_ ]?logs? | changes | history | news | releases | rel(?:ease)?[-_ ]?notes? | what-?s[-_]?new
    | migrat(?:ion|ing|e) | upgrad(?:e|ing) | breaking[-_]changes | deprecat(?:ions|ed)
"""
_PAST_NAME = regex(
    rf"""(?xi)
    (?:^|[-_. ]) (?:{_PAST}) (?:$|[-_. \d])
    | ^(?:release[-_])? v?\d+\.\d+  # a version
    | ^\d{{4}}-\d\d-\d\d            # a date
    """
)
_PAST_FOLDER = _Folders(
    rf"""
    (?:{_PAST}) (?: s | \.d | [-_]guides? )?
    | \.changesets? | newsfragments
    | versioned_docs | version-[\d.x]+ | v?\d+\.[\d.x]+
    | _?posts | blog | archived?
    | adrs? | decisions | rfcs? | proposals | plans
    | (?-i:[a-z]eps)  # enhancement proposals: peps, keps
    """
)
_MAJOR_FOLDER = _Folders(r"v\d{1,4}")
# Who did what, long ago. Only as a whole name: `contributors-guide` is a guide.
_CREDITS = regex(rf"(?:authors|contributors|thanks|credits){_LANGUAGE_TAG}", re.IGNORECASE)
_HUMP = regex(r"(?<=[a-z])(?=[A-Z])")
_PROPOSAL = regex(r"(?:adr|rfc|[a-z]{1,2}ep)-?\d+", re.IGNORECASE)


class Role(Enum):
    CURRENT = "describes the project as it is"
    HISTORY = "describes the past, so old names belong in it"


class Classifier:
    def __init__(self, config: Config) -> None:
        self._included = paths.matcher(config.include)
        self._has_includes = bool(config.include)
        self._excluded = paths.matcher(config.exclude)
        self._history = paths.matcher(config.history)
        self._current = paths.matcher(pattern[1:] for pattern in config.history if pattern.startswith("!"))

    def roles(self, files: Iterable[str]) -> dict[str, Role]:
        """Of the docs among the files."""
        likely = files if self._has_includes else _by_ending(files)
        roles = {path: role for path in likely if (role := self.role(path))}
        return roles | {path: Role.HISTORY for path in _superseded(roles) if not self._current(path)}

    def role(self, path: str) -> Role | None:
        """None for a file that is not to be checked."""
        if not (looks_like_doc(path) or self._included(path)) or self._excluded(path):
            return None
        if self._history(path) or (_describes_past(path) and not self._current(path)):
            return Role.HISTORY
        return Role.CURRENT


def _superseded(docs: Iterable[str]) -> Iterator[str]:
    """Those in a folder like `v1` that has a later one beside it."""
    versioned = [(path, it) for path in docs if (it := _MAJOR_FOLDER.search(path))]
    newest: dict[str, int] = {}
    for path, it in versioned:
        newest[path[: it.start()]] = max(newest.get(path[: it.start()], 0), _major(it))
    return (path for path, it in versioned if _major(it) < newest[path[: it.start()]])


def _major(folder: re.Match[str]) -> int:
    return int(folder[0].strip("/vV"))


def _by_ending(files: Iterable[str]) -> Iterator[str]:
    """A quick sieve for `looks_like_doc`."""
    endings = {ending[1:] for ending in _MAY_BE_DOC}
    for path in files:
        head, _, tail = path.rpartition(".")
        if tail.lower() in endings or "/" in tail or head[-1:] in "/" or "README" in head:
            yield path


def is_test_material(path: str) -> bool:
    return bool(_TESTS.search(path) or _FIXTURES.search(path))


def looks_like_doc(path: str) -> bool:
    name = paths.name(path)
    ending = paths.ending(name)
    if ending not in _MAY_BE_DOC and not (name.startswith("README.") and _WELL_KNOWN.fullmatch(name)):
        return False
    if VENDORED.search(path) or _FIXTURES.search(path) or _is_template(path):
        return False
    in_docs, test_folder = DOC_FOLDER.search(path), _TESTS.search(path)
    if ending in MARKUP and in_docs and not test_folder:
        return True
    guide = _WELL_KNOWN.fullmatch(paths.stem(path)) or AGENT_INSTRUCTIONS.search(path)
    if test_folder and not (in_docs and in_docs.start() < test_folder.start()):
        # A test folder may have a guide of its own; anything deeper is test input.
        if not guide or "/" in path[test_folder.end() :]:
            return False
    elif _TEMPLATE_FOLDERS.search(path) and not in_docs:
        return False
    if ending in MARKUP:
        return True
    if ending == "":
        # `build` and `install` are scripts, and BUILD is Bazel's.
        return (
            bool(guide)
            and name != "BUILD"
            and (name[:3].isupper() or name.lower().startswith(("readme", ".")))
        )
    if _PINNED_PACKAGES.search(path):
        return False
    return bool(guide or (in_docs and not _NOT_PROSE.search(path[in_docs.end() :])))


def _is_template(path: str) -> bool:
    return "{{" in path or ("_template" in path.lower() and bool(_FORGE_TEMPLATES.search(path)))


def _describes_past(path: str) -> bool:
    stem = _HUMP.sub("-", paths.stem(path))
    is_named_so = _PAST_NAME.search(stem) or _PROPOSAL.match(stem) or _CREDITS.fullmatch(stem)
    return bool(is_named_so or _PAST_FOLDER.search(path))


def is_for_contributors(path: str) -> bool:
    """Such a doc speaks of this repository's files, where another may speak of the reader's."""
    return bool(_FOR_CONTRIBUTORS.search(path) or AGENT_INSTRUCTIONS.search(path))


def is_own_instructions(path: str) -> bool:
    """An agent's standing orders for this repository. A skill or a prompt may be meant for any project."""
    return bool(AGENT_INSTRUCTIONS.search(path)) and not _FOR_ANY_PROJECT.search(path)
