"""The packages and modules that the repository publishes."""

import re
from collections.abc import Iterator
from functools import lru_cache

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.vocabulary_forms import PACKAGE_MANIFESTS
from readu_hook.docs.classify import VENDORED, is_test_material
from readu_hook.docs.model import Doc
from readu_hook.rules.unknown.likeness import Slip, parts_of, ranked
from readu_hook.rules.unknown.scene import Guess, Mention, Scene
from readu_hook.text.regex import regex

_PACKAGE = regex(r"(?<![\w./@#-])(?:@[a-z][\w-]*+/[a-z][\w-]*+|[a-z][a-z\d]*+(?:-[a-z\d]+)++)(?![\w-]|\.\w)")


def mentions(scene: Scene, doc: Doc) -> Iterator[Mention]:
    for found in scene.find(doc, _PACKAGE):
        if (
            doc.code_at(found.start())
            and not scene.was_written(found[0])
            and _neighbour(scene.tree, found[0])
        ):
            yield Mention(doc, found.span(), _judge)


def _judge(scene: Scene, mention: Mention) -> Guess | None:
    return _neighbour(scene.tree, mention.name)


def _neighbour(tree: Tree, name: str) -> Guess | None:
    """Others publish under the project's prefix too, so a word more or less proves nothing."""
    packages = _packages(tree)
    if any(parts_of(name) == parts_of(real) for real in packages):
        return None
    for _, real in ranked(name, packages, Slip.NUMBER):
        if real.startswith("@") == name.startswith("@") and len(parts_of(real)) > 1:
            return Guess(real, packages[real])
    return None


@lru_cache(maxsize=1)
def _packages(tree: Tree) -> dict[str, str]:
    found = {}
    for manifest, pattern in PACKAGE_MANIFESTS.items():
        files = [path for path in tree.by_name.get(manifest, []) if not VENDORED.search(path)]
        for path in files:
            if not pattern:
                found[paths.name(paths.parent(path))] = path
            elif not is_test_material(path) and (name := re.search(pattern, tree.text(path) or "")):
                found[name[1]] = path
    return found
