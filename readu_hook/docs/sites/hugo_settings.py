"""What a Hugo site's configuration says about its routes."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.text.structured import PARSERS, Data, data_of

_MAIN = ("hugo", "config")


class Mount(NamedTuple):
    source: str  # a path in the repository
    target: str  # such as `content/docs`
    language: str = ""


class HugoSettings:
    def __init__(self, tree: Tree, root: str, config: str) -> None:
        self._tree, self._root = tree, root
        folder = paths.join(root, "config/_default")
        tops = (paths.join(root, stem + ending) for stem in _MAIN for ending in PARSERS)
        files = {config, *tops, *(it for it in tree.entries if it.startswith(f"{folder}/"))}
        parts = [self._part(path) for path in sorted(files) if path in tree.entries]
        self.is_readable = None not in parts
        self._data = Data(*(value for part in parts if part for value in part.values))

    def _part(self, path: str) -> Data | None:
        """The keys of `languages.fr.toml` stand under those two."""
        data = data_of(self._tree.text(path) or "", PARSERS.get(paths.ending(path)))
        if data is None:
            return None if paths.ending(path) in PARSERS else Data()
        value = _lowered(data.values[0]) if data.values else None
        key, _, language = paths.stem(path).lower().partition(".")
        if key in _MAIN or (isinstance(value, dict) and key in value):
            return Data({"languages": {language: value}} if language else value)
        if language:
            return Data({"languages": {language: value if key == "languages" else {key: value}}})
        return Data({key: value})

    def __getitem__(self, key: str) -> Data:
        return self._data[key]

    def is_on(self, key: str) -> bool:
        return any(value in (True, "true") for value in self[key].values)

    @cached_property
    def default_language(self) -> str:
        return self["defaultcontentlanguage"].text.lower() or "en"

    @cached_property
    def languages(self) -> set[str]:
        return {name for name, _ in self["languages"].items()}

    @cached_property
    def permalinks(self) -> dict[tuple[str, str], str]:
        """By the kind of page and its section."""
        found: dict[tuple[str, str], str] = {}
        for key, value in self["permalinks"].items():
            found |= {(key, section): it.text for section, it in value.items()} or {("page", key): value.text}
        return found

    def mounts(self, kind: str) -> list[Mount]:
        """Of `content` or `static`, the themes' included."""
        mounted = [
            Mount(self._path(it["source"].text), it["target"].text.strip("/"), _language_of(it))
            for it in self["module"]["mounts"]
            if paths.is_within(it["target"].text.strip("/"), kind)
        ]
        themes = [Mount(paths.join(theme, kind), kind) for theme in self.themes if theme]
        return [*(mounted or self._folders(kind)), *themes]

    def _folders(self, kind: str) -> Iterator[Mount]:
        tables = self["languages"].items()
        own = {folder: name for name, table in tables for folder in table[f"{kind}dir"].texts}
        yield from (Mount(self._path(folder), kind, name) for folder, name in own.items())
        if self.default_language not in own.values() or kind == "static":
            yield from (Mount(self._path(it), kind) for it in self[f"{kind}dir"].texts or [kind])

    @cached_property
    def themes(self) -> list[str | None]:
        """The folder of each theme and module; None for one that is not in the repository."""
        home = self._path(self["themesdir"].text or "themes")
        names = (*self["theme"].texts, *self["module"]["imports"]["path"].texts)
        places = ((paths.join(home, name), self._path(f"_vendor/{name}")) for name in names)
        return [next((it for it in options if it in self._tree.folders), None) for options in places]

    @cached_property
    def imports_content(self) -> bool:
        """One project among the modules is taken for the theme. Any other may bring pages."""
        imports = self["module"]["imports"]
        if any(re.match(r"/?content", it) for it in imports["mounts"]["target"].texts):
            return True
        whole = (*self["theme"].texts, *(it["path"].text for it in imports if not it["mounts"]))
        unseen = (name for name in whole if self._path(f"themes/{name}") not in self._tree.folders)
        return len({"/".join(name.split("/")[:3]) for name in unseen}) > 1

    def _path(self, folder: str) -> str:
        return paths.join(self._root, folder)


def _language_of(mount: Data) -> str:
    return (mount["lang"] | mount["sites"]["matrix"]["languages"]).text.lower()


def _lowered(value: object) -> object:
    """Hugo's keys know no letter case."""
    if isinstance(value, dict):
        return {str(key).lower(): _lowered(it) for key, it in value.items()}
    return list(map(_lowered, value)) if isinstance(value, list) else value
