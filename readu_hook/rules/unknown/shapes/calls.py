"""The calls of the project's own Actions and Terraform modules in an example."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from readu_hook import paths
from readu_hook.code.shapes.model import Shape
from readu_hook.code.shapes.units import unit_shape
from readu_hook.code.units import Unit, units_in
from readu_hook.docs.keys import Nest, nests_of
from readu_hook.docs.library import Library
from readu_hook.docs.model import Doc
from readu_hook.text.regex import regex
from readu_hook.text.spelling import is_distinctive, squashed

_ADDRESS = regex(r"""["']? *+[:=] *+["']?(?P<address>[^\s"'@?]++)(?:(?:@|\?ref=)v?(?P<major>\d++)\b)?""")
_MAJOR = regex(r"""[ =]++"[~>= ]*+(?P<major>\d++)""")


class UnitCall(NamedTuple):
    arguments: Nest
    unit: Unit  # that it would be, if the address is this project's
    repository: str  # empty for a relative path
    major: int | None


def calls_in(doc: Doc, root: Nest) -> Iterator[UnitCall]:
    for nest in root.walk():
        keys = {it.name: it for it in nest.inner}
        is_module = nest.name.startswith("module.")
        named = keys.get("source" if is_module else "uses")
        arguments = nest if is_module else keys.get("with")
        if not (arguments and named and named.key and (found := _ADDRESS.match(doc.text, named.key.span[1]))):
            continue
        address, version = found["address"], keys.get("version") if is_module else None
        stated = _MAJOR.match(doc.text, version.key.span[1]) if version and version.key else found
        major = int(stated["major"][:9]) if stated and stated["major"] else None
        if address.startswith("."):
            repository, folder = "", paths.join(paths.parent(doc.path) if is_module else "", address)
        elif is_module:
            repository, folder = [*re.split(r"(?<!:)//", address), ""][:2]
        else:
            repository, folder = "/".join(address.split("/")[:2]), "/".join(address.split("/")[2:])
        unit = Unit("module" if is_module else "action", "" if folder == "." else folder.strip("/"))
        yield UnitCall(arguments, unit, repository, major)


def shape_called(library: Library, doc: Doc, call: UnitCall) -> Shape | None:
    """None for another project's unit, or for an earlier release of ours."""
    if call.unit not in units_in(library.tree):
        return None
    shape = unit_shape(library.tree, call.unit)
    if not call.repository:
        # The reader's own repository may have something else at that path.
        return shape if _score(call, shape) > 0 else None
    repository, major = _own_address(library, doc, call.unit.kind)
    return shape if call.repository == repository and (call.major is None or call.major >= major) else None


@lru_cache(maxsize=8)
def _own_address(library: Library, doc: Doc, kind: str) -> tuple[str, int]:
    """The one to which this doc and the README give most of our keys and few others; and its last release."""
    docs = dict.fromkeys(filter(None, (doc, library.doc("README.md"))))
    calls = [
        call
        for it in docs
        for block in it.blocks
        for root in nests_of(it, block)
        for call in calls_in(it, root)
        if call.unit.kind == kind and call.unit in units_in(library.tree)
    ]
    scores: Counter[str] = Counter()
    for call in calls:
        scores[call.repository] += _score(call, unit_shape(library.tree, call.unit))
    best = max(scores, key=scores.__getitem__, default="")
    # One everyday word, such as `path`, is shared by chance.
    if scores[best] <= 1:
        return "", 0
    return best, max(call.major or 0 for call in calls if call.repository == best)


def _score(call: UnitCall, shape: Shape) -> int:
    names = {it.name for it in call.arguments.members if it.key} - {"source", "version"}
    return sum(1 + is_distinctive(name) if squashed(name) in shape.fields else -1 for name in names)
