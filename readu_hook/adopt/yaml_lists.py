"""Adds an item to a top-level list of a YAML file, and leaves its comments and layout as they are."""

import io
import textwrap
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap, CommentedSeq
from ruamel.yaml.error import YAMLError

from readu_hook.errors import ReaduError


def load(text: str, name: str) -> CommentedMap:
    """Of several documents, the last: GitLab's first one only declares inputs."""
    try:
        document = [None, *YAML().load_all(text)][-1]
    except YAMLError as error:
        raise ReaduError(
            f"{name} is not valid YAML ({' '.join(str(error).split())[:200]}); correct it."
        ) from None
    if not isinstance(document, CommentedMap | None):
        raise ReaduError(f"{name} does not hold settings as `key: value`; correct it.")
    return document or CommentedMap()


def items_of(document: CommentedMap, key: str) -> list[Any]:
    value = document.get(key)
    return list(value) if isinstance(value, list) else [] if value is None else [value]


def with_item(text: str, name: str, key: str, item: dict[str, Any]) -> str:
    document = load(text, name)
    wanted = [*items_of(document, key), item]
    lines = [f"{line}\n" for line in text.removesuffix("\n").split("\n")] if text else []
    value = document.get(key)
    if key not in document:
        lines.append(_dumped({key: wanted}))
    elif isinstance(value, CommentedSeq) and value and not value.fa.flow_style():
        line, column = value.lc.item(0)
        dash = lines[line][:column] if "-" in lines[line][:column] else "- "
        block = textwrap.indent(_dumped(item), " " * len(dash))
        lines.insert(_end_of(document, key, lines), dash + block[len(dash) :])
    else:
        lines[document.lc.key(key)[0] : _end_of(document, key, lines)] = [_dumped({key: wanted})]
    new = "".join(lines)
    edited = load(new, name)
    if items_of(edited, key) != wanted or set(edited) != {*document, key}:
        raise ReaduError(f"cannot add to `{key}` in {name} without reshaping it; add readu by hand.")
    return new


def _end_of(document: CommentedMap, key: str, lines: list[str]) -> int:
    """The comments and blank lines before the next key belong to that key."""
    start = document.lc.key(key)[0]
    end = min((line for line, *_ in document.lc.data.values() if line > start), default=len(lines))
    while end > start + 1 and (lines[end - 1].startswith(("#", "...")) or not lines[end - 1].strip()):
        end -= 1
    return int(end)


def _dumped(value: dict[str, Any]) -> str:
    yaml, stream = YAML(), io.StringIO()
    yaml.indent(mapping=2, sequence=4, offset=2)
    yaml.width = 1000
    yaml.dump(value, stream)
    return stream.getvalue()
