"""Jekyll, also as GitHub Pages runs it."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property

from readu_hook import paths
from readu_hook.docs.classify import MARKDOWN
from readu_hook.docs.library import Library
from readu_hook.docs.linking import slugs
from readu_hook.docs.model import Doc, Link
from readu_hook.docs.sites.base import Place, Site
from readu_hook.docs.sites.front_matter import FrontMatter
from readu_hook.docs.sites.generated import GeneratedSite
from readu_hook.docs.sites.routed import RoutedSite, date_parts, filled
from readu_hook.text.regex import regex
from readu_hook.text.structured import Data

_PAGES = MARKDOWN | {".html", ".htm", ".adoc", ".textile"}
_PERMALINK_STYLES = {
    "date": "/:categories/:year/:month/:day/:title:output_ext",
    "pretty": "/:categories/:year/:month/:day/:title/",
    "none": "/:categories/:title:output_ext",
}
_POST = regex(r"\d{4}-\d\d?-\d\d?-(.+)")
_NOT_SERVED = regex(r"_(?:includes|layouts|data|sass|site|plugins)/")
_ADDS_NO_PAGE = regex(
    r"""(?x) jemoji | github-pages | jekyll-
    (?: feed | sitemap | seo-tag | redirect-from | relative-links | avatar | mentions | gist | coffeescript
      | include-cache | github-metadata | remote-theme | default-layout | optional-front-matter | readme-index
      | titles-from-headings | last-modified-at | sass-converter | commonmark(?:-ghpages)? | toc | watch
      | theme-[\w-]+ )"""
)
_GEM = regex(r"""(?m)^[ \t]*+gem[ (]["'](jekyll-[\w-]+)""")
_MAKES_PAGES = regex(r"Generator|Page\b|Hooks|Document\b|StaticFile")


class Jekyll(RoutedSite):
    name = "Jekyll"
    styles = (slugs.KRAMDOWN, slugs.typeset(slugs.KRAMDOWN))
    static_folders = ()

    def __init__(self, library: Library, root: str, config: str) -> None:
        super().__init__(library, root, config)
        self.knows_slugs = not re.search(
            r"(?im)^markdown: *+(?!\W?kramdown)|input: *\W?kramdown", self.settings
        )
        self._is_unsure = False  # of some page's route; listing the routes tells

    @cached_property
    def _setup(self) -> Data:
        return self.data(self.config)

    @cached_property
    def sources(self) -> str:
        return paths.join(self.root, self._setup["source"].text)

    @property
    def base(self) -> str:
        return self._setup["baseurl"].text

    @property
    def may_lie_deeper(self) -> bool:
        """GitHub Pages sets the base by itself, and serves other repositories beside the site."""
        has_domain = paths.join(self.sources, "CNAME") in self.library.tree
        url = self._setup["url"].text
        return bool(self.base.strip("/")) or not (has_domain or (url and "github.io" not in url))

    def renderer_of(self, doc: Doc) -> Site | None:
        """A page without front matter is mostly read on the forge."""
        if super().renderer_of(doc) is None:
            return None
        return self if doc.text.startswith("---") and self._builds(doc.path) else self._loosely

    def _builds(self, path: str) -> bool:
        # The settings of Hexo and of Jupyter Book have the same name.
        is_hexo = re.search(r"(?m)^(?:source_dir|public_dir):", self.settings)
        if is_hexo or paths.join(self.root, "_toc.yml") in self.library.tree:
            return False
        within = paths.relative(path, self.sources)
        is_excluded = any(
            paths.is_within(within, it.strip("/*") or "/") for it in self._setup["exclude"].texts
        )
        return not (is_excluded or "/." in f"/{within}")

    @cached_property
    def _loosely(self) -> Site:
        return GeneratedSite(self.library, self.root, self.config)

    def list_routes(self) -> Iterator[tuple[str, str]]:
        tree = self.library.tree
        files = {path: it for path, it in self.files_in(self.sources).items() if not _NOT_SERVED.match(it)}
        tree.preload(it for it in files if paths.ending(it) in _PAGES and tree.entries[it].is_file)
        for path, within in files.items():
            if paths.ending(path) not in _PAGES:
                yield path, within.removeprefix("_")  # a collection's files are served under its name
                continue
            front = FrontMatter(tree.text(path) or "")
            if route := self._route(within, front):
                yield path, route
            if paths.is_readme(path):
                yield path, f"{paths.parent(within)}/"

    def may_add(self, route: str) -> bool:
        if self._is_unsure or self._has_plugins or not self._setup or re.search(r"/page/?\d+/?$", route):
            return True
        # A theme brings assets, and styles and scripts may be compiled.
        return route.startswith("/assets/") or paths.ending(route) in (".css", ".js")

    def locate_tag(self, doc: Doc, role: str, target: str) -> Place | None:
        if role == "relative_url":
            return self.locate_route(doc, f"{self.base.rstrip('/')}/{target.lstrip('/')}", is_within=True)
        if role == "link":
            files = (paths.join(it, target.lstrip("/")) for it in (self.sources, self._collections_folder))
            return Place(
                tuple(files), certain=not (self._has_plugins or target.lstrip("/").startswith("assets/"))
            )
        if role == "post_url":
            wanted = paths.join(self._collections_folder, f"_posts/{target.lstrip('/')}.md")
            return Place((self._posts.get(paths.name(target), wanted),), certain=not self._has_plugins)
        return None

    def spellings(self, doc: Doc, link: Link, path: str) -> Iterable[str]:
        if link.role == "link":
            return ("/" * link.target.startswith("/") + paths.relative(path, self.sources),)
        if link.role == "post_url":
            return (paths.without_ending(path.rpartition("_posts/")[2]),)
        return super().spellings(doc, link, path)

    def redirect_sources(self) -> Iterator[str]:
        yield from self.hosts_redirects()
        for path in self.files_in(self.sources):
            if paths.ending(path) in _PAGES:
                yield from FrontMatter(self.library.tree.text(path) or "").words("redirect_from")

    def _route(self, path: str, front: FrontMatter) -> str | None:
        """`path` is from the site's source."""
        style = self._setup["permalink"].text or "date"
        style = _PERMALINK_STYLES.get(style, style)
        suffix = "/" if style.endswith("/") else ":output_ext"
        name = paths.stem(path)
        within = paths.relative(paths.join(self.sources, path), self._collections_folder)
        label = within.partition("/")[0][1:] if within.startswith("_") else ""
        values = {"output_ext": ".html", "basename": name, "name": _plain_slug(name)}
        above, is_post, _ = f"/{within}".partition("/_posts/")
        if is_post and (post := _POST.fullmatch(name)):
            label, name, usual = "posts", post[1], style
            categories = [*above.split("/"), *front.words("categories"), *front.words("category")]
            categories += self._defaults(path, label, "categories") + self._defaults(path, label, "category")
            values |= date_parts(paths.name(path)) | {
                "categories": "/".join(dict.fromkeys(categories)).lower()
            }
        elif label in self._collections:
            usual = f"/:collection/:path{suffix}"
            values |= {"path": paths.without_ending(within.partition("/")[2]), "categories": ""}
        else:
            label, usual = "pages", "/:path/" if name == "index" else f"/:path/:basename{suffix}"
            values |= {"path": paths.parent(path)}
        title = _slug(front.text("slug") or name)
        values |= date_parts(front.text("date")) | {
            "collection": label,
            "title": title,
            "slug": _plain_slug(title),
        }
        chosen = (front.text("permalink"), *self._defaults(path, label, "permalink"))
        pattern = next(filter(None, chosen), self._setup["collections"][label]["permalink"].text or usual)
        route = filled(_PERMALINK_STYLES.get(pattern, pattern), values)
        self._is_unsure |= route is None or pattern in ("ordinal", "weekdate")
        return route

    def _defaults(self, path: str, label: str, key: str) -> list[str]:
        """That of the narrowest scope first."""
        from fnmatch import fnmatch

        found: list[tuple[int, bool, int, list[str]]] = []
        for entry in self._setup["defaults"]:
            folder, kind = entry["scope"]["path"].text.strip("/."), entry["scope"]["type"].text
            covers = fnmatch(path, f"{folder}*") if "*" in folder else paths.is_within(path, folder)
            if covers and kind in ("", label) and entry["values"][key]:
                found.append((len(folder), bool(kind), len(found), entry["values"][key].texts))
        return max(found)[-1] if found else []

    @cached_property
    def _collections(self) -> set[str]:
        listed = self._setup["collections"]
        return {*listed.texts, *(name for name, _ in listed.items())}

    @cached_property
    def _collections_folder(self) -> str:
        return paths.join(self.sources, self._setup["collections_dir"].text)

    @cached_property
    def _posts(self) -> dict[str, str]:
        return {paths.stem(path): path for path in self.files_in(self.sources) if "_posts/" in path}

    @cached_property
    def _has_plugins(self) -> bool:
        """Any that may add or move pages."""
        tree, named = self.library.tree, (self._setup["plugins"] | self._setup["gems"]).texts
        named += _GEM.findall(tree.text(paths.join(self.root, "Gemfile")) or "")
        own = self.files_in(paths.join(self.sources, self._setup["plugins_dir"].text or "_plugins"))
        return not all(map(_ADDS_NO_PAGE.fullmatch, named)) or any(
            _MAKES_PAGES.search(tree.text(path) or "") for path in own
        )


def _slug(name: str) -> str:
    return re.sub(r"[^\w.~!$&'()+,;=@]+", "-", name).strip("-")


def _plain_slug(name: str) -> str:
    return re.sub(r"[\W_]+", "-", name).strip("-").lower()
