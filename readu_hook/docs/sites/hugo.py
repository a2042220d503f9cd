"""Hugo."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from typing import NamedTuple

from readu_hook import paths
from readu_hook.docs.classify import MARKUP
from readu_hook.docs.library import Library
from readu_hook.docs.linking import slugs
from readu_hook.docs.model import Doc, Link
from readu_hook.docs.sites.base import Place, Site, split_url
from readu_hook.docs.sites.front_matter import FrontMatter
from readu_hook.docs.sites.hugo_settings import HugoSettings
from readu_hook.docs.sites.routed import RoutedSite, date_parts, filled
from readu_hook.text.regex import regex

_PAGES = MARKUP | {".html", ".htm", ".org", ".pandoc"}
_INDEXES = ("index", "_index")
_PAGINATED = regex(r"/page/\d+/?$")
_EDITS_LINKS = regex(r"replace.{0,80}(?:\.md|href)|<base ")
_TERM = regex(r"(?m)^(.++)\n\n?[ ]*+:[ ]")
_DROPPED_FROM_URL = regex(r"[^\w\s./#+~@-]")


class _Content(NamedTuple):
    """A file's place in the content tree, into which Hugo merges its mounts."""

    folder: str
    name: str  # of a page, without its language and ending
    language: str
    is_page: bool

    @property
    def path(self) -> str:
        return self.folder if self.is_page and self.name in _INDEXES else paths.join(self.folder, self.name)


