"""Changes that do one thing many times, in one doc."""

import random
from collections.abc import Callable, Mapping
from typing import NamedTuple


class Bulk(NamedTuple):
    before: Mapping[str, str]
    after: Mapping[str, str | None]  # None deletes the file
    fixed: str  # README.md after `readu fix --unsafe`


def _names(count: int) -> list[str]:
    chance = random.Random(0)
    syllables = [first + vowel for first in "bcdfghklmnprstvw" for vowel in "aeiou"]
    return ["".join(chance.choices(syllables, k=6)) for _ in range(count)]


def _each(pattern: str, count: int) -> str:
    return "".join(pattern.format(name=name, number=number) for number, name in enumerate(_names(count)))


def renamed_headings(count: int) -> Bulk:
    page, readme = (
        _each(it, count) for it in ("## Old {name}\n\nOn {name}.\n\n", "- [a](a.md#old-{name})\n")
    )
    fixed = readme.replace("#old", "#new")
    return Bulk({"a.md": page, "README.md": readme}, {"a.md": page.replace("## Old", "## New")}, fixed)


def dead_links(count: int) -> Bulk:
    pages = {f"docs/{name}.md": name for name in _names(count)}
    return Bulk(
        pages,
        {"README.md": _each("- [a](docs/{name}x.md)\n", count)},
        _each("- [a](docs/{name}.md)\n", count),
    )


def links_to_a_moved_file(count: int) -> Bulk:
    readme = _each("See [{name}](a.md).\n\n", count)
    return Bulk(
        {"a.md": "A\n", "README.md": readme}, {"a.md": None, "b.md": "A\n"}, readme.replace("a.md", "b.md")
    )


def renamed_functions(count: int) -> Bulk:
    code = _each("def load_{name}(rows):\n    return rows[{number}]\n\n\n", count)
    readme = _each("Call `load_{name}()`.\n\n", count)
    fixed = readme.replace("load_", "read_")
    return Bulk({"kit.py": code, "README.md": readme}, {"kit.py": code.replace("load_", "read_")}, fixed)


def renamed_flags(count: int) -> Bulk:
    """All in one hunk, and in an aligned table."""
    code = _each('parser.add_argument("--in-{name}")\n', count)
    readme, fixed = (
        f"| {'Flag':{len(prefix) + 17}} |\n| {'-' * (len(prefix) + 17)} |\n"
        + _each(f"| `--{prefix}-{{name}}` |\n", count)
        for prefix in ("in", "input")
    )
    return Bulk({"kit.py": code, "README.md": readme}, {"kit.py": code.replace("--in-", "--input-")}, fixed)


def moved_defaults(count: int) -> Bulk:
    code = _each('parser.add_argument("--max-{name}", default=1{number})\n', count)
    readme = _each("- `--max-{name}`: how much (default: 1{number})\n", count)
    after = {"kit.py": code.replace("default=1", "default=2")}
    return Bulk({"kit.py": code, "README.md": readme}, after, readme.replace("default: 1", "default: 2"))


BULKS: dict[str, Callable[[int], Bulk]] = {
    "renamed, linked headings": renamed_headings,
    "new dead links with near neighbours": dead_links,
    "links to a moved file": links_to_a_moved_file,
    "renamed functions": renamed_functions,
    "renamed flags in a table": renamed_flags,
    "moved defaults": moved_defaults,
}
