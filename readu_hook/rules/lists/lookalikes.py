"""Tells a record's own listing from its siblings', as in a reference with a like table for each plugin."""

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.sets.reading import CodeSet
from readu_hook.rules.lists.matching import Keyed
from readu_hook.text.spelling import word_parts

_CROWD = 4  # sections of one doc; with so many alike and none named, there is no telling which is meant


def own_sections(tree: Tree, found: CodeSet, listings: list[Keyed]) -> list[Keyed]:
    words = {
        *word_parts(found.owner),
        *word_parts(paths.stem(found.path)),
        *word_parts(paths.name(paths.parent(found.path))),
    }
    siblings = _siblings(tree, found.path) if listings else set()
    names = {tuple(word_parts(name)) for name in (found.owner, paths.stem(found.path))}
    own = []
    for path in dict.fromkeys(keyed.doc.path for keyed in listings):
        in_doc = [(keyed, _titles(keyed)) for keyed in listings if keyed.doc.path == path]
        scores = [len(words.intersection(word for title in titles for word in title)) for _, titles in in_doc]
        best = [pair for pair, score in zip(in_doc, scores, strict=True) if score == max(scores)]
        if len({titles for _, titles in best}) < _CROWD:
            own += [keyed for keyed, titles in best if siblings.isdisjoint(titles) or names & set(titles)]
    return own


def _titles(keyed: Keyed) -> tuple[tuple[str, ...], ...]:
    """The words of the page's name and of each heading over the listing."""
    headings = (heading.text for heading in keyed.doc.headings_over(keyed.listing.span[0]))
    return tuple(tuple(word_parts(title)) for title in (paths.stem(keyed.doc.path), *headings))


def _siblings(tree: Tree, path: str) -> set[tuple[str, ...]]:
    """The names of the like files beside it."""
    folder, ending = paths.parent(path), paths.ending(path)
    alike = (it for it in tree.entries if it.endswith(ending) and paths.parent(it) == folder and it != path)
    return {tuple(word_parts(paths.stem(it))) for it in alike}
