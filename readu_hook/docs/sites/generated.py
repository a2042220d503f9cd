"""What static site generators have in common."""

import re
from collections.abc import Iterable
from functools import cached_property

from readu_hook import paths
from readu_hook.docs import slugs
from readu_hook.docs.classify import MARKDOWN
from readu_hook.docs.model import Doc, Link
from readu_hook.docs.sites.base import STATIC_FOLDERS, Place, Site, is_route, page_files, split_url
from readu_hook.text.regex import regex

_ALIASES = regex(r"^(?:aliases|redirect_from|permalink|slug|url) *[:=](.*(?:\n[ -].*)*)", re.MULTILINE)


class GeneratedSite(Site):
    """As it stands, a generator whose rules we do not know, such as Jekyll or Hugo."""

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

    def locate_path(self, doc: Doc, path: str) -> Place:
        if path.startswith("/"):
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
        return Place(
            tuple(files), certain=not (self.makes_routes if path.startswith("/") else self.makes_files)
        )

    def roots_of(self, doc: Doc) -> list[str]:
        """Where a link that starts with a slash may start."""
        within = [folder for folder in paths.ancestors(doc.path) if paths.is_within(folder, self.root)]
        return [*reversed(within), *self.static_roots, ""]

    @property
    def static_roots(self) -> list[str]:
        return [paths.join(self.root, folder) for folder in self.static_folders]

    def redirects(self, doc: Doc, link: Link, place: Place) -> bool:
        path = split_url(link.target)[0]
        if not is_route(path):
            return False
        route = (
            path
            if path.startswith("/")
            else paths.relative(paths.join(paths.parent(doc.path), path), self.root)
        )
        wanted = route.removesuffix(".html").strip("/")
        return any(source == wanted or wanted.endswith(f"/{source}") for source in self._redirected)

    @cached_property
    def _redirected(self) -> set[str]:
        return {source.removesuffix(".html").strip("/") for source in self.redirect_sources()}

    def redirect_sources(self) -> Iterable[str]:
        home = paths.parent(self.config)
        hosting = ("_redirects", "static/_redirects", "public/_redirects", "vercel.json", "netlify.toml")
        for text in (
            self.settings,
            *(self.library.tree.text(paths.join(home, name)) or "" for name in hosting),
        ):
            yield from re.findall(
                r"""(?:\b(?:from|source)["']? *[:=] *+\[?\s*["']|^)(/[^\s"']+)""", text, re.MULTILINE
            )
        for path in self.library.under(self.root):
            for listed in _ALIASES.findall(self.library.texts.get(path, "")[:2000]):
                yield from re.findall(r"[\w/][\w./-]*", listed)
