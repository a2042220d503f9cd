"""What static site generators have in common."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property

from readu_hook import paths
from readu_hook.docs.classify import MARKDOWN
from readu_hook.docs.linking import slugs
from readu_hook.docs.model import Doc, Link
from readu_hook.docs.sites.base import STATIC_FOLDERS, Place, Site, is_route, page_files, split_url
from readu_hook.docs.sites.front_matter import FrontMatter
from readu_hook.text.regex import regex

_ROUTING_KEYS = ("aliases", "redirect_from", "permalink", "slug", "url")
_HOSTING = ("_redirects", "static/_redirects", "public/_redirects", "vercel.json", "netlify.toml")
_REDIRECTED = regex(r"""(?m)(?:\b(?:from|source)["']? *[:=] *+\[?\s*["']|^)(/[^\s"']+)""")
# Indexes, feeds and downloads, such as `llms.txt`.
MADE_BY_EXTENSIONS = (".txt", ".xml", ".rss", ".atom", ".json", ".inv", ".pdf", ".epub", ".zip")


class GeneratedSite(Site):
    """As it stands, a generator whose rules we do not know, such as GitBook or VuePress."""

    name = "the site"
    styles: tuple[slugs.SlugStyle, ...] = (slugs.GITHUB, slugs.MKDOCS, slugs.MINTLIFY)
    knows_slugs = False
    folds_case: bool | None = None
    is_generated = True
    static_folders: tuple[str, ...] = STATIC_FOLDERS

    @property
    def makes_files(self) -> bool:
        """Whether the build may add pages and files that links name as if they were sources."""
        return False

    @property
    def makes_routes(self) -> bool:
        """Whether the site may answer at addresses that no file's path shows."""
        return True

    def falls_back_to_original(self, doc: Doc) -> bool:
        return True

    def locate_path(self, doc: Doc, path: str) -> Place:
        if path.startswith("/"):
            if is_route(path) and (page := self._pages_by_own_route.get(bare_route(path))):
                return Place((page,))
            files = [paths.join(folder, path[1:]) for folder in self.roots_of(doc)]
        else:
            # Served as page/index.html, a page is itself the folder that relative routes start from.
            served = [] if paths.ending(path) in MARKDOWN else [paths.without_ending(doc.path)]
            files = [paths.join(folder, path) for folder in (*self.folders_of(doc), *served)]
        if is_route(path):
            return Place(
                (*(page for file in files for page in page_files(file)), *files),
                certain=not self.makes_routes,
            )
        may_be_made = self.makes_routes if path.startswith("/") else self.makes_files
        has_extensions = path.endswith(MADE_BY_EXTENSIONS) and re.search("extensions|plugins", self.settings)
        return Place(tuple(files), certain=not (may_be_made or has_extensions))

    def spellings(self, doc: Doc, link: Link, path: str) -> Iterable[str]:
        is_by_route = link.role != "relref" and link.target.startswith("/")
        return self.own_routes(path) if is_by_route and is_route(split_url(link.target)[0]) else ()

    def own_routes(self, path: str) -> list[str]:
        front = FrontMatter(self.library.texts.get(path, ""))
        return [it for key in ("permalink", "url") if re.fullmatch(r"/[^\s:]*", it := front.text(key))]

    @cached_property
    def _pages_by_own_route(self) -> dict[str, str]:
        return {
            bare_route(it): path for path in self.library.under(self.root) for it in self.own_routes(path)
        }

    def roots_of(self, doc: Doc) -> list[str]:
        """Where a link that starts with a slash may start."""
        within = [folder for folder in paths.ancestors(doc.path) if paths.is_within(folder, self.root)]
        return [*reversed(within), *self.static_roots, ""]

    @property
    def static_roots(self) -> list[str]:
        return [paths.join(self.root, folder) for folder in self.static_folders]

    def redirects(self, doc: Doc, link: Link, place: Place) -> bool:
        path = split_url(link.target)[0]
        if link.role == "relref" or not is_route(path):  # Hugo resolves pages, and not their aliases
            return super().redirects(doc, link, place)
        route = (
            path
            if path.startswith("/")
            else paths.relative(paths.join(paths.parent(doc.path), path), self.root)
        )
        # The link may have the site's base before the route.
        segments = route.split("/")
        return any(self.is_redirected("/".join(segments[start:])) for start in range(len(segments)))

    def is_redirected(self, route: str) -> bool:
        wanted = bare_route(route)
        patterns = (f"{folder}/*" for folder in (wanted, *paths.ancestors(wanted)) if folder)
        return not self._redirected.isdisjoint((wanted, *patterns))

    @cached_property
    def _redirected(self) -> set[str]:
        return {bare_route(re.sub(r"/[:*].*", "/*", source)) for source in self.redirect_sources()}

    def redirect_sources(self) -> Iterable[str]:
        yield from self.hosts_redirects()
        for path in self.library.under(self.root):
            front = FrontMatter(self.library.texts.get(path, ""))
            yield from (route for key in _ROUTING_KEYS for route in front.words(key))

    def hosts_redirects(self) -> Iterator[str]:
        tree, homes = self.library.tree, {self.root, paths.parent(self.config), ""}
        for path in (self.config, *(paths.join(home, name) for home in homes for name in _HOSTING)):
            yield from _REDIRECTED.findall(tree.text(path) or "")


def bare_route(route: str) -> str:
    """What the spellings of a route have in common. Hosts differ in which of them they serve."""
    return f"/{route}".removesuffix(".html").removesuffix("/index").strip("/")
