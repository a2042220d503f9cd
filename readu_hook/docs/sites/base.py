"""What every renderer must answer: where a link leads, and which anchors a page has."""

import re
from collections.abc import Iterable
from typing import NamedTuple
from urllib.parse import unquote

from readu_hook import paths
from readu_hook.docs.classify import AGENT_INSTRUCTIONS, MARKUP
from readu_hook.docs.library import Library
from readu_hook.docs.linking import slugs
from readu_hook.docs.markup.template_tags import AFTER_TAG
from readu_hook.docs.model import Doc, Link
from readu_hook.text.regex import regex

_PAGE_FORMS = (
    ".md",
    ".mdx",
    "/index.md",
    "/index.mdx",
    "/README.md",
    ".markdown",
    "/_index.md",
    ".rst",
    ".adoc",
)
STATIC_FOLDERS = ("static", "public")
PARTIAL = regex(r"(?:^|/)(?:_(?!index|sidebar|navbar)[^/]*$|_?(?:snippets|partials|includes)/)")


class Place(NamedTuple):
    """Where a link leads: to the first of `candidates` that exists."""

    candidates: tuple[str, ...]
    fragment: str = ""
    # Whether finding nothing proves the link broken. If not, only having found it before does.
    certain: bool = True
    # Why the site serves nothing there, whatever files exist. The candidates then only guide a guess.
    problem: str = ""


def split_url(url: str) -> tuple[str, str]:
    """The path and the fragment, without percent-encoding."""
    rest, _, fragment = url.partition("#")
    return unquote(rest.partition("?")[0], errors="surrogateescape"), unquote(fragment)


def page_files(route: str) -> tuple[str, ...]:
    """The files that a site might serve at a route, which is given as a repository path."""
    route = route.removesuffix(".html")
    folder = (paths.join(paths.parent(route), "README.md"),) if paths.name(route) == "index" else ()
    return (*(f"{route}{form}".lstrip("/") for form in _PAGE_FORMS), *folder)


def is_route(path: str) -> bool:
    """Whether a link names a page as served, rather than a file."""
    return path.endswith("/") or not re.fullmatch(r"\.(?!html$)[a-z]\w{0,9}|\.7z", paths.ending(path))


