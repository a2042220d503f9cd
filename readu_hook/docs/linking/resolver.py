"""Follows a doc's links within one tree."""

import re
import unicodedata
from collections.abc import Iterator
from enum import Enum
from functools import cached_property
from typing import NamedTuple

from readu_hook import paths
from readu_hook.change.tree import OutOfSightError
from readu_hook.docs.classify import MARKUP
from readu_hook.docs.editions import is_translation, work_of
from readu_hook.docs.library import Library
from readu_hook.docs.linking.address import OwnAddress, RepositoryUrl
from readu_hook.docs.linking.anchors import Anchors, Spot, anchors_of, block_titles, may_make, spots_of
from readu_hook.docs.linking.slugs import SlugStyle, essence
from readu_hook.docs.model import Doc, Heading, Link
from readu_hook.docs.placeholders import is_link_template
from readu_hook.docs.sites import Sites
from readu_hook.docs.sites.base import Place, Site, split_url
from readu_hook.grouping import grouped
from readu_hook.text.regex import regex

LINE_ANCHOR = regex(r"L(\d{1,9})(?:C\d+)?(?:-L?(\d{1,9})(?:C\d+)?)?")
_ELSEWHERE = regex(r"[a-zA-Z][\w+.-]*:|//")
# A mail address that lacks its `mailto:`. The endings of pictures and pages are not taken for domains.
_MAIL = regex(r"[^/@]++@[^/]+\.(?!(?:png|jpe?g|gif|svg|webp|avif|pdf|mdx?|rst|adoc)$)\w+", re.IGNORECASE)
# Colab and nbviewer show a file of GitHub's under their own address.
_VIEWER = regex(r"^https://[\w.-]+/github/(?=[^/]+/[^/]+/(?:blob|tree)/)")
# A browser or a forge answers these on any page.
_ALWAYS_THERE = regex(
    r"""(?xi)
    _?top | readme
    | [\w-]+-ov-file                        # a tab of GitHub's front page
    | (?:user-content-)? fn(?:ref)? [-:].*  # a footnote
    | [/!:].* | [^=]*+=.*                   # a route or a query, for a script or the browser
    |                                       # no fragment
    """
)
# Markup has no tooltips, so writers put one on an icon by a link that is meant to go nowhere.
_TOOLTIP = regex(r"""(?x) [ ] "[^"\n]{1,300}+" \) | "[ ]title="[^"\n]{1,300}+"> ([^<]{1,20}+) </a>""")
_MAX_INCLUDE_DEPTH = 4  # ends a cycle of includes; real ones go one or two deep


class Arrival(Enum):
    FOUND = "found"
    NO_FILE = "no file"
    NO_ANCHOR = "no anchor"
    UNKNOWN = "unknown"


class Landing(NamedTuple):
    """Where a link leads in one tree."""

    arrival: Arrival
    path: str = ""  # the file that was found, or else the one that was wanted
    fragment: str = ""
    certain: bool = True  # whether a failure is proved by this tree alone
    spot: Spot | None = None
    wrong_case: bool = False
    problem: str = ""  # in the words of a site that knows its routes
    url: RepositoryUrl | None = None
    is_excused: bool = False  # it reads like a placeholder, a tooltip or a mail address, unless it once held

    @property
    def is_about_anchor(self) -> bool:
        return self.arrival is Arrival.NO_ANCHOR or (self.arrival is Arrival.FOUND and bool(self.fragment))

    @property
    def leads_nowhere(self) -> bool:
        return self.arrival in (Arrival.NO_FILE, Arrival.NO_ANCHOR)

    @property
    def fails(self) -> bool:
        return self.leads_nowhere and not self.is_excused


_UNKNOWN = Landing(Arrival.UNKNOWN)


