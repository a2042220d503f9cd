"""Finds the shapes that have a key. A file is parsed only if its words make that likely."""

from collections import Counter
from collections.abc import Collection
from functools import cached_property, lru_cache

from readu_hook.change.tree import Tree
from readu_hook.code.shapes.declared import GRAMMARS
from readu_hook.code.shapes.model import Shape, is_about_settings
from readu_hook.code.shapes.records import Records
from readu_hook.code.shapes.schemas import schema_shapes
from readu_hook.code.shapes.units import unit_shape
from readu_hook.code.source import Source
from readu_hook.code.units import unit_of
from readu_hook.code.vocabulary import vocabulary_of
from readu_hook.project.ownership import example_folder, is_helper, is_own_code
from readu_hook.text.regex import regex
from readu_hook.text.spelling import squashed

# What a file has if it declares a record that a configuration may fill
_SIGNS = {
    "go": regex(r" struct \{"),
    "rust": regex(r"Deserialize"),
    "python": regex(
        r"dataclass|pydantic|TypedDict|NamedTuple|msgspec|attrs?\b|(?:Config|Settings|Model)\w{0,60}+[(:)]"
    ),
    "javascript": regex(r"interface \w|type \w++ = \{"),
    "java": regex(r"@Json|class \w{0,60}(?:Config|Configuration|Options|Settings)\b"),
    "kotlin": regex(r"data class"),
    "csharp": regex(r"\[Json|(?:class|record) \w{0,60}(?:Config|Configuration|Options|Settings)\b"),
}
_SPACED = bytes(byte if bytes([byte]).isalnum() else ord(" ") for byte in range(256))
_MOST_FILES = 8  # that are parsed for one section: those with the most of its keys
_MOST_TEXT = 500_000  # characters; a longer file is the generated client of somebody else's interface


class Shapes:
    def __init__(self, tree: Tree) -> None:
        self._tree, self._vocabulary = tree, vocabulary_of(tree)
        self._records = Records(self._vocabulary)
        self._holders: dict[str, list[str]] = {}
        self._by_key: dict[str, dict[str, list[Shape]]] = {}

    def having(self, names: Collection[str]) -> list[Shape]:
        """Those with any of the keys, from the files that have the most of them."""
        keys = sorted({squashed(name) for name in names})
        counts = Counter(path for key in keys for path in self._files_with(key))
        likely = sorted(counts, key=lambda path: (-counts[path], not is_about_settings(path), path))
        files = [path for path in likely[:_MOST_FILES] if 2 * counts[path] >= counts[likely[0]]]
        return list(dict.fromkeys(it for path in files for key in keys for it in self._in(path).get(key, ())))

    def _files_with(self, key: str) -> list[str]:
        if key not in self._holders:
            self._holders[key] = [path for path, (_, words) in self._files.items() if key in words]
        return self._holders[key]

    def _in(self, path: str) -> dict[str, list[Shape]]:
        if path not in self._by_key:
            source, unit = self._files[path][0], unit_of(path)
            if unit:
                shapes = [unit_shape(self._tree, unit)]
            elif path.endswith(".json"):
                shapes = schema_shapes(path, source.text)
            else:
                shapes = list(self._records.shapes_in(source))
            self._by_key[path] = {}
            for shape in shapes:
                for key in shape.fields:
                    self._by_key[path].setdefault(key, []).append(shape)
        return self._by_key[path]

    @cached_property
    def _files(self) -> dict[str, tuple[Source, set[str]]]:
        sources = (Source(path, text) for path, text in self._vocabulary.code if len(text) <= _MOST_TEXT)
        return {it.path: (it, _words(it.text)) for it in sources if self._may_declare(it)}

    def _may_declare(self, source: Source) -> bool:
        path = source.path
        if path.endswith(".json"):
            is_likely = "schema" in path.lower() and '"properties"' in source.text
        elif source.language.grammar in GRAMMARS:
            is_likely = bool(_SIGNS[source.language.name].search(source.text))
            is_likely = is_likely and not (is_helper(path) or example_folder(path))
        else:
            is_likely = path.endswith("values.yaml") and unit_of(path) is not None
        return is_likely and is_own_code(self._tree, path)


@lru_cache(maxsize=2)
def shapes_of(tree: Tree) -> Shapes:
    return Shapes(tree)


def _words(text: str) -> set[str]:
    return set(squashed(text).encode("ascii", "replace").translate(_SPACED).decode().split())
