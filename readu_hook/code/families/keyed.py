"""Families in YAML, JSON, TOML and HCL: the keys of one mapping, and what a list's records are called."""

from collections.abc import Iterator
from itertools import takewhile

from readu_hook.code.definition import Definition
from readu_hook.code.families.model import Family, Member, families_of
from readu_hook.code.source import Source
from readu_hook.grouping import grouped
from readu_hook.text.lines import Lines, indent_of
from readu_hook.text.regex import regex

_NAME = regex(r"[\w.+#@/-]{2,80}")
_SCHEMA_STEPS = ("properties", "items", "definitions", "$defs")  # a doc's path to the key has none of them
_ANY_KEY = regex(r"\b(?:additional|pattern)Properties\b")  # the doc has a name of the reader's there
_REACH = 12  # rows of comments before a key, or of its value after it


class KeyedFamilies:
    def __init__(self, source: Source) -> None:
        self._path, self._lines = source.path, Lines(source.text)
        self._by_owner = grouped(source.definitions, lambda key: key.owner)
        self._by_name = grouped(source.definitions, lambda key: key.name)
        self._by_value = grouped(source.definitions, _value_of)
        self._families: dict[tuple[str, str], list[Family]] = {}

    def around(self, token: str) -> Iterator[list[Family]]:
        places = [(key.owner, "") for key in self._by_name.get(token, ())]
        for place in (*places, *((key.owner, key.name) for key in self._by_value.get(token, ()))):
            if place not in self._families:
                self._families[place] = list(self._values(*place) if place[1] else self._keys(place[0]))
            yield self._families[place]

    def _keys(self, owner: str) -> Iterator[Family]:
        section = ".".join(step for step in owner.split(".") if step not in _SCHEMA_STEPS)
        section = "" if _ANY_KEY.search(owner) else section
        firsts = (its[0] for its in grouped(self._by_owner[owner], lambda key: key.name).values())
        return families_of(self._path, owner, "key", (self._member(key.name, key) for key in firsts), section)

    def _values(self, owner: str, name: str) -> Iterator[Family]:
        records = [key for key in self._by_owner[owner] if key.name == name and _value_of(key)]
        members = (self._member(_value_of(key), key) for key in records)
        return families_of(self._path, f"{owner}.{name}", "value", members) if len(records) > 1 else iter(())

    def _member(self, name: str, key: Definition) -> Member:
        below = tuple(self._leaves(f"{key.owner}.{key.name}".lstrip(".")))
        return Member(name, key.line, name, statement=self._statement(key.line), below=below)

    def _leaves(self, path: str) -> Iterator[str]:
        for name in dict.fromkeys(key.name for key in self._by_owner.get(path, ())):
            yield from [f"{name}.{leaf}" for leaf in self._leaves(f"{path}.{name}")] or [name]

    def _statement(self, line: int) -> str:
        own, row = self._lines.line(line), self._lines.line
        above = map(row, range(line - 1, max(0, line - _REACH), -1))
        below = map(row, range(line + 1, min(len(self._lines) + 1, line + _REACH)))
        comments = list(takewhile(lambda it: it.lstrip().startswith("#"), above))
        return "\n".join([*comments[::-1], own, *takewhile(lambda it: indent_of(it) > indent_of(own), below)])


def _value_of(key: Definition) -> str:
    """Empty unless it could be a name."""
    value = key.value.strip("\"'")
    return value if _NAME.fullmatch(value) else ""
