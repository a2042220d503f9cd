"""MkDocs."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property

from readu_hook import paths
from readu_hook.docs.classify import MARKDOWN
from readu_hook.docs.library import Library
from readu_hook.docs.linking import slugs
from readu_hook.docs.model import Doc
from readu_hook.docs.sites.base import is_route
from readu_hook.docs.sites.routed import RoutedSite
from readu_hook.text.regex import regex

_MAKES_FILES = regex(
    r"gen-files|monorepo|multirepo|i18n|autolinks|ezlinks|roamlinks|api-autonav|^hooks:|^INHERIT", re.M
)
_ADDS_NO_PAGE = regex(
    r"""(?x) (?:material/)?
    (?: search | tags | social | privacy | offline | meta | optimize | typeset | minify(?:_html)? | git-[\w-]+
      | mkdocstrings | autorefs | redirects | macros | include-markdown | awesome-(?:pages|nav) | literate-nav
      | section-index | glightbox | exclude(?:-search)? | mermaid2 | table-reader | markdown-exec | mike )"""
)


class MkDocs(RoutedSite):
    name = "MkDocs"
    static_folders = ()

    def __init__(self, library: Library, root: str, config: str) -> None:
        super().__init__(library, root, config)
        chosen = re.search(r"""^docs_dir: *["']?([^\s"'#]+)""", self.settings, re.MULTILINE)
        self.root = paths.join(root, chosen[1] if chosen else "docs")
        self.knows_slugs = not re.search(r"slugify|separator: *.?_|^INHERIT", self.settings, re.MULTILINE)
        self.styles = (
            (slugs.MKDOCS,) if self.knows_slugs else (slugs.GITHUB._replace(repeat="_"), slugs.MKDOCS)
        )

    @property
    def makes_files(self) -> bool:
        return bool(_MAKES_FILES.search(self.settings))

    @property
    def rewrites_links(self) -> bool:
        return self.makes_files or "relative_to_docs" in self.settings

    @property
    def base(self) -> str:
        found = re.search(r"""(?m)^site_url: *["']?https?://[^/\s]+(/[^\s"']*)""", self.settings)
        return found[1] if found else ""

    @property
    def may_lie_deeper(self) -> bool:
        """Read the Docs and mike put a version before each route."""
        return bool(
            self.base.strip("/") or re.search(r"readthedocs\.|\bmike\b", self.settings)
        ) or not re.search(r"(?m)^site_url: *\W?http", self.settings)

    def list_routes(self) -> Iterator[tuple[str, str]]:
        suffix = ".html" if re.search(r"(?im)^use_directory_urls: *(?:false|no)", self.settings) else "/"
        for path, within in self.files_in(self.root).items():
            if paths.ending(path) not in MARKDOWN:
                yield path, within
            elif paths.stem(path) not in ("index", "README"):
                yield path, paths.without_ending(within) + suffix
            elif (
                paths.stem(path) == "index"
                or paths.join(paths.parent(path), "index.md") not in self.library.tree
            ):
                yield path, f"{paths.parent(within)}/"

    def may_add(self, route: str) -> bool:
        """A theme brings files, but no pages."""
        is_themes = not is_route(route) and not self.is_own_section(route)
        return self.makes_files or is_themes or route in ("/404.html", "/search.html") or self._has_plugins

    @cached_property
    def _has_plugins(self) -> bool:
        """Any that may add or move pages."""
        setup = self.data(self.config)
        names = (*setup["plugins"].texts, *(name for name, _ in setup["plugins"].items()))
        return not (setup and all(map(_ADDS_NO_PAGE.fullmatch, names)))

    def roots_of(self, doc: Doc) -> list[str]:
        return [self.root]

    def redirect_sources(self) -> Iterable[str]:
        yield from self.hosts_redirects()
        yield from re.findall(r"""^[ \t]++["']?([^\s"':]+)\.md["']?: """, self.settings, re.MULTILINE)
