"""mdBook."""

import re
from collections.abc import Iterator
from functools import cached_property

from readu_hook import paths
from readu_hook.docs.library import Library
from readu_hook.docs.linking import slugs
from readu_hook.docs.model import Doc
from readu_hook.docs.sites.base import Place, split_url
from readu_hook.docs.sites.routed import RoutedSite
from readu_hook.text.regex import regex

_PLUGIN = regex(r"(?m)^\[preprocessor\.([\w-]+)")
_ADDS_NO_PAGE = regex(r"links|index|mermaid|admonish|alerts|katex|toc|pagetoc|open-on-gh|svgbob|emojicodes")


class MdBook(RoutedSite):
    name = "mdBook"
    styles = (slugs.MDBOOK, slugs.typeset(slugs.MDBOOK), slugs.OLD_MDBOOK)
    static_folders = ()
    may_lie_deeper = True  # a book is often one folder of a larger site

    def __init__(self, library: Library, root: str, config: str) -> None:
        super().__init__(library, root, config)
        chosen = re.search(r"""(?m)^(?:book\.)?src *= *["']([^"']+)""", self.settings)
        self.root = paths.join(root, chosen[1] if chosen else "src")
        self._summary = paths.join(self.root, "SUMMARY.md")

    @property
    def base(self) -> str:
        return self.data(self.config)["output"]["html"]["site-url"].text

    @cached_property
    def makes_files(self) -> bool:
        has_plugins = not all(map(_ADDS_NO_PAGE.fullmatch, _PLUGIN.findall(self.settings)))
        return has_plugins or self.library.tree.ignores(self._summary)

    def list_routes(self) -> Iterator[tuple[str, str]]:
        for path, within in self.files_in(self.root).items():
            if paths.ending(path) != ".md":
                yield path, within
            elif path in self._chapters or self.makes_files or not self._chapters:
                page = paths.join(paths.parent(within), "index") if paths.is_readme(path) else within
                yield path, f"{page.removesuffix('.md')}.html"
        if (first := next(iter(self._chapters), None)) and first in self.library.tree:
            yield first, "index.html"

    def may_add(self, route: str) -> bool:
        chapter = paths.join(self.root, route[1:].removesuffix(".html") + ".md")
        return (
            self.makes_files or route in ("/print.html", "/toc.html", "/404.html") or self._creates(chapter)
        )

    def locate_address(self, doc: Doc, path: str) -> Place:
        place = super().locate_address(doc, path)
        file, tree = place.candidates[0], self.library.tree
        if paths.ending(path) != ".md" or path.startswith("/") or not paths.is_within(file, self.root):
            return place
        if file not in tree:
            # A README is served as the index, and a link is only given another ending.
            served = self.file_at(paths.relative(file, self.root).removesuffix(".md") + ".html")
            return (
                Place((served,))
                if served
                else place._replace(certain=place.certain and not self._creates(file))
            )
        if doc.path in self._chapters and not self.own_routes(file) and file != self._summary:
            problem = f"`{file}` is not in the book, since `SUMMARY.md` does not list it"
            return Place((file,), problem=problem)
        return place

    def redirect_sources(self) -> Iterator[str]:
        yield from self.hosts_redirects()
        for source, _ in self.data(self.config)["output"]["html"]["redirect"].items():
            yield from (source, source.replace(".html", ".md"))

    def _creates(self, file: str) -> bool:
        """A chapter that is listed and missing is written, with nothing but its title."""
        return file in self._chapters and not re.search(r"create-missing *= *false", self.settings)

    @cached_property
    def _chapters(self) -> dict[str, None]:
        summary = self.library.doc(self._summary)
        links = summary.links if summary else []
        return dict.fromkeys(paths.join(self.root, split_url(link.target)[0]) for link in links)
