"""Generators whose routes we can list, so that a link to any other address is dead."""

import posixpath
import re
from collections.abc import Iterable
from functools import cached_property

from readu_hook import paths
from readu_hook.docs.classify import MARKDOWN
from readu_hook.docs.markup.template_tags import AFTER_TAG
from readu_hook.docs.model import Doc, Link
from readu_hook.docs.sites.base import PARTIAL, Place, is_route, split_url
from readu_hook.docs.sites.generated import MADE_BY_EXTENSIONS, GeneratedSite, bare_route
from readu_hook.grouping import grouped
from readu_hook.text.regex import regex
from readu_hook.text.structured import PARSERS, Data, data_of

_BUILD_FILE = regex(
    r"""(?x) (?:^|/) (?: Makefile | Rakefile | [jJ]ustfile | Taskfile\.ya?ml | package\.json | netlify\.toml
                       | vercel\.json | \.gitlab-ci\.yml | \.github/workflows/[^/]+ | [^/]+\.sh ) $"""
)
_FOLDER_IN_PATH = regex(r"(?<=[\w}]/)[\w.-]+")
_LOCAL_LINK = regex(r"""(?:\]\(|\]:[ ]|href=["'])(?!https?:|#)""")
_TOP_OF_LINK = regex(r"""(?:\]\(|\]:[ ]|href=["'])/([\w.-]+)""")
# A site's time zone may move a post to another day.
_DATED = regex(r"/\d{4}/\d\d?/")
_PLAIN_ROUTE = regex(r"[\w./~+@ -]+")  # anything else may be code, or mean something to a template
_SAMPLE = 40  # pages that show how a site's links are written; each must be parsed
_MOST_DEAD = 0.25  # of the pages with links of one form; nobody leaves more of a site broken


