"""A use of the project in a doc, with what one tree says of it and how it might be mended."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from readu_hook.change.tree import Tree
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Code, Doc, Splice
from readu_hook.proof.finding import Level
from readu_hook.proof.verdict import Verdict, fails, holds
from readu_hook.rules.neighbours import nearest_name

_LIKENESS = 0.8  # a module has many names, so a looser guess is often another one
_MOST_EDITS = 2  # letters; a name with a word more or less is another thing


class TriedUse(NamedTuple):
    """Where it fails, the verdict's reason is the alert's message."""

    mention: Mention
    verdict: Verdict
    near: str | None = None  # what was probably meant in the mention's span
    fix: Splice | None = None  # where no other name would mend it
    choices: frozenset[str] = frozenset()  # what may stand in the span
    if_new: Level | None = "warning"  # None: only its having held before shows that it is a use at all
    if_held: Level = "warning"


UseReader = Callable[[Tree, Doc, Code], Iterable[TriedUse]]


def exported(mention: Mention, place: tuple[str, int]) -> TriedUse:
    return TriedUse(mention, holds(f"`{mention.owner}` has it", *place))


def not_exported(mention: Mention, path: str, names: Iterable[str], lacks: str = "exports no") -> TriedUse:
    verdict = fails(f"`{mention.owner}` {lacks} `{mention.name}`", path, 1)
    near = nearest_name(mention.written, names, _LIKENESS)
    return TriedUse(mention, verdict, near if near and _is_slip(mention.written, near) else None)


def _is_slip(written: str, real: str) -> bool:
    from rapidfuzz.distance import OSA

    return OSA.distance(written.lower(), real.lower()) <= _MOST_EDITS
