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
            if paths.is_within(doc.path, site.root) and _renders(site, doc):
                return site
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
        return sorted(sites, key=lambda site: -len(site.root))


def _renders(site: Site, doc: Doc) -> bool:
    if (doc.markup == "asciidoc") != (site.name == "Antora"):
        return False
    if site.name == "Sphinx":
        # Any package may have a conf.py.
        is_sphinx = DOC_FOLDER.search(site.config) or re.search(
            r"sphinx|^project *=|^extensions", site.settings, re.M
        )
        return bool(is_sphinx) and (
            doc.markup != "markdown" or bool(re.search("myst|recommonmark", site.settings))
        )
    # A site at the top of a repository does not take over its README and the like.
    return doc.markup in ("markdown", "asciidoc") and bool(site.root or not paths.stem(doc.path).isupper())
