"""What one tree says of the project as a whole. Nothing is read until it is asked for."""

from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.docs.classify import is_test_material
from readu_hook.grouping import grouped
from readu_hook.project.generated import generated_in
from readu_hook.project.vendored import vendored_in
from readu_hook.text.regex import regex

if TYPE_CHECKING:
    from readu_hook.project.manifest import Manifest
    from readu_hook.project.pins.model import Pin

# Asked on most commits, so only those whose parser is quick to load.
_NAMING = ("pyproject.toml", "package.json", "go.mod", "Cargo.toml", "CMakeLists.txt", "settings.gradle")
# Not parsed: a site's settings have tags of their own, and YAML's parser is slow to load.
_ADDRESSED = ("mkdocs.yml", "CITATION.cff")
_ADDRESS_KEY = regex(r"""(?m)^(?:repo_url|repository-code): *["']?([^\s"']+)""")


class Project:
    def __init__(self, tree: Tree) -> None:
        self.tree = tree
        self._manifests: dict[tuple[str, ...], list[Manifest]] = {}

    def manifest(self, path: str) -> "Manifest | None":
        """None if the tree has no such manifest, or it does not parse."""
        from readu_hook.project.manifest import read_manifest

        text = self.tree.text(path)
        return None if text is None else read_manifest(path, text)

    def manifests(self, *ecosystems: str) -> "list[Manifest]":
        """Of these ecosystems, or of all; without those of tests and of vendored code."""
        if ecosystems not in self._manifests:
            files = [
                path for path, ecosystem in self._files.items() if not ecosystems or ecosystem in ecosystems
            ]
            self.tree.preload(path for path in files if self.tree.entries[path].is_file)
            self._manifests[ecosystems] = [found for path in files if (found := self.manifest(path))]
        return self._manifests[ecosystems]

    @cached_property
    def names(self) -> frozenset[str]:
        """What the project calls itself, in lower case."""
        found = (self.manifest(path) for path in _NAMING if path in self.tree.entries)
        return frozenset(it.short_name.lower() for it in found if it and it.name)

    @cached_property
    def packages(self) -> "dict[str, Manifest]":
        """By the names that others would ask for. Gradle names a module after its folder."""
        found = {}
        for it in self.manifests():
            is_module = paths.name(it.path).startswith("build.gradle")
            if it.ecosystem != "cmake" and (name := paths.name(it.folder) if is_module else it.name):
                found[name] = it
        return found

    @cached_property
    def programs(self) -> "dict[str, Manifest]":
        """The programs that manifests declare. `code/programs/entries.py` also finds those of folders."""
        return {name: it for it in self.manifests() for name, _ in it.programs}

    @cached_property
    def pins(self) -> "dict[str, list[Pin]]":
        """The versions that any manifest asks for, by their keys."""
        from readu_hook.project.pins import has_pins, pins_in

        named = (path for name, files in self.tree.by_name.items() if has_pins(name) for path in files)
        files = [path for path in named if self.tree.entries[path].is_file and not self.is_vendored(path)]
        self.tree.preload(files)
        return grouped(
            (pin for it in files for pin in pins_in(it, self.tree.text(it) or "")), lambda pin: pin.key
        )

    def repositories(self) -> list[str]:
        """The URLs that the files at the root give for the project's own repository."""
        from readu_hook.project.manifest import ecosystem_of

        manifests = (
            self.manifest(path) for path in self.tree.entries if "/" not in path and ecosystem_of(path)
        )
        stated = _ADDRESS_KEY.findall("\n".join(self.tree.text(path) or "" for path in _ADDRESSED))
        urls = (url for it in manifests if it for url in (*it.repositories, *it.sites))
        return list(dict.fromkeys((*urls, *stated)))

    def is_vendored(self, path: str) -> bool:
        return vendored_in(self.tree)(path)

    def is_generated(self, path: str) -> bool:
        """This reads the file, unless .gitattributes settles it."""
        return generated_in(self.tree)(path)

    @cached_property
    def _files(self) -> dict[str, str]:
        from readu_hook.project.manifest import ecosystem_of

        return {
            path: ecosystem
            for name, files in self.tree.by_name.items()
            if (ecosystem := ecosystem_of(name))
            for path in files
            if not (is_test_material(path) or self.is_vendored(path) or "/dist/" in f"/{path}")
        }


@lru_cache(maxsize=4)
def project_of(tree: Tree) -> Project:
    return Project(tree)
