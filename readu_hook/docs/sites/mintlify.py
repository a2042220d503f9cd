"""Mintlify."""

import re

from readu_hook import paths
from readu_hook.docs.classify import MARKDOWN
from readu_hook.docs.linking import slugs
from readu_hook.docs.model import Doc, Link
from readu_hook.docs.sites.base import Place, split_url
from readu_hook.docs.sites.generated import GeneratedSite


class Mintlify(GeneratedSite):
    name = "Mintlify"
    styles = (slugs.GITHUB, slugs.MINTLIFY)
    static_folders = ("public",)

    @property
    def makes_routes(self) -> bool:
        return bool(re.search(r'"(?:openapi|asyncapi)"', self.settings))

    def roots_of(self, doc: Doc) -> list[str]:
        # The last two serve a site that is hosted under its folder's name, as /docs/page.
        return [self.root, *self.static_roots, paths.parent(self.root), ""]

    def redirects(self, doc: Doc, link: Link, place: Place) -> bool:
        path = split_url(link.target)[0]
        route = paths.relative(paths.join(paths.parent(doc.path), path), self.root)
        route = path.rstrip("/") if path.startswith("/") else f"/{route}"
        if paths.ending(route) in MARKDOWN and paths.stem(doc.path) == "README":
            return False  # not part of the site: it is read on the forge
        sources = re.findall(r'"source"\s*:\s*"([^"]+)', self.settings)
        return route in ("/llms.txt", "/llms-full.txt", "/mcp") or any(
            _covers(source, route) for source in sources
        )


def _covers(source: str, route: str) -> bool:
    fixed, wildcard, _ = source.replace("*", ":").partition(":")
    return route.startswith(fixed) if wildcard else route == source.rstrip("/")
