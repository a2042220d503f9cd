"""Finds the renderer of each doc from the configuration files in the tree."""

import re
from functools import cached_property
from importlib import import_module

from readu_hook import paths
from readu_hook.docs.classify import DOC_FOLDER, VENDORED
from readu_hook.docs.library import Library
from readu_hook.docs.linking.site_files import CONFIG_ENDINGS, GENERATORS, SITE_CONFIG
from readu_hook.docs.model import Doc
from readu_hook.docs.sites.base import Site, UnknownRenderer


def _load(name: str) -> type[Site]:
    """By name, so that a run imports only the generators that the repository uses."""
    module, _, kind = name.partition(".")
    site: type[Site] = getattr(import_module(f"{__name__}.{module}"), kind)
    return site


class Sites:
    def __init__(self, library: Library) -> None:
        self._library = library
        self.forge = Site(library)
        self._unknown = UnknownRenderer(library)

    def of(self, doc: Doc) -> Site:
        for site in self._generated:
            if paths.is_within(doc.path, site.root) and (renderer := site.renderer_of(doc)):
                return renderer
        if doc.markup == "asciidoc":
            return self._asciidoctor
        for_a_site = DOC_FOLDER.search(doc.path) or doc.settings or paths.ending(doc.path) == ".mdx"
        return self._unknown if for_a_site else self.forge

    @cached_property
    def _asciidoctor(self) -> Site:
        return _load("asciidoctor.Asciidoctor")(self._library)

    @cached_property
    def _generated(self) -> list[Site]:
        """The innermost first."""
        sites, kinds = [], list(GENERATORS.values())
        for path in self._library.tree.entries:
            found = path.endswith(CONFIG_ENDINGS) and SITE_CONFIG.search(path)
            if found and found.lastindex and not VENDORED.search(path):
                sites.append(_load(kinds[found.lastindex - 1])(self._library, path[: found.start()], path))
        sites += [_load("hugo.Hugo")(self._library, paths.parent(it), it) for it in self._old_hugo_configs()]
        return sorted(sites, key=lambda site: -len(site.root))

    def _old_hugo_configs(self) -> list[str]:
        """Their name is so common that only the folder beside them, and their text, tell."""
        tree = self._library.tree
        return [
            path
            for path in tree.named(("config.toml", "config.yaml", "config.yml"))
            if paths.join(paths.parent(path), "content") in tree.folders
            and re.search(r"(?im)^baseurl *[:=]", tree.text(path) or "")
            and not VENDORED.search(path)
        ]
