"""Sphinx."""

import re
from functools import cached_property

from readu_hook import paths
from readu_hook.docs.classify import DOC_FOLDER
from readu_hook.docs.linking import slugs
from readu_hook.docs.model import Doc, Link
from readu_hook.docs.sites.base import Place, Site
from readu_hook.docs.sites.generated import GeneratedSite
from readu_hook.text.regex import regex

_SOURCES = (".rst", ".md", ".txt", ".ipynb")
BUILT_IN = frozenset({"genindex", "modindex", "py-modindex", "search"})
_LABEL = regex(
    r"""(?xm)
    ^[-*+|#.\d \t]*?         # it may stand in a list or a table
    (?: \.\.[ ]+_ `? ([^:`\n]+) `? : [ \t|]*$
      | :name:[ ]+ (.+)
      | \( ([^()\n]+) \)= )  # MyST
    """
)
_TARGET = regex(r"^[ \t]*\.\. +([\w-]+):: +(\S.*)", re.MULTILINE)
# Directives that share a role's name without defining targets for it.
_NO_TARGETS = frozenset(
    {"code", "math", "index", "raw", "image", "todo", "note", "role", "cite", "tab", "badge"}
)
_MAKES_PAGES = regex(r"autosummary|apidoc|autoapi|gallery|exhale|autodoc2|def setup\(")
_FOREIGN_LABELS = regex(r"intersphinx|autodoc|autoapi|breathe|def setup\(")


class Sphinx(GeneratedSite):
    name = "Sphinx"
    styles = (slugs.GITHUB, slugs.DOCUTILS)
    static_folders = ()

    @property
    def makes_files(self) -> bool:
        return bool(_MAKES_PAGES.search(self.settings))

    def renderer_of(self, doc: Doc) -> Site | None:
        # Any package may have a conf.py.
        if not (
            DOC_FOLDER.search(self.config) or re.search(r"(?m)sphinx|^project *=|^extensions", self.settings)
        ):
            return None
        reads_markdown = doc.markup == "markdown" and re.search("myst|recommonmark", self.settings)
        return self if reads_markdown or doc.markup in ("rst", "text") else None

    def locate(self, doc: Doc, link: Link) -> Place | None:
        if link.kind == "label":
            return self._locate_label(doc, link)
        if link.kind == "url":
            place = super().locate(doc, link)
            # A plain link is left for the browser to follow in the built site; MyST's may name a label.
            if doc.markup == "markdown" and link.target.lstrip("#").lower() in self.labels("ref"):
                return None
            return place and place._replace(
                certain=place.certain and paths.ending(place.candidates[0]) in _SOURCES
            )
        if link.kind == "name":
            place = super().locate(doc, link)
            return place and place._replace(
                certain=place.certain and not re.search("rst_(epi|pro)log", self.settings)
            )
        if re.search(r"[*?:]", link.target) or link.target in BUILT_IN:
            return None
        folder = self.root if link.target.startswith("/") else paths.parent(doc.path)
        path = paths.join(folder, link.target.lstrip("/"))
        # Paths in an included file start from the page that includes it.
        certain = not self.makes_files and paths.ending(doc.path) != ".inc" and "include" not in doc.path
        if link.kind != "page":
            return Place((path,), certain=certain)
        is_role = doc.text[link.end : link.end + 2].lstrip(">").startswith("`")
        certain = certain and not (is_role and "intersphinx" in self.settings)
        return Place(
            (*(path + ending for ending in _SOURCES), *([path] if paths.ending(path) else [])),
            certain=certain,
        )

    def _locate_label(self, doc: Doc, link: Link) -> Place | None:
        name = link.target.lower() if link.role == "ref" else link.target
        labels = self.labels(link.role)
        if link.role != "ref" and not labels:
            return None
        if name in BUILT_IN or (":" in name and name not in labels and "intersphinx" in self.settings):
            return None
        return Place((labels.get(name, doc.path),), name, certain=not _FOREIGN_LABELS.search(self.settings))

    def labels(self, role: str) -> dict[str, str]:
        return self._labels.get(role, {})

    @cached_property
    def _labels(self) -> dict[str, dict[str, str]]:
        """By pattern, not by parsing every page; a label in a code sample only makes us more lenient."""
        found: dict[str, dict[str, str]] = {"ref": {}}
        tree = self.library.tree
        sources = [
            path
            for path in tree.entries
            if paths.ending(path) in (".rst", ".inc")
            or (paths.is_within(path, self.root) and paths.ending(path) in (".md", ".txt"))
        ]
        tree.preload(sources)
        for path in sources:
            text = tree.text(path) or ""
            found["ref"] |= {"".join(groups).strip().lower(): path for groups in _LABEL.findall(text)}
            for directive, name in _TARGET.findall(text):
                if directive not in _NO_TARGETS:
                    found.setdefault(directive, {})[name.strip()] = path
        if "autosectionlabel" in self.settings:
            for doc in self.library.docs(self.library.under(self.root)):
                page = paths.without_ending(paths.relative(doc.path, self.root))
                titles = [
                    title for heading in doc.headings for title in (heading.text, f"{page}:{heading.text}")
                ]
                found["ref"] = {title.lower(): doc.path for title in titles} | found["ref"]
        return found