class Resolver:
    def __init__(self, library: Library, address: OwnAddress) -> None:
        self.library = library
        self.tree = library.tree
        self.sites = Sites(library)
        self.address = address
        self._anchors: dict[tuple[str, tuple[SlugStyle, ...]], Anchors] = {}
        self._parts: dict[Doc, list[Doc | None]] = {}
        self._originals_by_stem: dict[str, dict[str, list[str]]] = {}
        self._landings: dict[tuple[Doc, Link], Landing] = {}

    def follow(self, doc: Doc, link: Link) -> Landing:
        if (doc, link) not in self._landings:
            self._landings[doc, link] = self._follow(doc, link)
        return self._landings[doc, link]

    def _follow(self, doc: Doc, link: Link) -> Landing:
        site = self.sites.of(doc)
        link = link._replace(target=site.expand(doc, link.target))
        if link.kind == "url" and _ELSEWHERE.match(link.target):
            return self._follow_url(link)
        landing = self._follow_path(doc, link, site)
        return (
            landing._replace(is_excused=True) if landing.leads_nowhere and _is_no_path(doc, link) else landing
        )

    def anchors(self, page: Doc, link: Link, seen_from: Site) -> Anchors:
        """A page answers to its own renderer's anchors, and to the forge's when reached from there."""
        own = self.sites.of(page)
        styles = own.styles_for(page)
        if not seen_from.is_generated and seen_from is not own:
            styles = (*seen_from.styles_for(page), *styles)
        styles = () if link.kind == "name" else styles
        if (page.path, styles) not in self._anchors:
            titles = ((" ".join(spot[1].lower().split()), spot) for spot in spots_of(page))
            self._anchors[page.path, styles] = anchors_of(page, styles) if styles else Anchors(titles)
        return self._anchors[page.path, styles]

    def _follow_path(self, doc: Doc, link: Link, site: Site) -> Landing:
        is_built_page = link.kind == "xref" and paths.ending(link.target.partition("#")[0]) == ".html"
        if is_built_page or "://" in link.target:
            return _UNKNOWN
        place = site.locate(doc, link)
        if place is None or not place.candidates:
            return _UNKNOWN
        if link.kind == "label":
            holds = place.fragment in site.labels(link.role)
            return Landing(
                Arrival.FOUND if holds else Arrival.NO_ANCHOR,
                place.candidates[0],
                place.fragment,
                place.certain,
            )
        landing = self._visit(place, link, site)
        if landing.arrival is Arrival.NO_FILE and (
            site.redirects(doc, link, place) or self._is_served_untranslated(doc, place, site)
        ):
            return _UNKNOWN
        return landing

    def _is_served_untranslated(self, doc: Doc, place: Place, site: Site) -> bool:
        if not is_translation(doc.path):
            return False
        # Translations may lie beside the site that a script builds them with.
        sites = (site, *filter(lambda it: it.is_generated, map(self.sites.of, self._original_pages(doc))))
        return any(it.falls_back_to_original(doc) for it in sites) and any(
            self._originals(path) for path in place.candidates if is_translation(path)
        )

    def _original_pages(self, doc: Doc) -> list[Doc]:
        return self.library.docs(path for path in self._originals(doc.path) if path in self.library.roles)

    def _originals(self, translation: str) -> list[str]:
        work = work_of(translation)
        stem = paths.name(work).partition(".")[0]
        if stem not in self._originals_by_stem:
            namesakes = (path for path in self._by_stem.get(stem, ()) if not is_translation(path))
            self._originals_by_stem[stem] = grouped(namesakes, work_of)
        return self._originals_by_stem[stem].get(work, [])

    @cached_property
    def _by_stem(self) -> dict[str, list[str]]:
        return grouped(self.tree.entries, lambda path: paths.name(path).partition(".")[0].lower())

    def _follow_url(self, link: Link) -> Landing:
        url = self.address.match(_VIEWER.sub("https://github.com/", link.target))
        if url is None:
            return _UNKNOWN
        path = paths.join("", split_url(url.path or "")[0])
        place = Place((path,), split_url(link.target)[1])
        is_excused = is_link_template(url.path or "")
        return self._visit(place, link, self.sites.forge)._replace(url=url, is_excused=is_excused)

    def _visit(self, place: Place, link: Link, site: Site) -> Landing:
        path = None
        for index, candidate in enumerate(place.candidates):
            try:
                path = self.tree.resolve(candidate)
            except OutOfSightError:
                if index == 0 or not paths.escapes(candidate):
                    return _UNKNOWN
            if path is not None:
                break
        if path is None or place.problem:
            return Landing(
                Arrival.NO_FILE, place.candidates[0], place.fragment, place.certain, problem=place.problem
            )
        if _ALWAYS_THERE.fullmatch(place.fragment):
            return Landing(Arrival.FOUND, path, place.fragment)
        if lines := LINE_ANCHOR.fullmatch(place.fragment):
            text = self.tree.text(path)
            if text is not None and int(lines[2] or lines[1]) > text.count("\n") + (not text.endswith("\n")):
                return Landing(Arrival.NO_ANCHOR, path, place.fragment)
            return Landing(Arrival.FOUND, path, place.fragment)
        page = self.library.doc(self._page_at(path))
        if page is None:
            return Landing(Arrival.FOUND, path, place.fragment)
        return self._find_anchor(page, place, link, site)

    def _page_at(self, path: str) -> str | None:
        if path in self.tree.entries:
            return (
                path
                if paths.ending(path) in MARKUP
                or (path in self.library.roles and paths.ending(path) == ".txt")
                else None
            )
        endings = (".md", ".MD", ".rst", ".RST", ".adoc", ".ADOC")
        names = [stem + ending for ending in endings for stem in ("README", "readme", "Readme")]
        folders = (path,) if path else (".github", "", "docs")  # where a forge finds the front page
        return next(
            (
                found
                for folder in folders
                for name in names
                if (found := self.tree.find(paths.join(folder, name)))
            ),
            None,
        )

    def _find_anchor(self, page: Doc, place: Place, link: Link, site: Site) -> Landing:
        wanted = unicodedata.normalize("NFC", place.fragment).removeprefix("user-content-")
        wanted = wanted.lower() if link.kind == "name" else wanted
        own = self.sites.of(page)
        folds_case = site.folds_case if not site.is_generated else own.folds_case
        is_open = wanted in page.component_labels
        if page not in self._parts:
            self._parts[page] = list(self._with_includes(page, _MAX_INCLUDE_DEPTH))
        for part in self._parts[page]:
            is_open = is_open or part is None or (own is not self.sites.forge and may_make(part, wanted))
            if part is None:
                continue
            anchors = self.anchors(part, link, site)
            spot = anchors.get(wanted) or (anchors.get(wanted.lower()) if folds_case else None)
            if spot is None and part.markup == "asciidoc":
                spot = next((heading for heading in part.headings if heading.text == wanted), None)
            if spot is None and (not own.knows_slugs or part.markup == "asciidoc"):
                spot = _loosely(wanted, anchors, part.markup == "asciidoc")
            if spot:
                return Landing(Arrival.FOUND, page.path, place.fragment, spot=spot if part is page else None)
        is_unknown_site = not (own.is_generated and own.knows_slugs)
        if own.makes_anchor(page, wanted) or (is_unknown_site and essence(wanted) in block_titles(page)):
            return Landing(Arrival.FOUND, page.path, place.fragment)
        wrong_case = wanted.lower() in self.anchors(page, link, site).in_lower_case
        # That the page was found settles whatever doubt there was about its address.
        certain = (place.certain or place.candidates != (page.path,)) and (wrong_case or not is_open)
        return Landing(Arrival.NO_ANCHOR, page.path, place.fragment, certain, wrong_case=wrong_case)

    def _with_includes(self, page: Doc, depth: int) -> Iterator[Doc | None]:
        """The page and what it includes; None for an include that we cannot read."""
        yield page
        for link in page.links:
            if link.kind == "include":
                landing = self.follow(page, link)
                part = self.library.doc(landing.path) if landing.arrival is Arrival.FOUND and depth else None
                yield from self._with_includes(part, depth - 1) if part else (None,)


def _is_no_path(doc: Doc, link: Link) -> bool:
    if is_link_template(link.target) or _MAIL.fullmatch(link.target):
        return True
    tooltip = _TOOLTIP.match(doc.text, link.end) if link.target.startswith("#") else None
    return bool(tooltip and (link.target == "##" or not re.search(r"\w", tooltip[1] or doc.at(link.caption))))


def _loosely(wanted: str, anchors: Anchors, headings_only: bool) -> Spot | None:
    spots = (anchors[name] for name in anchors.by_essence.get(essence(wanted), ()))
    return next((spot for spot in spots if isinstance(spot, Heading) or not headings_only), None)
