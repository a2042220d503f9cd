"""The shapes of a JSON Schema."""

from functools import cache, partial
from typing import Any

from readu_hook import paths
from readu_hook.code.shapes.model import ANYTHING, Shape, anything, either
from readu_hook.text.lines import Lines

_MAX_PARTS = 200  # alternatives and references that make up one shape
_MAX_SHAPES = 5000  # of one schema


def schema_shapes(path: str, text: str) -> list[Shape]:
    """The root's first, then those of all its sections."""
    import json

    try:
        root = json.loads(text)
    except (ValueError, RecursionError):
        return []
    if not (isinstance(root, dict) and root.keys() & {"$schema", "properties"}):
        return []
    shapes = [_SchemaReader(path, text, root).shape("", root, 0)]
    seen = set(shapes)
    for shape in shapes:
        for later in (*(it.shape for it in shape.fields.values()), shape.rest or anything):
            if len(shapes) < _MAX_SHAPES and (inner := later()) not in seen:
                seen.add(inner)
                shapes.append(inner)
    return [it for it in shapes if it.fields]


class _SchemaReader:
    def __init__(self, path: str, text: str, root: dict[str, Any]) -> None:
        self._path, self._text, self._root, self._lines = path, text, root, Lines(text)
        self._known: dict[frozenset[int], Shape] = {}

    def shape(self, name: str, schema: Any, start: int) -> Shape:
        """`start` is where to look for its name, since the parser keeps no positions."""
        parts = self._parts(name, schema, start)
        identity = frozenset(id(part) for _, part, _ in parts)
        if identity not in self._known:
            self._known[identity] = either(self._own(*part) for part in parts)
        return self._known[identity]

    def _parts(self, name: str, schema: Any, start: int) -> list[tuple[str, Any, int]]:
        """What it refers to or combines. Whichever of them applies, a key of any may be right."""
        waiting, parts, seen = [(name, schema, start)], [], set()
        for title, part, at in waiting:
            if id(part) in seen or part is False:
                continue
            seen.add(id(part))
            if not isinstance(part, dict) or len(waiting) > _MAX_PARTS:
                return []
            inner = [part[word] for word in ("items", "then", "else") if word in part]
            for word in ("allOf", "anyOf", "oneOf"):
                inner += part[word] if isinstance(part.get(word), list) else ()
            waiting += [(title, it, at) for it in inner]
            if isinstance(reference := part.get("$ref"), str):
                target = paths.name(reference).strip("#")
                waiting.append((target, self._target(reference), self._place(f'"{target}": {{', 0)))
            is_bare = not (inner or reference or part.keys() & {"required", "not"})
            if (
                is_bare
                or part.keys() & {"properties", "enum", "const", "patternProperties"}
                or part.get("additionalProperties")
                or ("items" in part and "string" in _types(part))
            ):
                parts.append((title, part, at))
        return parts

    def _own(self, name: str, schema: dict[str, Any], start: int) -> Shape:
        start = self._place(f'"{name}":', start) if name else start
        shape = Shape(name, self._path, self._lines.number(start), is_exact=True)
        properties, others = schema.get("properties"), schema.get("additionalProperties")
        for key, inner in properties.items() if isinstance(properties, dict) else ():
            shape.add(key, partial(self.shape, key, inner, start))
        listed = schema.get("enum", [schema["const"]] if "const" in schema else None)
        if isinstance(listed, list):
            shape.choices = frozenset(map(str, listed))
        elif not (shape.fields or _types(schema)):
            return ANYTHING
        elif "string" not in _types(schema):
            shape.choices = frozenset()
        patterns = schema.get("patternProperties")
        rest = [
            *(patterns.values() if isinstance(patterns, dict) else ()),
            *([others] if others or others == {} else ()),
        ]
        if rest:
            shape.rest = cache(lambda: either(self.shape(name, it, start) for it in rest))
        elif others is None and not shape.fields and "object" in _types(schema):
            shape.rest = anything
        shape.is_binding = others is False or bool(shape.choices)
        return shape

    def _target(self, reference: str) -> Any:
        target: Any = self._root if reference.startswith("#") else None
        for step in reference.split("/")[1:]:
            target = target.get(step) if isinstance(target, dict) else None
        return target

    def _place(self, needle: str, start: int) -> int:
        return max(self._text.find(needle, start), start)


def _types(schema: dict[str, Any]) -> list[Any]:
    stated = schema.get("type", [])
    return stated if isinstance(stated, list) else [stated]