class Site:
    """Files as a forge such as GitHub shows them. Site generators override what they do otherwise."""

    name = "GitHub"
    styles: tuple[slugs.SlugStyle, ...] = (slugs.GITHUB, slugs.GITHUB_TRIMMED)
    knows_slugs = True  # else any spelling of a heading's letters and digits is accepted
    folds_case: bool | None = True  # whether `#Title` finds `title`; None if that is unknown
    is_generated = False

    def __init__(self, library: Library, root: str = "", config: str = "") -> None:
        """`config` is the path of the generator's configuration file."""
        self.library = library
        self.root = root
        self.config = config
        self.settings = library.tree.text(config) or ""

    def renderer_of(self, doc: Doc) -> "Site | None":
        """Of a doc under the root. A site at the top of a repository leaves its README and the like."""
        return (
            self if doc.markup == "markdown" and (self.root or not paths.stem(doc.path).isupper()) else None
        )

    def expand(self, doc: Doc, target: str) -> str:
        """The target with the site's variables filled in."""
        return target

    def locate(self, doc: Doc, link: Link) -> Place | None:
        """None if the link is not this repository's to answer for."""
        if link.kind == "name":
            return Place((doc.path,), link.target, not any(other.kind == "include" for other in doc.links))
        if link.kind == "label":
            return None
        if link.kind == "page":
            page = paths.join(paths.parent(doc.path), link.target)
            return Place((page + paths.ending(doc.path), page), certain=False)
        path, fragment = split_url(link.target) if link.kind == "url" else (link.target, "")
        if not path:
            return Place((doc.path,), fragment, not PARTIAL.search(doc.path))
        if link.kind == "url" and link.role.endswith(AFTER_TAG):
            return None
        place = self.locate_path(doc, path)
        if link.kind == "url" and link.role:  # a template's function has its own ways to find a page
            place = place._replace(certain=False)
        return place._replace(fragment=fragment, certain=place.certain and not PARTIAL.search(doc.path))

    def locate_path(self, doc: Doc, path: str) -> Place:
        if path.startswith("/"):
            # Either the forge's repository root, or the root of a site that is built elsewhere.
            files = [paths.join(folder, path[1:]) for folder in reversed(list(paths.ancestors(doc.path)))]
            top, nested, _ = files[0].partition("/")
            is_ours = paths.ending(path) in MARKUP or bool(nested and top in self.library.tree.folders)
            certain = is_ours and not is_route(path)
        else:
            files = [paths.join(folder, path) for folder in self.folders_of(doc)]
            certain = paths.ending(path) != ".html"
        pages = [page for file in files for page in page_files(file)] if is_route(path) else []
        return Place((*files, *pages), certain=certain)

    def folders_of(self, doc: Doc) -> list[str]:
        """Where the doc's relative links may start."""
        folders = [paths.parent(path) for path in (doc.path, *self.library.aliases.get(doc.path, ()))]
        # An agent reads its instructions from the repository's root.
        return [*folders, ""] if AGENT_INSTRUCTIONS.search(doc.path) else folders

    def redirects(self, doc: Doc, link: Link, place: Place) -> bool:
        """Whether the site keeps answering at a place that has no file."""
        # Hugo finds a page by its bare name in any folder.
        name = paths.without_ending(split_url(link.target)[0])
        return link.role == "relref" and f"{name}.md" in self.library.tree.by_name

    def falls_back_to_original(self, doc: Doc) -> bool:
        """Whether a translation's link to a page that nobody translated is served with the original."""
        return "/docusaurus-plugin-content-" in doc.path

    def spellings(self, doc: Doc, link: Link, path: str) -> Iterable[str]:
        """Ways peculiar to this site to write a link to a path."""
        return ()

    def own_routes(self, path: str) -> list[str]:
        """The address that a page's front matter gives it, if any."""
        return []

    def styles_for(self, doc: Doc) -> tuple[slugs.SlugStyle, ...]:
        if doc.markup == "rst":
            return (slugs.DOCUTILS, slugs.GITHUB)
        return (slugs.ASCIIDOCTOR, slugs.GITHUB) if doc.markup == "asciidoc" else self.styles

    def makes_anchor(self, page: Doc, name: str) -> bool:
        """From something other than a heading."""
        return False

    def labels(self, role: str) -> dict[str, str]:
        """The site-wide labels that a role can name, each with its doc."""
        return {}


class UnknownRenderer(Site):
    """Docs that look meant for a site, with no sign of which generator builds it."""

    name = "the site"
    styles = (*Site.styles, slugs.MKDOCS, slugs.VITEPRESS)
    folds_case = None

    def falls_back_to_original(self, doc: Doc) -> bool:
        """Plain Markdown in a folder of docs may well be read on the forge."""
        return bool(doc.settings) or paths.ending(doc.path) == ".mdx" or super().falls_back_to_original(doc)

    def locate_path(self, doc: Doc, path: str) -> Place:
        place = super().locate_path(doc, path)
        if paths.ending(path) in MARKUP and not path.startswith("/"):
            return place
        if path.startswith("/"):
            folders = (
                paths.join(home, name) for home in paths.ancestors(doc.path) for name in STATIC_FOLDERS
            )
            files = (*place.candidates, *(paths.join(folder, path[1:]) for folder in folders))
            return Place(files, certain=place.certain and paths.ending(path) in MARKUP)
        if is_route(path) and not path.endswith("/"):
            return place._replace(certain=False)
        # A site that serves a page as page/index.html starts relative links from there.
        served = paths.join(paths.without_ending(doc.path), path)
        return Place((*place.candidates, served, *page_files(served)), certain=not is_route(path))