class RoutedSite(GeneratedSite):
    """A route starts with a slash, lacks the site's base, and ends as the browser sees it."""

    knows_slugs = True
    folds_case: bool | None = False

    @property
    def rewrites_links(self) -> bool:
        """Whether a plugin may mend a link that the browser could not follow."""
        return False

    @property
    def links_by_source(self) -> bool:
        """Whether a link to `page.md` leads to that page."""
        return True

    @property
    def sources(self) -> str:
        """The folder of the pages."""
        return self.root

    @property
    def base(self) -> str:
        """The path under which the host serves the site."""
        return ""

    def list_routes(self) -> Iterable[tuple[str, str]]:
        """Each file that is served, with its route. A file's first route is its usual one.

        Drafts count, since a build may be told to publish them.
        """
        raise NotImplementedError

    def may_add(self, route: str) -> bool:
        """Whether the build may serve the route, although it is not listed."""
        raise NotImplementedError

    def locate_tag(self, doc: Doc, role: str, target: str) -> Place | None:
        """None for a tag that is not this generator's."""
        return None

    def rewritten(self, doc: Doc, path: str) -> str | None:
        """The file that a link is rewritten to lead to, where the browser would find nothing."""
        if not self.rewrites_links:
            return None
        return next(filter(self._routes.__contains__, self.locate_path(doc, path).candidates), None)

    def data(self, path: str) -> Data:
        return data_of(self.library.tree.text(path) or "", PARSERS.get(paths.ending(path))) or Data()

    def files_in(self, folder: str) -> dict[str, str]:
        """Each file's path from the folder."""
        start = len(folder) + bool(folder)
        return {it: it[start:] for it in self.library.tree.entries if paths.is_within(it, folder)}

    def locate(self, doc: Doc, link: Link) -> Place | None:
        """A site whose pages are full of dead links has a way to mend them that we do not see."""
        place = self._by_routes(doc, link)
        if place is None or (self._is_dead(place) and self._is_habit(doc, link)):
            return super().locate(doc, link)
        if link.role.endswith(AFTER_TAG) and self._is_dead(place):
            return None  # the link within the tag answers for the page
        return place._replace(certain=place.certain and not PARTIAL.search(doc.path))

    def _by_routes(self, doc: Doc, link: Link) -> Place | None:
        path, fragment = split_url(link.target)
        if link.kind != "url" or not path:
            return None
        role = link.role.removesuffix(AFTER_TAG)
        place = self.locate_tag(doc, role, path) if role else self.locate_address(doc, path)
        return place and place._replace(fragment=fragment)

    def _is_dead(self, place: Place) -> bool:
        return bool(place.problem) or not any(it in self.library.tree for it in place.candidates)

    def _is_habit(self, doc: Doc, link: Link) -> bool:
        pages = self._dead_by_form.get(_form(link), {})
        others = [is_dead for path, is_dead in pages.items() if path != doc.path]
        return sum(others) > max(1, _MOST_DEAD * len(others))

    @cached_property
    def _dead_by_form(self) -> dict[str, dict[str, bool]]:
        """For each form of link and each page that has such, whether most of them are dead."""
        texts = self.library.texts
        pages = [it for it in self._routes if _LOCAL_LINK.search(texts.get(it, ""))]
        found: dict[str, dict[str, bool]] = {}
        for doc in self.library.docs(pages[:: len(pages) // _SAMPLE + 1]):
            local = (it for it in doc.links if ":" not in it.target and not it.role.endswith(AFTER_TAG))
            for form, links in grouped(local, _form).items():
                places = ((it, self._by_routes(doc, it)) for it in links)
                if dead := [self._is_dead(at) and not self.redirects(doc, it, at) for it, at in places if at]:
                    found.setdefault(form, {})[doc.path] = 2 * sum(dead) > len(dead)
        return found

    def locate_address(self, doc: Doc, path: str) -> Place:
        as_file = self.locate_path(doc, path)
        if paths.ending(path) in MARKDOWN:
            return self._locate_source(doc, path, as_file)
        if path.startswith("/"):
            return self._without_base(doc, path) or self.locate_route(doc, path)
        if is_route(path):
            return self.locate_route(doc, path)
        # A file is nearly always where the link says, so that the routes need not be listed.
        is_there = any(it in self.library.tree for it in as_file.candidates)
        served = None if is_there else self._served(doc, path)
        return Place((served,)) if served else as_file

    def locate_route(self, doc: Doc, path: str, is_within: bool = False) -> Place:
        """`is_within` says that a link from the top is known to stay below the site's base."""
        if file := self._served(doc, path):
            return Place((file,))
        as_file, route = self.locate_path(doc, path), self._route_named(doc, path)
        if route is None:
            return as_file._replace(certain=False)
        is_relative = not path.startswith("/")
        is_within = is_within or is_relative or bool(self._base and path.startswith(f"{self._base}/"))
        if not is_route(path):
            return as_file._replace(certain=self._is_sure_of(route, is_within))
        # What lies beside the site is linked for those who read the page on the forge.
        beside = paths.join(paths.parent(doc.path), path)
        if is_relative and beside in self.library.tree and beside not in self._page_folders:
            return Place((beside,))
        problem = f"the site has no page at `{route}`"
        # The usual slip is to start from the page's file, and not from its address.
        meant = next(filter(self.own_routes, as_file.candidates), None) or self._source_for(route)
        return Place((meant,), certain=self._is_sure_of(route, is_within), problem=problem)

    def _served(self, doc: Doc, path: str) -> str | None:
        route = self._route_named(doc, path)
        return (self.file_at(route) if route else None) or self.rewritten(doc, path)

    def _locate_source(self, doc: Doc, path: str, as_file: Place) -> Place:
        if self.links_by_source:
            is_there = any(it in self.library.tree for it in as_file.candidates)
            served = None if is_there else self._served(doc, path)
            return Place((served,)) if served else as_file
        page = next(filter(self.own_routes, as_file.candidates), None)
        if page is None or not self.own_routes(doc.path) or self._served(doc, path):
            return as_file
        problem = f"{self.name} does not turn `{path}` into its page's address"
        return Place((page,), problem=problem)

    def _without_base(self, doc: Doc, path: str) -> Place | None:
        file = self.file_at(path) if self._base and not paths.is_within(path, self._base) else None
        if not file or path == "/" or self.rewrites_links or not self.own_routes(doc.path):
            return None
        return Place((file,), problem=f"`{path}` lacks the site's base, `{self._base}`")

    def file_at(self, route: str) -> str | None:
        return self._files.get(bare_route(route))

    def _source_for(self, route: str) -> str:
        """The file that would be served there, by which a like one is guessed."""
        wanted = bare_route(route) or "index"
        known = next((it for it in paths.ancestors(wanted) if it in self._models), None)
        model = self._models[known] if known is not None else paths.join(self.sources, "index.md")
        return paths.join(paths.parent(model), paths.relative(wanted, known or "")) + paths.ending(model)

    def is_own_section(self, route: str) -> bool:
        """Whether the site has files of its own below the route's first segment."""
        top, _, rest = route.strip("/").partition("/")
        return bool(rest) and top in self._sections

    def redirects(self, doc: Doc, link: Link, place: Place) -> bool:
        path = split_url(link.target)[0]
        if link.role not in ("", "relative_url"):
            return False  # a tag names a file, and fails the build without it
        route = self._route_named(doc, f"/{path.lstrip('/')}" if link.role else path)
        return route is not None and (self.is_redirected(route) or self.is_redirected(self._base + route))

    def own_routes(self, path: str) -> list[str]:
        return self._routes.get(path, [])

    def spellings(self, doc: Doc, link: Link, path: str) -> Iterable[str]:
        written, own = split_url(link.target)[0], self.own_routes(doc.path)
        if paths.ending(written) in MARKDOWN and self.links_by_source:
            return
        for route in self.own_routes(path):
            if written.startswith("/") or link.role:
                has_base = not link.role and (
                    written.startswith(f"{self._base}/") or self._without_base(doc, route)
                )
                spelled = self._base * bool(has_base) + route
            elif own:
                spelled = posixpath.relpath(route, posixpath.dirname(own[0])) + "/" * route.endswith("/")
                spelled = "./" * (written.startswith("./") and not spelled.startswith(".")) + spelled
            else:
                continue
            if is_route(written) and not written.endswith(("/", ".html")):
                spelled = spelled.removesuffix(".html").rstrip("/") or "/"
            yield spelled

    def _route_named(self, doc: Doc, path: str) -> str | None:
        """None for a relative link on a page without a route, and for one that leaves the site."""
        if not path.startswith("/"):
            own = self.own_routes(doc.path)
            joined = paths.join(paths.parent(own[0][1:]), path) if own else ".."
            if paths.escapes(joined) and (not own or self.may_lie_deeper):
                return None
            # A browser stops at the top.
            return re.sub(r"^(?:/\.\.(?![^/]))*/?", "/", f"/{joined}") + "/" * (
                path[-1] == "/" and bool(joined)
            )
        # A deployment may set another base, or a plugin add it, so a link holds with or without.
        within = path.removeprefix(self._base) if paths.is_within(path, self._base) else path
        return path if self.file_at(path) and not self.file_at(within) else within or "/"

    @property
    def may_lie_deeper(self) -> bool:
        """Whether the host may have other things above the site."""
        return bool(self._base)

    def _is_sure_of(self, route: str, is_within: bool) -> bool:
        if self.may_add(route) or route.endswith(MADE_BY_EXTENSIONS) or _DATED.search(route):
            return False
        if self.may_lie_deeper and not is_within:
            return False
        if self._lies_in_unseen_folder(route) or not _PLAIN_ROUTE.fullmatch(route):
            return False
        # A deployment may put more beside the site, such as the pages of an API.
        named = route.strip("/").split("/")
        if named[0] not in self._segments and sum(named[0] in tops for tops in self._linked_tops) > 1:
            return False
        return not any(it in self._built_folders for it in named if it not in self._segments)

    def _lies_in_unseen_folder(self, route: str) -> bool:
        """A symlink or a submodule."""
        entries = self.library.tree.entries
        files = (self._files.get(it, "") for it in paths.ancestors(route.strip("/")))
        return any(it in entries and not entries[it].is_file for it in files)

    @cached_property
    def _linked_tops(self) -> list[set[str]]:
        """For each doc, the first segments of its links from the top."""
        texts = self.library.texts
        return [set(_TOP_OF_LINK.findall(texts.get(it, ""))) for it in self.library.under(self.root)]

    @cached_property
    def _built_folders(self) -> set[str]:
        """The names in the paths that scripts mention."""
        tree = self.library.tree
        scripts = [path for path in tree.entries if _BUILD_FILE.search(path)]
        tree.preload(path for path in scripts if tree.entries[path].is_file)
        names = (name for path in scripts for name in _FOLDER_IN_PATH.findall(tree.text(path) or ""))
        return {form for name in names for form in (name, paths.stem(name))}

    @cached_property
    def _base(self) -> str:
        return f"/{self.base.strip('/')}".rstrip("/")

    @cached_property
    def _routes(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for path, route in self.list_routes():
            found.setdefault(path, []).append(re.sub(r"//+", "/", f"/{route}"))
        return found

    @cached_property
    def _files(self) -> dict[str, str]:
        """Where two files claim a route, a usual route wins."""
        pairs = [(index, it, path) for path, own in self._routes.items() for index, it in enumerate(own)]
        return {bare_route(route): path for _, route, path in sorted(pairs, reverse=True)}

    @cached_property
    def _models(self) -> dict[str, str]:
        """For each folder of routes, a page that is served there under its own name."""
        return {
            paths.parent(route): path
            for route, path in self._files.items()
            if paths.ending(path) in MARKDOWN and paths.stem(path).lower() == paths.name(route).lower()
        }

    @cached_property
    def _page_folders(self) -> set[str]:
        pages = (path for path in self._routes if paths.ending(path) in MARKDOWN)
        return {folder for page in pages for folder in paths.ancestors(page)}

    @cached_property
    def _sections(self) -> set[str]:
        return {route.partition("/")[0] for route in self._files if "/" in route}

    @cached_property
    def _segments(self) -> set[str]:
        return {segment for route in self._files for segment in route.split("/")}


def _form(link: Link) -> str:
    path = split_url(link.target)[0]
    kind = "source" if paths.ending(path) in MARKDOWN else "route" if is_route(path) else "file"
    return link.role.removesuffix(AFTER_TAG) or "/" * path.startswith("/") + kind


def filled(pattern: str, values: dict[str, str]) -> str | None:
    """A permalink such as `/:year/:title/`; None if it has a placeholder that we do not know."""
    parts = re.split(r":([a-z]+(?:_[a-z]+)*)", pattern)
    if not values.keys() >= set(parts[1::2]):
        return None
    return "".join(values[part] if index % 2 else part for index, part in enumerate(parts))


def date_parts(date: str) -> dict[str, str]:
    found = re.match(r"(\d{4})-(\d\d)-(\d\d)", date)
    return dict(zip(("year", "month", "day"), found.groups(), strict=True)) if found else {}
