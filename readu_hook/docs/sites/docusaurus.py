"""Docusaurus."""

import re
from collections.abc import Iterable
from functools import cached_property

from readu_hook import paths
from readu_hook.docs.classify import MARKDOWN
from readu_hook.docs.library import Library
from readu_hook.docs.linking import slugs
from readu_hook.docs.model import Doc, Link
from readu_hook.docs.sites.base import Place, is_route, split_url
from readu_hook.docs.sites.generated import GeneratedSite
from readu_hook.text.regex import regex

_NUMBER_PREFIX = regex(r"(?:^|(?<=/))\d+[-_.] *(?=[^-_.\d])")
_FRONT_MATTER = regex(r"---\n(.*?)\n---", re.DOTALL)


class Docusaurus(GeneratedSite):
    name = "Docusaurus"
    styles = (slugs.DOCUSAURUS,)
    knows_slugs = True
    folds_case = False

    def __init__(self, library: Library, root: str, config: str) -> None:
        super().__init__(library, root, config)
        self.home = root
        chosen = re.search(r"""\bdocs: *\{[^{}]*?\bpath: *["']([^"']+)""", self.settings)
        self.root = paths.join(root, chosen[1] if chosen else "docs")
        base = re.search(r"""\brouteBasePath: *["']([^"']*)""", self.settings)
        self.base_route = base[1].strip("/") if base else "docs"

    @property
    def makes_files(self) -> bool:
        return bool(re.search(r"typedoc|openapi|remote-content", self.settings))

    def locate_path(self, doc: Doc, path: str) -> Place:
        if path.startswith("@site/"):
            return Place((paths.join(self.home, path.removeprefix("@site/")),))
        place = super().locate_path(doc, path)
        if not is_route(path):
            # A path that starts with no dot is also tried from the root of the docs.
            from_root = () if path.startswith((".", "/")) else (paths.join(self.root, path),)
            certain = not self.makes_files if paths.ending(path) in MARKDOWN else place.certain
            return Place((*place.candidates, *from_root), certain=certain)
        own = self._route(doc.path, doc.text)
        starts = [""] if path.startswith("/") else [paths.parent(own), own]
        routes = [paths.join(start, path.lstrip("/")) for start in starts]
        pages = [self._pages[route] for route in routes if route in self._pages]
        # A page that has a slug is not served at its path, so only the table of routes counts.
        return Place(tuple(pages) or (paths.join(self.home, f"{routes[0]}.html"),), certain=bool(pages))

    def roots_of(self, doc: Doc) -> list[str]:
        return [self.root, self.home, paths.join(self.home, "static")]

    def spellings(self, doc: Doc, link: Link, path: str) -> Iterable[str]:
        written = split_url(link.target)[0]
        if not is_route(written):
            return ()
        route = self._route(path, self.library.tree.text(path) or "")
        own = self._route(doc.path, doc.text)
        return (f"/{route}" if written.startswith("/") else paths.relative(route, paths.parent(own)),)

    def redirect_sources(self) -> Iterable[str]:
        return re.findall(
            r"""["'](/[^"']+)""", " ".join(re.findall(r"\bfrom: *(\[[^\]]*|\S+)", self.settings))
        )

    @cached_property
    def _pages(self) -> dict[str, str]:
        texts = self.library.texts
        return {
            self._route(path, texts[path]): path for path in self.library.under(self.root) if path in texts
        }

    def _route(self, path: str, text: str) -> str:
        front = _FRONT_MATTER.match(text)
        settings = dict(
            re.findall(r"""^(id|slug): *["']?([^\s"']+)""", front[1] if front else "", re.MULTILINE)
        )
        route = _NUMBER_PREFIX.sub("", paths.without_ending(paths.relative(path, self.root)))
        folder, name = paths.parent(route), paths.name(route)
        is_index = name.lower() in ("index", "readme", paths.name(folder).lower())
        slug = settings.get("slug") or ("" if is_index else settings.get("id", name))
        return paths.join(self.base_route, slug[1:] if slug.startswith("/") else paths.join(folder, slug))
