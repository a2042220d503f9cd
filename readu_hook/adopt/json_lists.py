"""Adds to a JSON file's text, so that its layout, its comments and all its values stay as they are."""

import json
from collections.abc import Sequence

from ast_grep_py import SgNode, SgRoot

from readu_hook.errors import ReaduError
from readu_hook.text.lines import indent_of

_STEP = "  "


def text_at(text: str, path: str, keys: Sequence[str]) -> str | None:
    """The value under those keys, as it is written."""
    node, missing = _deepest(text, path, keys)
    return None if missing else node.text()


def with_value(text: str, path: str, keys: Sequence[str], value: object) -> str:
    """Makes the keys that are missing. If none is, the value joins the list that stands there."""
    node, missing = _deepest(text, path, keys)
    if not missing and node.kind() != "array":
        raise ReaduError(f"`{'.'.join(keys)}` in {path} is not a list; correct it, or add readu by hand.")
    for key in reversed(missing[1:]):
        value = {key: value}
    rows = text.split("\n")

    def margin(of: SgNode) -> str:
        row = rows[of.range().start.line]
        return row[: indent_of(row)]

    members, outer = _members(node), margin(node)
    is_flat = bool(members) and members[-1].range().start.line == node.range().start.line
    inner = margin(members[-1]) if members and not is_flat else outer + _STEP
    written = json.dumps(value, indent=None if is_flat else inner.removeprefix(outer) or _STEP)
    written = (f"{json.dumps(missing[0])}: " if missing else "") + written.replace("\n", f"\n{inner}")
    end = node.range().end.index - 1
    last = len(text[:end].rstrip())  # after any comment on the last member
    if not members:
        return f"{text[:last]}\n{inner}{written}\n{outer}{text[end:]}"
    comma = members[-1].range().end.index
    gap = " " if is_flat and comma == last else f"\n{inner}"
    return f"{text[:comma]},{text[comma:last]}{gap}{written}{text[last:]}"


def _deepest(text: str, path: str, keys: Sequence[str]) -> tuple[SgNode, Sequence[str]]:
    """The value under as many of the keys as the file has, and the other keys."""
    root = SgRoot(text, "json").root()
    _require_json(text, path, root)
    node = _members(root)[0]
    for depth, key in enumerate(keys):
        if node.kind() != "object":
            where = f"`{'.'.join(keys[:depth])}` in {path}" if depth else path
            raise ReaduError(f"{where} is not a JSON object; correct it, or add readu by hand.")
        pairs = (_members(pair) for pair in _members(node))
        values = [value for name, value in pairs if json.loads(name.text()) == key]
        if not values:
            return node, keys[depth:]
        node = values[-1]  # of a repeated key, programs read the last
    return node, ()


def _require_json(text: str, path: str, root: SgNode) -> None:
    for comment in root.find_all(kind="comment"):
        start, end = comment.range().start.index, comment.range().end.index
        text = text[:start] + "".join(it if it == "\n" else " " for it in text[start:end]) + text[end:]
    try:
        json.loads(text)
    except (ValueError, RecursionError) as error:
        raise ReaduError(f"{path} is not valid JSON ({error}); correct it first.") from None


def _members(node: SgNode) -> list[SgNode]:
    return [it for it in node.children() if it.is_named() and it.kind() != "comment"]
