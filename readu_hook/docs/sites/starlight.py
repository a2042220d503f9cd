"""Starlight, the docs theme of Astro. Its configuration is a program, so only literal settings are read."""

import re
from collections.abc import Iterator
from functools import cached_property

from readu_hook import paths
from readu_hook.docs.classify import MARKDOWN
from readu_hook.docs.library import Library
from readu_hook.docs.linking import slugs
from readu_hook.docs.model import Doc
from readu_hook.docs.sites.base import Site
from readu_hook.docs.sites.front_matter import FrontMatter
from readu_hook.docs.sites.generated import GeneratedSite
from readu_hook.docs.sites.routed import RoutedSite
from readu_hook.text.regex import regex

_PAGES = MARKDOWN | {".mdoc"}
_IMPORT = regex(r"""(?m)^import\s([^"';]{1,300}?)\sfrom\s+["']([^"']+)""")
_ADDS_NO_PAGE = regex(
    r"""(?x) astro/config | node:.+ | fs | path | url | @tailwindcss/vite
    | @astrojs/ (?: starlight(?:-docsearch)? | mdx | markdoc | sitemap | tailwind | react | preact | vue
                  | svelte | solid-js | node | netlify | vercel.* | cloudflare | partytown )
    | (?> .*? (?: links?-(?:validator|checker) | image-zoom | theme | mermaid | expressive-code | llms-txt
          | sidebar-topics | astro-icon ) ) .*
    | (?:remark|rehype)-.+"""
)
_REDIRECT = regex(r"""["'](/[^"'\s]*)["']\s*:""")
_LOCALE = regex(r"[a-z]{2}(?:-[a-z]{2,4})?")


class Starlight(RoutedSite):
    name = "Starlight"
    styles = (slugs.ASTRO, slugs.typeset(slugs.ASTRO), slugs.GITHUB)
    static_folders = ("public",)

    def __init__(self, library: Library, root: str, config: str) -> None:
        super().__init__(library, root, config)
        self._src = paths.join(root, self._literal("srcDir") or "src")

    @property
    def rewrites_links(self) -> bool:
        return self._is_extended or bool(re.search(r"(?:remark|rehype)Plugins", self.settings))

    @property
    def links_by_source(self) -> bool:
        return self.rewrites_links

    @property
    def sources(self) -> str:
        return paths.join(self._src, "content/docs")

    @property
    def base(self) -> str:
        return self._literal("base")

    @property
    def may_lie_deeper(self) -> bool:
        return bool(re.search(r"\bbase *[:,]", self.settings))

    def renderer_of(self, doc: Doc) -> Site | None:
        if "@astrojs/starlight" not in self.settings or not paths.is_within(doc.path, self.sources):
            return self._loosely.renderer_of(doc)
        return super().renderer_of(doc)

    @cached_property
    def _loosely(self) -> Site:
        return GeneratedSite(self.library, self.root, self.config)

    def list_routes(self) -> Iterator[tuple[str, str]]:
        tree = self.library.tree
        is_flat = self._literal("trailingSlash") == "never" or self._literal("format") == "file"
        pages = {path: it for path, it in self.files_in(self.sources).items() if paths.ending(it) in _PAGES}
        tree.preload(path for path in pages if tree.entries[path].is_file)
        for path, within in pages.items():
            if not paths.name(path).startswith("_"):
                slug = "/".join(map(slugs.GITHUB.slug, paths.without_ending(within).split("/")))
                slug = FrontMatter(tree.text(path) or "").text("slug") or slug
                yield path, f"/{slug}".removesuffix("/index") + "/" * (not is_flat)
        for path, within in self.files_in(paths.join(self._src, "pages")).items():
            yield path, paths.without_ending(within)
        yield from self.files_in(paths.join(self.root, self._literal("publicDir") or "public")).items()

    def file_at(self, route: str) -> str | None:
        """A page that nobody translated is served in the default language."""
        found, (top, _, rest) = super().file_at(route), route[1:].partition("/")
        if found or "locales" not in self.settings or not _LOCALE.fullmatch(top):
            return found
        return super().file_at(rest) or super().file_at(f"{self._literal('defaultLocale')}/{rest}")

    def may_add(self, route: str) -> bool:
        return self._is_extended or route.startswith(self._dynamic) or route.strip("/") == "404"

    def redirect_sources(self) -> Iterator[str]:
        yield from self.hosts_redirects()
        yield from (re.sub(r"\[.*", "*", it) for it in _REDIRECT.findall(self.settings))

    def _literal(self, key: str) -> str:
        found = re.search(rf"""\b{key}: *["']([^"']*)["']""", self.settings)
        return found[1] if found else ""

    @cached_property
    def _dynamic(self) -> tuple[str, ...]:
        """What the routes of pages such as `[...slug].astro` start with, unless they make other files."""
        pages = self.files_in(paths.join(self._src, "pages")).values()
        made = (it for it in pages if "[" in it and not re.search(r"\]\.(?!html)\w+\.\w+$", it))
        return tuple(f"/{it.partition('[')[0]}" for it in made)

    @cached_property
    def _is_extended(self) -> bool:
        """By a plugin, an integration, a loader, middleware, or redirects that are computed."""
        tree = self.library.tree
        called = set(re.findall(r"\b(\w++)\(", self.settings))
        used = (it for names, it in _IMPORT.findall(self.settings) if called & set(re.findall(r"\w+", names)))
        if not all(map(_ADDS_NO_PAGE.fullmatch, used)):
            return True
        if re.search(
            r"\bredirects *(?:,|: *+(?!\{))|\bredirects: *\{[^{}]*\.\.\.\w+\W*[,}(]|injectRoute",
            self.settings,
        ):
            return True
        own = self.files_in(self._src)
        loaders = [tree.text(path) or "" for path, it in own.items() if re.match(r"content[./]config\.", it)]
        return (
            any(
                re.search(r"generateId|docs: *defineCollection\(\{\s*loader: *+(?!docsLoader)", it)
                for it in loaders
            )
            or any(it.startswith("middleware") for it in own.values())
            or any(not tree.entries[path].is_file for path in self.files_in(self.sources))
        )
