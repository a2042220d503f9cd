"""Manifests in JSON, TOML, YAML, XML, INI and Python as one kind of data. Parsers are imported on demand."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import TYPE_CHECKING

from readu_hook import paths

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_MAX_SIZE = 500_000  # characters; a larger file is no manifest that a person keeps


class Data:
    """Any number of parsed values. Asking for what is not there gives none, so no shape is an error."""

    def __init__(self, *values: object) -> None:
        self.values = [it for value in values for it in (value if isinstance(value, list) else [value])]

    def __getitem__(self, key: str) -> "Data":
        return Data(*(it[key] for it in self.values if isinstance(it, dict) and key in it))

    def __iter__(self) -> Iterator["Data"]:
        return map(Data, self.values)

    def __bool__(self) -> bool:
        return any(self.values)

    def __or__(self, other: "Data") -> "Data":
        return Data(self.values, other.values)

    def items(self) -> list[tuple[str, "Data"]]:
        tables = (it for it in self.values if isinstance(it, dict))
        return [(str(key), Data(value)) for table in tables for key, value in table.items()]

    @property
    def texts(self) -> list[str]:
        return [it for it in self.values if isinstance(it, str)]

    @property
    def text(self) -> str:
        return next(iter(self.texts), "")


@lru_cache(maxsize=256)
def parsed(path: str, text: str) -> Data | None:
    """None if the text does not parse, or its format has no parser here."""
    parser = _PARSERS.get(paths.ending(path))
    try:
        return Data(parser(text)) if parser and len(text) <= _MAX_SIZE else None
    except (ValueError, SyntaxError, RecursionError, MemoryError):
        return None


def line_of(text: str, *trail: str) -> int:
    """Parsers keep no positions, so each word of the trail is looked for after the one before it."""
    offset = 0
    for word in trail:
        found = re.compile(rf"(?<![\w-]){re.escape(word)}(?![\w-])").search(text, offset)
        offset = found.end() if found else offset
    return text.count("\n", 0, offset) + 1


def _json(text: str) -> object:
    import json

    return json.loads(text, strict=False)


def _toml(text: str) -> object:
    import tomllib

    return tomllib.loads(text)


def _yaml(text: str) -> object:
    from ruamel.yaml import YAML
    from ruamel.yaml.error import YAMLError

    try:
        return YAML(typ="base").load(text)  # all is text, so that 3.10 does not become 3.1
    except (YAMLError, TypeError, AssertionError) as error:
        raise ValueError from error


def _ini(text: str) -> object:
    import configparser

    parser = configparser.RawConfigParser(strict=False, inline_comment_prefixes=("#",))
    try:
        parser.read_string(text)
    except configparser.Error as error:
        raise ValueError from error
    return {name: dict(parser[name]) for name in parser.sections()}


def _xml(text: str) -> object:
    from xml.etree.ElementTree import fromstring

    if "<!ENTITY" in text:
        raise ValueError  # entities can swell without bound
    return _element(fromstring(text.strip()))


def _element(element: "Element") -> object:
    if not len(element) and (text := (element.text or "").strip()):
        return text
    table: dict[str, list[object]] = {name: [value] for name, value in element.attrib.items()}
    for child in element:
        table.setdefault(child.tag.rpartition("}")[2], []).append(_element(child))
    return table


def _setup_script(text: str) -> object:
    from readu_hook.project.setup_script import setup_arguments

    return setup_arguments(text)


_PARSERS: dict[str, Callable[[str], object]] = {
    ".json": _json,
    ".toml": _toml,
    ".py": _setup_script,
    **dict.fromkeys((".yaml", ".yml"), _yaml),
    **dict.fromkeys((".cfg", ".ini"), _ini),
    **dict.fromkeys((".xml", ".csproj", ".fsproj", ".props"), _xml),
}
