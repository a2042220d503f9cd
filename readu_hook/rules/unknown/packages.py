"""The packages and modules that the repository publishes."""

from collections.abc import Iterator

from readu_hook.change.tree import Tree
from readu_hook.code.vocabulary import Vocabulary
from readu_hook.data.kind import Kind
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span
from readu_hook.project.project import project_of
from readu_hook.project.whose import own_names
from readu_hook.proof.verdict import Verdict, fails, holds
from readu_hook.rules.unknown.likeness import Lapse, parts_of
from readu_hook.rules.unknown.naming import Naming, Peers, matches_in
from readu_hook.text.regex import regex
from readu_hook.text.spelling import squashed

_PACKAGE = regex(
    r"""(?x)
    (?<![\w./@#-])
    (?: @[a-z][\w-]*+ / [a-z][\w-]*+      # with a scope
      | [a-z][a-z\d]*+ (?:-[a-z\d]+)++ )  # or with a dash
    (?! [\w-] | \.\w )
    """
)


def namings(tree: Tree, doc: Doc, rows: list[Span]) -> Iterator[Naming]:
    for found in matches_in(doc, rows, _PACKAGE):
        name = found[0]
        # A cheap test before the manifests are read: a workspace's packages start alike.
        if doc.code_at(found.start()) and (name[0] == "@" or _starts_as_ours(tree, name)):
            yield Naming(Mention(doc, found.span(), name, Kind.PACKAGE), _exists, _companies)


def _starts_as_ours(tree: Tree, name: str) -> bool:
    start = squashed(parts_of(name)[0])
    return any(own.startswith(start) for own in own_names(tree))


def _exists(vocabulary: Vocabulary, mention: Mention) -> Verdict:
    for name, manifest in project_of(vocabulary.tree).packages.items():
        if parts_of(name) == parts_of(mention.name):
            return holds("a manifest has the name", manifest.path)
    return fails("no manifest has the name")


def _companies(vocabulary: Vocabulary, mention: Mention) -> Iterator[Peers]:
    """Others publish under the project's prefix too, so a word more or less proves nothing."""
    packages = project_of(vocabulary.tree).packages.items()
    is_scoped = mention.name.startswith("@")
    yield Peers({name: it.path for name, it in packages if name.startswith("@") == is_scoped}, Lapse.NUMBER)