class Hugo(RoutedSite):
    name = "Hugo"
    styles = (slugs.HUGO, slugs.typeset(slugs.HUGO))

    def __init__(self, library: Library, root: str, config: str) -> None:
        super().__init__(library, root, config)
        # The markup's settings may stand in a file of their own.
        markup = (paths.join(root, f"config/_default/markup.{it}") for it in ("toml", "yaml"))
        texts = " ".join([self.settings, *(library.tree.text(path) or "" for path in markup)]).lower()
        self.knows_slugs = not re.search(r"blackfriday|github-ascii", texts)
        self._names_terms = "autodefinitiontermid" in texts
        self._is_unsure = False  # of some page's route; listing the routes tells

    @cached_property
    def _setup(self) -> HugoSettings:
        return HugoSettings(self.library.tree, self.root, self.config)

    @property
    def sources(self) -> str:
        return next((it.source for it in self._setup.mounts("content")), self.root)

    @property
    def base(self) -> str:
        return re.sub(r"^(?:\w+:)?//[^/]*", "", self._setup["baseurl"].text)

    def renderer_of(self, doc: Doc) -> Site | None:
        is_usual = paths.is_within(doc.path, paths.join(self.root, "content"))
        return self if doc.markup == "markdown" and (is_usual or doc.path in self._content) else None

    def list_routes(self) -> Iterator[tuple[str, str]]:
        tree, setup = self.library.tree, self._setup
        tree.preload(path for path, it in self._content.items() if it.is_page and tree.entries[path].is_file)
        bundles: dict[tuple[str, str], str] = {}
        for path, content in self._content.items():
            if content.is_page and not self._is_resource(content):
                route = self._route(content, FrontMatter(tree.text(path) or ""))
                if content.name in _INDEXES:
                    bundles[content.language, content.folder] = route
                yield from ((path, it) for it in self._in_language(route, content.language))
        for path, content in self._content.items():
            if not content.is_page:
                owners = (it for it in paths.ancestors(content.path) if (content.language, it) in bundles)
                if (owner := next(owners, None)) is not None:
                    route = f"{bundles[content.language, owner]}/{paths.relative(content.path, owner)}"
                    yield from ((path, it) for it in self._in_language(route, content.language))
                yield path, content.path
        for mount in setup.mounts("static"):
            within = mount.target.removeprefix("static")
            yield from ((path, f"{within}/{it}") for path, it in self.files_in(mount.source).items())
        # The home page and each top folder have a list of their pages, even without an `_index.md`.
        for folder, content in self._sections_unwritten.items():
            if (content.language, content.folder) not in bundles:
                route = self._route(content, FrontMatter(""))
                yield from ((folder, it) for it in self._in_language(route, content.language))

    def may_add(self, route: str) -> bool:
        setup, top = self._setup, route.strip("/").partition("/")[0]
        taxonomies = [it.text for _, it in setup["taxonomies"].items()] or ["tags", "categories"]
        is_translated = top in setup.languages and top != setup.default_language
        if self._has_unseen_pages or top in (*taxonomies, "404.html") or is_translated:
            return True
        if self._is_unsure or _PAGINATED.search(route) or any(kind == "term" for kind, _ in setup.permalinks):
            return True
        # Templates publish what they take from `assets`, and a theme has files and pages of its own.
        if paths.ending(route) not in ("", ".html"):
            return None in setup.themes or paths.name(route) in self._assets or not self.is_own_section(route)
        return None in setup.themes and not self.is_own_section(route)

    def locate_tag(self, doc: Doc, role: str, target: str) -> Place | None:
        if role != "relref":
            return None
        if page := self._page_named(doc, target):
            return Place((page,))
        here = self._content.get(doc.path)
        path = paths.join(here.folder if here and not target.startswith("/") else "", target.lstrip("/"))
        home = doc.path.removesuffix(paths.name(doc.path)).removesuffix(f"{here.folder}/") if here else ""
        file = paths.join(home or self.sources, path if paths.ending(path) in _PAGES else f"{path}.md")
        is_known = not self._has_unseen_pages and (here is not None or target.startswith("/"))
        is_known = is_known and path.partition("/")[0] not in ("tags", "categories")
        return Place((file,), certain=is_known, problem=f"Hugo finds no page `{target}`")

    def rewritten(self, doc: Doc, path: str) -> str | None:
        """A render hook looks a page up as `relref` does, and a file among the site's own."""
        if not self.rewrites_links:
            return None
        files = (paths.join(self.root, f"{it}/{path.lstrip('/')}") for it in ("assets", "static"))
        return self._page_named(doc, path) or next(filter(self.library.tree.entries.get, files), None)

    def locate(self, doc: Doc, link: Link) -> Place | None:
        place = super().locate(doc, link)
        if place and place.fragment and link.target.startswith("/") and len(self._setup.languages) > 1:
            # A hook may or may not lead to the page's translation, which has other anchors.
            translated = self.rewritten(doc, split_url(link.target)[0])
            if translated and translated not in place.candidates:
                return place._replace(fragment="")
        return place

    def makes_anchor(self, page: Doc, name: str) -> bool:
        return self._names_terms and not _terms_of(page).isdisjoint((name, re.sub(r"-\d+$", "", name)))

    def spellings(self, doc: Doc, link: Link, path: str) -> Iterable[str]:
        written, here, there = split_url(link.target)[0], self._content.get(doc.path), self._content.get(path)
        if link.role != "relref":
            return super().spellings(doc, link, path)
        if here is None or there is None:
            return ()
        named = paths.join(there.folder, paths.name(path)) if paths.ending(written) in _PAGES else there.path
        named += "/" * written.endswith("/")
        if written.startswith("."):
            return (paths.relative(named, here.folder),)
        return (
            (f"/{named}",)
            if written.startswith("/")
            else (paths.name(named),) * ("/" not in written) + (named,)
        )

    def redirect_sources(self) -> Iterator[str]:
        yield from self.hosts_redirects()
        for path, content in self._content.items():
            aliases = (
                FrontMatter(self.library.tree.text(path) or "").words("aliases") if content.is_page else []
            )
            for alias in aliases:
                starts = (paths.parent(it.strip("/")) for it in self.own_routes(path))
                for route in [alias] if alias.startswith("/") else [paths.join(it, alias) for it in starts]:
                    yield from (route, f"{content.language}/{route.lstrip('/')}")

    def _page_named(self, doc: Doc, target: str) -> str | None:
        """From the page's folder, then from the top, and last by its bare name in any folder."""
        here = self._content.get(doc.path) or _Content("", "", self._setup.default_language, is_page=True)
        starts = [""] if target.startswith("/") else [here.folder, paths.parent(here.path), ""]
        keys = [self._key(paths.join(start, target.lstrip("/"))) for start in starts]
        if "/" not in target.strip("/"):
            keys.append(f"*/{self._key(target.strip('/'))}")
        languages = (here.language, self._setup.default_language)
        return next((page for it in languages for key in keys if (page := self._pages.get((it, key)))), None)

    def _key(self, path: str) -> str:
        return self._placed(path.lower().replace(" ", "-"), "", is_page=True).path

    @cached_property
    def _pages(self) -> dict[tuple[str, str], str]:
        found = {}
        for path, content in (*self._sections_unwritten.items(), *self._content.items()):
            if content.is_page:
                key = content.path.lower().replace(" ", "-")
                found[content.language, key] = found[content.language, f"*/{paths.name(key)}"] = path
        return found

    @cached_property
    def _content(self) -> dict[str, _Content]:
        found: dict[str, _Content] = {}
        for mount in self._setup.mounts("content"):
            for path, within in self.files_in(mount.source).items():
                placed = paths.join(mount.target, within).partition("/")[2]
                found.setdefault(path, self._placed(placed, mount.language, paths.ending(path) in _PAGES))
        return found

    def _placed(self, path: str, language: str, is_page: bool) -> _Content:
        name = paths.stem(path) if paths.ending(path) in _PAGES else paths.name(path)
        if is_page and paths.ending(name)[1:] in (*self._setup.languages, self._setup.default_language):
            name, language = paths.stem(name), paths.ending(name)[1:]
        return _Content(paths.parent(path), name, language or self._setup.default_language, is_page)

    @cached_property
    def _sections_unwritten(self) -> dict[str, _Content]:
        found = {}
        for path, content in self._content.items():
            if content.is_page and f"/{paths.parent(path)}".endswith(f"/{content.folder}".rstrip("/")):
                home = paths.parent(path).removesuffix(content.folder)
                for top in ("", content.folder.partition("/")[0]):
                    found[paths.join(home, top)] = content._replace(folder=top, name="_index")
        return found

    @cached_property
    def _leaf_bundles(self) -> set[str]:
        return {it.folder for it in self._content.values() if it.is_page and it.name == "index"} - {""}

    def _is_resource(self, content: _Content) -> bool:
        """The other Markdown files of a leaf bundle are not pages."""
        return not self._leaf_bundles.isdisjoint(paths.ancestors(content.path))

    def _route(self, content: _Content, front: FrontMatter) -> str:
        if url := front.text("url"):
            self._is_unsure |= ":" in url
            return url if paths.ending(url) else f"{url}/"
        folder, name, is_list = paths.parent(content.path), paths.name(content.path), content.name == "_index"
        slug, title = front.text("slug"), front.text("title").replace("/", "-")
        route = paths.join(folder, name if is_list else slug or name)
        section = content.folder.partition("/")[0]
        if pattern := self._setup.permalinks.get(("section" if is_list else "page", section or "/")):
            values = date_parts(front.text("date")) | {
                "section": section,
                "title": title,
                "slug": slug or title,
            }
            values |= dict.fromkeys(("filename", "contentbasename"), name)
            values |= dict.fromkeys(("slugorfilename", "slugorcontentbasename"), slug or name)
            chosen = filled(pattern, values | {"sections": content.path if is_list else folder})
            self._is_unsure |= chosen is None
            route = chosen or route
        route = re.sub(r"\s+", "-", _DROPPED_FROM_URL.sub("", route)).strip("/")
        route = route if self._setup.is_on("disablepathtolower") else route.lower()
        return f"{route}.html" if self._setup.is_on("uglyurls") and not is_list else f"{route}/"

    def _in_language(self, route: str, language: str) -> list[str]:
        prefixed = f"{language}/{route}"
        if language != self._setup.default_language:
            return [prefixed]
        # Hosts usually lead an address without a language to the default one.
        return [prefixed, route] if self._setup.is_on("defaultcontentlanguageinsubdir") else [route]

    @cached_property
    def _has_unseen_pages(self) -> bool:
        """From a module, a content adapter, a submodule or a folder that the build fills."""
        setup, tree = self._setup, self.library.tree
        own = [it.source for it in setup.mounts("content") if paths.parent(it.source) not in setup.themes]
        return (
            not setup.is_readable
            or setup.imports_content
            or any(source not in tree for source in own)
            or any(it.endswith(".gotmpl") or not tree.entries[it].is_file for it in self._content)
            or any(table["permalinks"] for _, table in setup["languages"].items())
            or any(not pattern for pattern in setup.permalinks.values())
            or bool(setup["cascade"]["url"] | setup["cascade"]["slug"])
        )

    @cached_property
    def rewrites_links(self) -> bool:
        """By a render hook, of which a site with several languages has Hugo's own, or by a template."""
        setup = self._setup
        if None in setup.themes or len(setup.languages) > 1 or setup["markup"]["goldmark"]["renderhooks"]:
            return True
        homes = (self.root, *filter(None, setup.themes))
        layouts = [it for home in homes for it in self.files_in(home) if "layouts/" in it]
        texts = (self.library.tree.text(it) or "" for it in layouts)
        has_hook = any(paths.name(it).startswith("render-link.") for it in layouts)
        return has_hook or setup.is_on("canonifyurls") or any(map(_EDITS_LINKS.search, texts))

    @property
    def links_by_source(self) -> bool:
        return self.rewrites_links

    @cached_property
    def _assets(self) -> set[str]:
        return {paths.name(it) for it in self.files_in(self.root) if "assets/" in it}


@lru_cache(maxsize=8)
def _terms_of(page: Doc) -> set[str]:
    return set(map(slugs.HUGO.slug, _TERM.findall(page.text)))
