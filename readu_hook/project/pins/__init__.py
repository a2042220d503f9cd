"""The versions that manifests ask for, and those that they give their own packages."""

import re
from collections.abc import Iterator
from functools import lru_cache

from readu_hook.project.manifest import read_manifest, table_keys
from readu_hook.project.parsing import parsed
from readu_hook.project.pins.model import Force, Pin
from readu_hook.project.pins.scripted import SCRIPTED
from readu_hook.project.pins.tables import PARSED
from readu_hook.text.lines import Lines
from readu_hook.text.regex import regex

_COMMENT = regex(r"(?m)(?:^|(?<=\s))(?:#|//(?! ?swift-tools| indirect)).*")
_A_VERSION = regex(r"[\^~<>=!v \[]*+\d")  # and no URL, path or variable


def has_pins(path: str) -> bool:
    return any(key in PARSED or key in SCRIPTED for key in table_keys(path))


@lru_cache(maxsize=512)
def pins_in(path: str, text: str) -> list[Pin]:
    pins = (*_own(path, text), *_parsed(path, text), *_scripted(path, text))
    return [pin._replace(path=path) for pin in pins if _A_VERSION.match(pin.spec) and pin.versions]


def _own(path: str, text: str) -> Iterator[Pin]:
    manifest = read_manifest(path, text)
    if manifest and not manifest.is_private:
        yield Pin(manifest.name, manifest.version, Force.OWN)


def _parsed(path: str, text: str) -> Iterator[Pin]:
    for read in filter(None, map(PARSED.get, table_keys(path))):
        if data := parsed(path, text):
            yield from read(data)


def _scripted(path: str, text: str) -> Iterator[Pin]:
    forms = [form for key in table_keys(path) for form in SCRIPTED.get(key, ())]
    code = _COMMENT.sub("", text) if forms else ""
    lines, pins = Lines(code), dict[int, Pin]()
    for form in forms:
        for found in regex(form.pattern, re.MULTILINE).finditer(code):
            name, at = form.name or found.groupdict().get("name", ""), found.start("spec")
            pins.setdefault(at, Pin(name, found["spec"].replace("_", "."), form.force, line=lines.number(at)))
    return iter(pins.values())
