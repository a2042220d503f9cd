"""Declared configuration keys, by their dotted paths: from annotated classes, schemas and units."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from typing import Any, NamedTuple

from readu_hook import paths
from readu_hook.code.definition import Definition
from readu_hook.code.source import Source
from readu_hook.code.units import paths_in, unit_keys, unit_of
from readu_hook.data.kind import Kind
from readu_hook.text.lines import Lines
from readu_hook.text.regex import regex
from readu_hook.text.spelling import word_parts

# Annotations that bind a class's fields to the keys under a prefix: Spring's, Micronaut's, SmallRye's.
_PREFIX = regex(
    r"""(?mx)
    ^@(?:ConfigurationProperties|ConfigMapping)
    \( (?: (?:prefix|value) [ ]*=[ ]* )?
    "([\w.-]+)"
    """
)
_ACCESSOR = regex(r"^(?:get|set|is)(?=[A-Z])")
_MAX_DEPTH = 6  # steps; a schema may refer to itself
_MAX_BOUND_DEPTH = 2 * _MAX_DEPTH  # steps of a class's key, which include those of its prefix
_MAX_KEYS = 5000  # of one schema, whose references may multiply without end


class Key(NamedTuple):
    name: str
    path: str
    line: int
    state: str = ""  # "deprecated", or "retired" if it is only listed to say that it no longer works
    successor: str = ""
    member: tuple[str, str] = ("", "")  # the class and the field or accessor that stand for it

    @property
    def definition(self) -> Definition:
        return Definition(Kind.KEY, self.name, self.path, self.line)


def may_define_keys(source: Source) -> bool:
    if source.path.endswith(".json"):
        return bool(re.search("schema|configuration-metadata", paths.name(source.path)))
    return bool(unit_of(source.path) or ("@Config" in source.text and _PREFIX.search(source.text)))


@lru_cache(maxsize=64)
def keys_in(source: Source) -> list[Key]:
    if not may_define_keys(source):
        return []
    if unit_of(source.path):
        return [Key(found.name, found.path, found.line) for found in unit_keys(source)]
    if not source.path.endswith(".json"):
        return list(_bound(source))
    import json

    try:
        data = json.loads(source.text)
    except (ValueError, RecursionError):
        return []
    entries = data.get("properties") if isinstance(data, dict) else None
    return list(_listed(source, entries) if isinstance(entries, list) else _in_schema(source, data))


def binds_key(path: str, source: Source) -> bool:
    """Whether the file declares the key, or reads it by its whole path."""
    if unit_of(source.path):
        return path in paths_in(source)
    literal = rf"""["'{{]{re.escape(path)}(?![\w-])"""
    if source.language.is_program and path in source.text and re.search(literal, source.rough):
        return True
    prefix = _PREFIX.search(source.text) if "@Config" in source.text else None
    if prefix and not path.startswith(prefix[1]):
        return False
    keys = [key for key in keys_in(source) if key.state != "retired"]
    names = {key.name for key in keys}
    # A key with nothing under it may be of a type that we cannot see into.
    leaves = {key.name for key in keys if key.member[0]} - {name.rpartition(".")[0] for name in names}
    return any(path in prefixes_of(name) for name in names) or not leaves.isdisjoint(prefixes_of(path))


def prefixes_of(key: str) -> list[str]:
    """Longest first, the key itself included."""
    parts = key.split(".")
    return [".".join(parts[:length]) for length in range(len(parts), 0, -1)]


def _bound(source: Source) -> Iterator[Key]:
    prefix = _PREFIX.search(source.rough)
    types = [found.name for found in source.symbols if found.kind is Kind.TYPE]
    if not (prefix and types):
        return
    yield Key(prefix[1], source.path, source.rough.count("\n", 0, prefix.start()) + 1)
    waiting = [(types[0], prefix[1])]
    for owner, outer in waiting:
        for found in source.symbols:
            row = source.rows[found.line - 1]
            is_property = found.kind is Kind.VALUE or _ACCESSOR.match(found.name)
            if found.owner == owner and is_property and "static " not in row and not found.name.isupper():
                name = f"{outer}.{'-'.join(re.split('(?=[A-Z])', _ACCESSOR.sub('', found.name))).strip('-')}"
                yield Key(name.lower(), source.path, found.line, member=(owner, found.name))
                inner = [word for word in re.findall(r"\b(\w++) +\w+ *[=;]", row) if word in types[1:]]
                if (
                    inner
                    and inner[0] != owner
                    and len(waiting) < _MAX_KEYS
                    and name.count(".") < _MAX_BOUND_DEPTH
                ):
                    waiting.append((inner[0], name.lower()))


def _listed(source: Source, entries: list[Any]) -> Iterator[Key]:
    """Spring's metadata, where a deprecation at the level `error` means that the key is no longer read."""
    lines = Lines(source.text)
    for entry in entries:
        if isinstance(entry, dict) and isinstance(name := entry.get("name"), str):
            key = Key(name, source.path, lines.number(max(source.text.find(f'"{name}"'), 0)))
            deprecation = entry.get("deprecation")
            if isinstance(deprecation, dict):
                state = "retired" if deprecation.get("level") == "error" else "deprecated"
                key = key._replace(state=state, successor=str(deprecation.get("replacement", "")))
            yield key


def _in_schema(source: Source, root: Any) -> list[Key]:
    """None at all if there are too many, since a part of them would make the rest seem gone."""
    keys = list(islice(_walk(source, root), _MAX_KEYS))
    return keys if len(keys) < _MAX_KEYS else []


def _walk(source: Source, root: Any) -> Iterator[Key]:
    waiting: list[tuple[str, Any, int]] = [("", root, 0)]
    lines, seen = Lines(source.text), set()
    for outer, schema, start in waiting:
        if not isinstance(schema, dict) or (outer, id(schema)) in seen:
            continue
        seen.add((outer, id(schema)))
        if isinstance(reference := schema.get("$ref"), str) and reference.startswith("#/"):
            target = root
            for step in reference.split("/")[1:]:
                target = target.get(step) if isinstance(target, dict) else None
            waiting.append((outer, target, max(source.text.find(f'"{paths.name(reference)}":'), 0)))
        for word in ("allOf", "anyOf", "oneOf"):
            if isinstance(choices := schema.get(word), list):
                waiting += [(outer, choice, start) for choice in choices]
        properties = schema.get("properties")
        for leaf, inner in properties.items() if isinstance(properties, dict) else ():
            name, at = f"{outer}.{leaf}".lstrip("."), max(source.text.find(f'"{leaf}":', start), 0)
            said = inner if isinstance(inner, dict) else {}
            state = "deprecated" if said.get("deprecated") or said.get("deprecationMessage") else ""
            yield Key(name, source.path, lines.number(at), state)
            if name.count(".") < _MAX_DEPTH:
                waiting.append((name, inner, at))


def folded(name: str) -> str:
    """The same for `max_size`, `max-size`, `MaxSize` and `getMaxSize`."""
    return "".join(word_parts(_ACCESSOR.sub("", name)))
