"""A use of the project in a doc, and what one tree says of it."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from readu_hook.change.tree import Tree
from readu_hook.data.alert import Severity
from readu_hook.docs.model import Code, Doc, Span
from readu_hook.text.regex import regex

_PLACEHOLDER = regex(
    r"-*(?:(?i:(?:sub[-_]?)?(?:command|module|package)s?|cmd|args?|arguments?|flags?|opt(?:ion)?s?|x{2,}|xyz|something"
    r"|(?:foo|bar|baz)(?:bar)?|(?:flag|option|arg|module|command)[-_]?(?:name|\d))"
    r"|(?i:my|some|your|custom|unknown|foo)(?:[-_A-Z][\w-]*|command|module|plugin|flag|app))"
)

Place = tuple[str, int]


class Fault(NamedTuple):
    message: str
    fix: tuple[Span, str] | None = None
    if_new: Severity | None = "warning"  # None: it counts only if the claim held before
    if_held: Severity = "warning"


class Claim(NamedTuple):
    """Where a tree cannot decide, there is no claim."""

    key: tuple[object, ...]  # the same in both trees, and wherever the text moves
    span: Span
    whole: Span  # the command or statement: if a changed doc had it, the claim is not new
    place: Place  # the line that decides it
    fault: Fault | None = None
    choices: frozenset[str] = frozenset()  # what may stand in the span


Reader = Callable[[Tree, Doc, Code], Iterable[Claim]]


def suggest(message: str, span: Span, near: str | None) -> Fault:
    return Fault(f"{message}; did you mean `{near}`?", (span, near)) if near else Fault(message)


def is_placeholder(name: str) -> bool:
    return bool(_PLACEHOLDER.fullmatch(name))
