"""AsciiDoc outside Antora: as Asciidoctor, and so a forge, renders it."""

import re
from functools import cached_property

from readu_hook import paths
from readu_hook.docs.classify import ASCIIDOC
from readu_hook.docs.linking.site_files import SHARED_ATTRIBUTES
from readu_hook.docs.markup.asciidoc import read_attributes
from readu_hook.docs.model import Doc, Link
from readu_hook.docs.sites.base import Place, Site
from readu_hook.text.regex import regex

_REFERENCE = regex(r"\{([\w-]+)\}")
_PLAIN_ATTRIBUTE = regex(r"""^[ \t]*([\w-]+) *(?:=|: )[ \t]*["']?([^\s"']+?)@?["']?[ \t]*$""", re.MULTILINE)
_MAX_NESTING = 5  # attributes within attributes; it ends a cycle
_MAX_TARGET = 2000  # characters, longer than any address; an attribute may multiply itself


class Asciidoctor(Site):
    name = "Asciidoctor"

    def expand(self, doc: Doc, target: str) -> str:
        for _ in range(_MAX_NESTING):
            if "{" in target and len(target) < _MAX_TARGET:
                target = _REFERENCE.sub(lambda found: self.attribute(doc, found[1]) or found[0], target)
        return target

    def attribute(self, doc: Doc, name: str) -> str | None:
        return doc.settings.get(name) or self.shared_attributes.get(name)

    @cached_property
    def shared_attributes(self) -> dict[str, str]:
        """From files that exist to hold attributes. One that they disagree on has no value."""
        values: dict[str, set[str]] = {}
        for path in filter(
            SHARED_ATTRIBUTES.search, (it for it in self.library.tree.entries if "attributes" in it.lower())
        ):
            text = self.library.tree.text(path) or ""
            found = read_attributes(text) if paths.ending(path) in ASCIIDOC else plain_attributes(text)
            for name, value in found.items():
                values.setdefault(name, set()).add(value)
        return {name: found.pop() for name, found in values.items() if len(found) == 1}

    def locate(self, doc: Doc, link: Link) -> Place | None:
        folder = paths.parent(doc.path)
        if link.kind == "image":
            images = self.expand(doc, doc.settings.get("imagesdir", ""))
            if re.search(r"[{:]", images):
                return None
            # The build, or a book that includes this chapter, may set another folder.
            folders = (
                paths.join(folder, images),
                paths.join(folder, "images"),
                paths.join(folder, "../images"),
            )
            candidates = (
                path for base in folders if not paths.escapes(path := paths.join(base, link.target))
            )
            return Place(tuple(candidates), certain=bool(images) or paths.stem(doc.path).upper() == "README")
        if link.kind != "xref":
            return super().locate(doc, link)
        page, fragment = split_xref(link.target)
        if page:
            return Place((paths.join(folder, page),), fragment)
        return Place((self._chapter_with(doc, fragment),), fragment, certain=not self._is_included(doc))

    def _is_included(self, doc: Doc) -> bool:
        return bool(self.library.containing([f"{paths.name(doc.path)}["]) - {doc.path})

    def _chapter_with(self, doc: Doc, name: str) -> str:
        """The chapters of a book share their anchors."""
        if self._is_included(doc):
            for other in self.library.docs(self.library.containing([name]) - {doc.path}):
                if name in (
                    *(anchor.name for anchor in other.anchors),
                    *(title.text for title in other.headings),
                ):
                    return other.path
        return doc.path


def plain_attributes(text: str) -> dict[str, str]:
    """From a .properties or YAML file."""
    return dict(_PLAIN_ATTRIBUTE.findall(text))


def split_xref(target: str) -> tuple[str, str]:
    """The page, with its ending, and the anchor."""
    page, marked, fragment = target.partition("#")
    if paths.ending(page) in ASCIIDOC or "$" in page:
        return page, fragment
    return (page and f"{page}.adoc", fragment) if marked else ("", page)
