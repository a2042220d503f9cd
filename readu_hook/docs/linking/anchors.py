"""The anchors that a page offers."""

from functools import cached_property, lru_cache

from readu_hook.docs.linking.slugs import SlugStyle, essence
from readu_hook.docs.model import Anchor, Doc, Heading
from readu_hook.grouping import grouped
from readu_hook.text.regex import regex

Spot = Heading | Anchor
_TITLED_BLOCK = regex(r"(?m)^[ \t]{0,12}+[=+>:!?|][-=+>:!?|]{2,}+\w{0,12}+ ++(\S.*)")
_ICON = regex(r"(?<![\w:]):[\w-]{1,40}+:|&\w{2,8};")
_LONGEST_LABEL = 100  # characters; the parser keeps none that is longer


class Anchors(dict[str, Spot]):
    """A page's anchors by their names, and by what else a link is looked up."""

    @cached_property
    def in_lower_case(self) -> set[str]:
        return set(map(str.lower, self))

    @cached_property
    def by_essence(self) -> dict[str, list[str]]:
        return grouped(self, essence)

    @cached_property
    def name_of(self) -> dict[Spot, str]:
        return {spot: name for name, spot in reversed(self.items())}


def spots_of(doc: Doc) -> list[Spot]:
    return [*doc.headings, *doc.anchors]


def may_make(doc: Doc, name: str) -> bool:
    """Whether a component might make the anchor. Sites put words of their own before a label, or after it."""
    wanted, labels = essence(name), _labels(doc)
    cuts = range(1, min(len(wanted), _LONGEST_LABEL) + 1) if labels else ()
    return doc.generates_anchors or any(wanted[:cut] in labels or wanted[-cut:] in labels for cut in cuts)


@lru_cache(maxsize=8)
def block_titles(doc: Doc) -> set[str]:
    """Of panels, tabs and steps in a syntax that we do not know, which a site may give an id."""
    titles = _TITLED_BLOCK.findall(doc.text) if doc.markup not in ("rst", "asciidoc") else ()
    return {essence(_ICON.sub("", title)) for title in titles}


@lru_cache(maxsize=8)
def _labels(doc: Doc) -> set[str]:
    return set(map(essence, doc.component_labels))


def anchors_of(doc: Doc, styles: tuple[SlugStyle, ...]) -> Anchors:
    """The first style's names come first."""
    found = Anchors()
    for style in styles:
        for name, heading in style.assign(doc.headings):
            found.setdefault(name, heading)
    for anchor in doc.anchors:
        found.setdefault(anchor.name, anchor)
    if doc.markup == "rst":
        found.update((styles[0].slug(anchor.name), anchor) for anchor in doc.anchors)
    return found
