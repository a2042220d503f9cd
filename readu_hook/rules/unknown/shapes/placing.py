"""Gives each section of an example the shape that its keys, and those around it, match best."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from readu_hook.code.shapes.index import Shapes, shapes_of
from readu_hook.code.shapes.model import ANYTHING, Shape
from readu_hook.docs.keys import Nest, nests_of
from readu_hook.docs.library import Library
from readu_hook.docs.model import Code, Doc
from readu_hook.project.whose import own_names
from readu_hook.rules.unknown.shapes.calls import calls_in, shape_called
from readu_hook.text.regex import regex
from readu_hook.text.spelling import is_distinctive, squashed, word_parts

_NAMED = 2  # what a section's name counts for, if it is the record's or the project's
_NESTED = 2  # what it counts for that all the outer keys fit, and one leads to a record
_CALLED = 10  # what a call's address counts for: it leaves no doubt
_MOST_KEYS = 400  # of a block; a longer one is data, and each of its sections would be tried with many shapes

# A project's records of these names hold only the parts that it cares about.
_BUILT_IN = regex(r"Pod|Deployment|Service|(?:Cron)?Job|Ingress|Secret|ConfigMap|\w+Set|Namespace")


class Placed(NamedTuple):
    """A key of an example, with the shape that should have it."""

    nest: Nest
    section: Nest
    shape: Shape
    top: Shape  # of the outermost section that was matched
    support: (
        int  # how much shows that the example is of this project: each key that fits, a telling one twice
    )
    strays: int  # the keys that do not fit
    is_reached: bool  # the keys above it lead to the shape, and not only those beside it


@lru_cache(maxsize=4)
def placed_in(library: Library, doc: Doc, block: Code) -> dict[int, Placed]:
    """By where the keys start."""
    found = (it for root in nests_of(doc, block) for it in _placed_under(library, doc, root))
    return {it.nest.key.span[0]: it for it in found if it.nest.key}


def _placed_under(library: Library, doc: Doc, root: Nest) -> Iterator[Placed]:
    calls = list(calls_in(doc, root))
    for call in calls:
        if not _is_long(call.arguments) and (shape := shape_called(library, doc, call)):
            yield from _placed(call.arguments, shape, _CALLED, is_reached=True)
    if calls or _is_long(root):
        return
    # A Kubernetes manifest says which record reads it, and most are not the project's.
    is_manifest = any(it.name == "apiVersion" for it in root.members)
    kind = root.word_at("kind") if is_manifest else ""
    waiting = [] if _BUILT_IN.fullmatch(kind) else [root]
    for section in waiting:
        best = _best(library, section, kind)
        yield from best
        reached = {it.section for it in best} | {it.nest for it in best if not it.shape.under(it.nest.name)}
        waiting += _outermost_beyond(section, reached)


def _is_long(top: Nest) -> bool:
    return sum(1 for _ in top.walk()) > _MOST_KEYS


def rival_of(shapes: Shapes, placed: Placed) -> Shape | None:
    """Another shape that has the key, and suits its section as well: a twin, or another version."""
    key, section = squashed(placed.nest.name), placed.section
    names = {squashed(it.name) for it in section.members}
    fitting = names & placed.shape.fields.keys()
    outer = squashed(section.name)
    twins = [it.fields[outer].shape() for it in shapes.having([outer]) if outer] if placed.is_reached else []
    others = shapes.having(names) if fitting or not placed.is_reached else []
    rivals = (
        *twins,
        *(it for it in others if len(names & it.fields.keys()) > len(fitting) - (len(fitting) > 2)),
    )
    return next((it for it in rivals if key in it.fields and it is not placed.shape), None)


def _best(library: Library, section: Nest, kind: str) -> list[Placed]:
    names = {squashed(it.name) for it in section.members if it.key}
    best: list[Placed] = []
    is_ours = squashed(section.name) in own_names(library.tree)
    for shape in shapes_of(library.tree).having(names) if names else ():
        if kind and not _reads_manifest(shape, section, kind):
            continue
        if 2 * len(names & shape.fields.keys()) >= len(names):
            is_named = is_ours or _is_named_after(shape, section)
            placed = _placed(section, shape, _NAMED * is_named, is_reached=False)
            best = max(best, placed, key=_merit)
    is_flat = not any(it.inner for it in section.members)  # so no inner section can match better
    return best if best and best[0].support + is_flat > best[0].strays else []


def _reads_manifest(shape: Shape, section: Nest, kind: str) -> bool:
    if section.name:
        return (section.name, shape.name) == ("spec", f"{kind}Spec")
    stated = shape.under("kind")
    return shape.name == kind or kind in ((stated and stated.choices) or ())


def _merit(placed: list[Placed]) -> tuple[int, bool, bool]:
    if not placed:
        return -_MOST_KEYS, False, False
    first = placed[0]
    return first.support - first.strays, first.shape.is_binding, first.shape.is_exact


def _is_named_after(shape: Shape, section: Nest) -> bool:
    words = {word.removesuffix("s") for word in word_parts(section.name)}
    return bool(words) and words <= {word.removesuffix("s") for word in word_parts(shape.name)}


def _placed(top: Nest, shape: Shape, support: int, is_reached: bool) -> list[Placed]:
    rows = list(_descend(top, shape))
    fitting = {nest.name for nest, _, its in rows if its.has(nest.name)}
    strays = {nest.name for nest, _, its in rows if nest.key and its.fields and not its.under(nest.name)}
    support += sum(1 + is_distinctive(name) for name in fitting)
    if all(shape.under(it.name) for it in top.members):
        support += _NESTED * any(section is not top and its.fields for _, section, its in rows)
    return [Placed(*row, shape, support, len(strays), is_reached or row[1] is not top) for row in rows]


def _descend(top: Nest, shape: Shape) -> Iterator[tuple[Nest, Nest, Shape]]:
    waiting = [(top, shape)]
    for section, its in waiting:
        for nest in section.members:
            yield nest, section, its
            is_misspelt = squashed(nest.name) in its.fields and not its.has(nest.name)
            if nest.inner and not is_misspelt and (inner := its.under(nest.name)) and inner is not ANYTHING:
                waiting += [(nest, inner)] if inner.fields or inner.rest else []


def _outermost_beyond(top: Nest, reached: set[Nest]) -> Iterator[Nest]:
    for nest in top.members:
        if nest in reached:
            yield from _outermost_beyond(nest, reached)
        elif nest.inner:
            yield nest
