"""Manifests in JSON, TOML, YAML, XML, INI and Python as one kind of data. Parsers are imported on demand."""

import re
from functools import lru_cache
from typing import TYPE_CHECKING

from readu_hook import paths
from readu_hook.text.structured import PARSERS, Parser, data_of
from readu_hook.text.structured import Data as Data

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element


@lru_cache(maxsize=256)
def parsed(path: str, text: str) -> Data | None:
    """None if the text does not parse, or its format has no parser here."""
    return data_of(text, _PARSERS.get(paths.ending(path)))


def line_of(text: str, *trail: str) -> int:
    """Parsers keep no positions, so each word of the trail is looked for after the one before it."""
    offset = 0
    for word in trail:
        found = re.compile(rf"(?<![\w-]){re.escape(word)}(?![\w-])").search(text, offset)
        offset = found.end() if found else offset
    return text.count("\n", 0, offset) + 1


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


_PARSERS: dict[str, Parser] = {
    **PARSERS,
    ".py": _setup_script,
    **dict.fromkeys((".cfg", ".ini"), _ini),
    **dict.fromkeys((".xml", ".csproj", ".fsproj", ".props"), _xml),
}
