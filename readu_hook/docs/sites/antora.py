"""Antora."""

import re
from collections.abc import Iterable
from functools import cached_property

from readu_hook import paths
from readu_hook.docs.model import Doc, Link
from readu_hook.docs.sites.asciidoctor import Asciidoctor, plain_attributes, split_xref
from readu_hook.docs.sites.base import Place, Site
from readu_hook.text.regex import regex

_RESOURCE = regex(
    r"""(?x)
    (?: (?: (?P<component>[\w.-]+) : )? (?P<module>[\w.-]*) : )?
    (?: (?P<family>\w+) \$ )?
    (?P<path>[^:$@]+)
    """
)
_IN_MODULE = regex(r"(?:^|/)modules/(?P<module>[^/]+)/(?:(?P<family>[a-z]+)s/)?(?P<path>.*)")
_PAGE_ALIASES = regex(r"^:page-aliases:(.*)", re.MULTILINE)


class Antora(Asciidoctor):
    name = "Antora"
    is_generated = True

    def renderer_of(self, doc: Doc) -> Site | None:
        return (
            self if doc.markup == "asciidoc" and (self.root or not paths.stem(doc.path).isupper()) else None
        )

    def attribute(self, doc: Doc, name: str) -> str | None:
        return doc.settings.get(name) or self._descriptor.get(name) or self.shared_attributes.get(name)

    def locate(self, doc: Doc, link: Link) -> Place | None:
        here = _IN_MODULE.search(paths.relative(doc.path, self.root))
        if here is None or link.kind == "url":
            return None
        target, fragment = split_xref(link.target) if link.kind == "xref" else (link.target, "")
        # A partial or a navigation file is read as part of some page that we do not know.
        is_page = here["family"] == "page"
        if not target:
            return Place((doc.path,), fragment, certain=is_page)
        resource = _RESOURCE.fullmatch(target)
        if resource is None:
            return None
        own_component = self._descriptor.get("name", "")
        roots = self._components.get(resource["component"] or own_component, [])
        roots = sorted(roots, key=lambda root: root != self.root)
        module = resource["module"] or ("ROOT" if resource["component"] else here["module"])
        family = resource["family"] or {"xref": "page", "image": "image"}.get(link.kind) or here["family"]
        modules = [
            folder for root in roots if (folder := paths.join(root, f"modules/{module}")) in self.library.tree
        ]
        within = resource["path"].replace("../", "")  # Antora drops these
        files = [paths.join(f"{folder}/{family}s", within) for folder in modules]
        is_include = link.kind in ("include", "file")
        if target == resource["path"] and (is_include or target.startswith("./")):
            files.insert(0, paths.join(paths.parent(doc.path), target))
        if not files:
            # Another repository may supply the module; a missing one is ours only if it was here before.
            files = [paths.join(root, f"modules/{module}/{family}s/{resource['path']}") for root in roots]
            return Place(tuple(files), fragment, certain=False) if files else None
        # A collector extension adds what the build makes.
        is_collected = bool(re.search(r"^ext:", self.settings, re.MULTILINE))
        known = not is_collected or (family == "page" and paths.parent(files[0]) in self._written_folders)
        return Place(tuple(files), fragment, certain=known and (is_page or here["family"] is None))

    def redirects(self, doc: Doc, link: Link, place: Place) -> bool:
        wanted = _IN_MODULE.search(place.candidates[0])
        return link.kind == "xref" and wanted is not None and wanted["path"] in self._aliases

    def spellings(self, doc: Doc, link: Link, path: str) -> Iterable[str]:
        there = _IN_MODULE.search(path)
        if there is None:
            return ()
        resource = f"{there['family']}${there['path']}" if "$" in link.target else there["path"]
        forms = [resource, f"{there['module']}:{resource}"]
        return reversed(forms) if ":" in link.target else forms

    @cached_property
    def _descriptor(self) -> dict[str, str]:
        return plain_attributes(self.settings) | {"name": _component_name(self.settings)}

    @cached_property
    def _components(self) -> dict[str, list[str]]:
        """One component may be spread over several folders."""
        found: dict[str, list[str]] = {}
        for descriptor in self.library.tree.by_name["antora.yml"]:
            name = _component_name(self.library.tree.text(descriptor) or "")
            found.setdefault(name, []).append(paths.parent(descriptor))
        return found

    @cached_property
    def _written_folders(self) -> set[str]:
        """A folder with nothing but an index is one that the build fills."""
        return {paths.parent(path) for path in self.library.roles if paths.stem(path) != "index"}

    @cached_property
    def _aliases(self) -> set[str]:
        listed = (line for text in self.library.texts.values() for line in _PAGE_ALIASES.findall(text))
        return {alias.strip().rpartition(":")[2] for line in listed for alias in line.split(",")}


def _component_name(descriptor: str) -> str:
    named = re.search(r"""^name: *["']?([\w.-]+)""", descriptor, re.MULTILINE)
    return named[1] if named else ""
